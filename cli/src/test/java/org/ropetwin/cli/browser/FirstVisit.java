package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

abstract class FirstVisit extends Visit {
    FirstVisit(Site site, Browser browser) {
        super(site, browser);
    }

    @Test
    void leadsANewcomerToAFirstAssetAFirstFileAndAnIssuedReport() throws IOException {
        assertThat(browser.driver.getCurrentUrl()).doesNotContain("token");
        browser.sees("main", "Getting started").isAccessible().press("Add your first asset");

        browser.enter("Kind of rope", "mooring-line/studless-chain")
                .enter("Id", "chain-1")
                .enter("Length (m)", "1200")
                .enter("Diameter (mm)", "100")
                .enter("Breaking load", "10000")
                .enter("Installed", "2024-03-01")
                .press("Preview");
        browser.sees("#preview", "breaking-load: 10000 kN", "dnv-os-e301-studless", "Nothing is saved yet")
                .isAccessible();
        browser.press("Add the rope").sees("h1", "chain-1");

        browser.upload(file("first.csv", """
                time,tension
                2024-03-01T00:00:00Z,1000
                2024-03-01T00:00:01Z,2000
                2024-03-01T00:00:02Z,1000
                """));
        browser.sees("#read", "first.csv", "1,000 to 2,000")
                .press("Back-fill the twin")
                .sees("#outcome", "Stored and counted")
                .isAccessible();

        browser.press("Make its report").sees("#issued", "None yet").enter("Document number", "R-1");
        // A report cannot be issued while the file is still being counted.
        browser.eventually(() -> {
            browser.press("Preview").sees("#preview", "R-1, revision", "a draft");
            assertThat(browser.text("#preview")).contains("Issue it");
        });
        String conclusion = browser.text("#preview .banner strong");
        assertThat(conclusion).isNotBlank();
        browser.isAccessible().press("Issue it");
        browser.sees("#just-issued", "R-1, revision 1, is issued")
                .sees("#issued", "R-1", conclusion)
                .counts("#issued tbody tr", 1)
                .counts("#preview", 0)
                .isAccessible();
        assertThat(browser.script("return document.querySelector('#just-issued a').href"))
                .isEqualTo(browser.script("return document.querySelector('#issued a').href"));
        assertThat(browser.script("""
                return fetch(document.querySelector('#issued a').href).then((pdf) => pdf.text()).then((bytes) => bytes.slice(0, 5))
                """)).isEqualTo("%PDF-");

        open("/assets/chain-1?last=all")
                .sees("#period", "Peak in this period 2,000 kN", "Cycles 1 ")
                .sees("#readings", "Highest–")
                .isAccessible();
        open("/").sees("#fleet", "chain-1");
        assertThat(browser.text("main")).doesNotContain("Getting started");
    }
}
