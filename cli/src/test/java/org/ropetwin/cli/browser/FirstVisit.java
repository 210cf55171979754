package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

abstract class FirstVisit extends Visit {
    FirstVisit(Site site, Browser browser) {
        super(site, browser);
    }

    @Test
    void leadsANewcomerToAFirstAssetAndAFirstFile() throws IOException {
        assertThat(browser.driver.getCurrentUrl()).doesNotContain("token");
        browser.sees("main", "Getting started").isAccessible().press("Add your first asset");

        browser.press("Mooring chain").press("Save").sees("h1", "chain-1");
        browser.upload(file("first.csv", """
                time,tension
                2024-03-01T00:00:00Z,1000
                2024-03-01T00:00:01Z,2000
                2024-03-01T00:00:02Z,1000
                """));
        browser.sees("#read", "first.csv", "1,000 to 2,000")
                .press("Back-fill the twin")
                .press("See the readings");
        browser.sees("#period", "Peak in this period 2,000 kN", "Cycles 1 ").isAccessible();

        open("/").sees("#fleet", "chain-1");
        assertThat(browser.text("main")).doesNotContain("Getting started");
    }
}
