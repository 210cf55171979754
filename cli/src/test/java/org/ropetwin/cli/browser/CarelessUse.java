package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ropetwin.cli.browser.Ropes.START;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WindowType;

/** People are hasty, are interrupted, and share a service. What a page shows must still be what happens. */
abstract class CarelessUse extends Visit {
    private static final String YAML = "Definition, in YAML";

    CarelessUse(Site site, Browser browser) {
        super(site, browser);
    }

    private void signInAgain() {
        browser.driver.get(site.signInLink());
        browser.sees("#bar", "admin").sees("h1", "Fleet");
    }

    @Test
    void aFieldEditedWhileItsPreviewLoadsLeavesNothingToRecord() {
        site.define("hasty", Ropes.chain("hasty"));
        site.post("hasty", "readings", Ropes.readings(START, 601, Ropes::swing));
        open("/assets/hasty/correct").enter("Gain", "0.5").script("""
                const gain = document.querySelector('[name=gain]');
                window.stale = false;
                new MutationObserver(() => {
                    const previewed = /gain ([\\d.]+)/.exec(document.querySelector('#statement')?.textContent)?.[1];
                    if (previewed && previewed !== gain.value) window.stale = true;
                }).observe(gain.closest('.split'), {childList: true, subtree: true});
                """);
        browser.network(false, 1000);
        try {
            browser.press("Preview").sees("main", "Working it out");
            browser.driver.findElement(By.name("gain")).sendKeys("5");
            browser.counts("form[aria-busy=true]", 0);
            assertThat(browser.text("main")).doesNotContain("Record it", "Working it out");
        } finally {
            browser.network(false, 0);
        }

        browser.press("Preview").sees("#statement", "gain 0.55");
        assertThat(browser.script("return stale")).isEqualTo(false);
        browser.press("Record it").sees("#figures", "at the peak of 1,100 kN");
    }

    @Test
    void aReportWhoseConclusionHasChangedSinceItsPreviewIsNotIssued() {
        site.define("overtaken", Ropes.stay("overtaken"));
        open("/assets/overtaken/report").press("Preview").sees("#preview", "cannot be confirmed", "Issue it");
        site.post("overtaken", "events", Map.of("type", "damage", "broken", 60));
        browser.sees("main", "Discard").press("Issue it").sees("#preview", "Not issued", "Not fit for service");
        assertThat(browser.text("#issued")).contains("None yet");
    }

    @Test
    void aDefinitionLeftOpenDoesNotOverwriteAColleaguesSave() {
        String first = "# From the maker's sheet\n" + Ropes.chain("shared");
        String theirs = first.replace("10000 kN", "9000 kN");
        site.define("shared", first);
        open("/assets/shared/definition").holds("[name=yaml]", first);
        site.define("shared", theirs);

        browser.enter(YAML, first.replace("1200 m", "1300 m")).press("Save");
        browser.sees("dialog", "Somebody else has changed it", "9000 kN")
                .wasRefused(412)
                .isAccessible();
        assertThat(site.twin("shared").at("/segments/0/lengthM").asDouble()).isEqualTo(1200);

        String both = theirs.replace("1200 m", "1300 m # as laid");
        browser.press("I have seen it: let me save mine")
                .enter(YAML, both)
                .press("Save")
                .sees("main", "Saved.");
        browser.driver.navigate().refresh();
        browser.holds("[name=yaml]", both).sees("main", "1,300 m");
        assertThat(browser.text("main")).doesNotContain("had typed and not saved");
    }

    @Test
    void aHalfEnteredInspectionOutlastsAChangeOfTab() {
        site.define("interrupted", Ropes.stay("interrupted"));
        open("/assets/interrupted/inspect").enter("Position", "12.5 m").click(".picking .wire:last-of-type");
        browser.press("Add a finding").enter("Position", "90 m").enter("Metal lost", "3 %");

        browser.press("Ledger").counts("#ledger", 1).press("Inspect").sees("main", "had typed and not saved");
        browser.holds("[name=position]", "12.5 m", "90 m").holds("[name=area-loss]", "", "3 %");
        browser.press("Preview")
                .sees("#preview", "Broken 0 1")
                .press("Record it")
                .counts("#preview", 0);

        browser.press("Overview").sees("#damage", "12.5 m 1 broken", "90 m 3.0 % lost");
        browser.press("Inspect").holds("[name=position]", "").sees("#known", "12.5 m", "90 m");
        assertThat(browser.text("main")).doesNotContain("had typed and not saved");
    }

    @Test
    void aMendedFileOfTheSameNameIsReadAgain() throws IOException {
        site.define("mended", Ropes.chain("mended"));
        String rows = "time,T\n2024-03-01T00:00:00Z,1000\n2024-03-01T00:00:01Z,%d\n";
        open("/assets/mended/files")
                .upload(file("day.csv", rows.formatted(200)))
                .sees("#read", "200 to 1,000");
        // A driver reports a change even where a browser would not, so the chooser must be seen to be empty.
        browser.holds("input[type=file]", "");
        browser.upload(file("day.csv", rows.formatted(2000))).sees("#read", "1,000 to 2,000");
    }

    @Test
    void aStructuresZoneAndUnitHoldForWhatIsShownAndWhatIsTyped() {
        // Pages of the whole fleet stay in UTC and kN only while its structures differ.
        site.served().put("/structures/Greenwich", Map.of("kind", "bridge")).json();
        site.served()
                .put("/structures/Utsira", Map.of("kind", "floater", "zone", "Europe/Oslo", "force-unit", "tf"))
                .json();
        site.define("utsira-1", Ropes.chain("utsira-1") + "structure: Utsira\n");
        site.post("utsira-1", "readings", Ropes.readings(START, 601, Ropes::swing));

        // 2,000 kN is 203.9 tf, and the first peak is one second after midnight in UTC.
        open("/assets/utsira-1?last=all").sees("#period", "203.9 tf", "2024-03-01 01:00:01 UTC+1");
        assertThat(browser.text("#figures")).contains("203.9 tf").doesNotContain("kN");

        open("/assets/utsira-1/correct?type=exclusion")
                .enter("From (Europe/Oslo)", "2024-03-01T01:02:00")
                .enter("To (Europe/Oslo)", "2024-07-01T12:00:00")
                .press("Preview");
        browser.sees("#statement", "01:02:00 UTC+1", "12:00:00 UTC+2")
                .press("Record it")
                .counts("#preview", 0);
        assertThat(site.served().get("/assets/utsira-1/events").body())
                .contains("2024-03-01T00:02:00Z", "2024-07-01T10:00:00Z");
    }

    @Test
    void shelvingTakesAReasonKeepsItsEndAndCanBeUndone() {
        site.define("shelf", Ropes.stay("shelf") + "limits: {break-rate: []}\n");
        site.post("shelf", "damage", Ropes.breaks(26));
        LocalDate day = LocalDate.now(ZoneOffset.UTC).plusDays(3);
        open("/alerts?asset=shelf").press("shelf · Residual strength").press("Shelve…");
        browser.enter("Until (UTC)", day + "T08:00:00").enter("Why", "   ").press("Shelve the alert");
        browser.sees("dialog .error", "must say something")
                .enter("Why", "Lane closed")
                .press("Shelve the alert");
        browser.sees("#alert .trail", "Shelved until " + day + " 08:00:00 UTC", "Lane closed");

        browser.press("Unshelve").sees("#alert .trail", "Unshelved by", "Shelved until " + day);
        assertThat(browser.text("#alert .facts")).doesNotContain("Shelved");
    }

    @Test
    void aViewerIsOfferedNothingThatWouldBeRefused() {
        site.define("looked-at", Ropes.stay("looked-at"));
        try {
            browser.driver.get(site.signInLink("onlooker", "viewer"));
            browser.sees("#bar", "onlooker").sees("h1", "Fleet").counts("main a[href='#/new']", 0);
            assertThat(browser.text("main")).doesNotContain("Import");
            open("/import").sees("main", "Export").counts("input[type=file]", 0);

            open("/assets/looked-at/definition").counts("[name=yaml][readonly]", 1);
            assertThat(browser.text("main a, main button")).doesNotContain("Save", "Inspect", "Files", "Delete");
            for (String page : List.of(
                    "/assets/looked-at/inspect",
                    "/new",
                    "/assets/looked-at/files",
                    "/new-structure",
                    "/assets/looked-at/correct")) {
                open("/service").sees("h1", "Service");
                open(page).sees("main", "signed in as a viewer").counts("main form, main input", 0);
            }
        } finally {
            signInAgain();
        }
    }

    @Test
    void aSignInOnAnotherTabChangesTheNameOnThisOne() {
        open("/").sees("h1", "Fleet");
        String first = browser.driver.getWindowHandle();
        try {
            browser.driver.switchTo().newWindow(WindowType.TAB).get(site.signInLink("colleague", "engineer"));
            browser.sees("#bar", "colleague").driver.close();
            browser.driver.switchTo().window(first);
            browser.sees("#bar", "colleague");
        } finally {
            browser.driver.switchTo().window(first);
            signInAgain();
        }
    }

    @Test
    void anAssetMadeByMistakeIsRenamedAndThenDeleted() {
        site.define("mistaek", Ropes.chain("mistaek"));
        open("/assets/mistaek/definition")
                .press("Change its id…")
                .enter("New id", "mistake")
                .press("Change its id");
        browser.sees("h1", "mistake").press("Delete it…").isAccessible().press("Delete it");
        browser.sees("h1", "Fleet").sees("#notices", "mistake is deleted");
        browser.eventually(() -> assertThat(browser.text("main")).doesNotContain("mistake", "mistaek"));
        for (String id : List.of("mistaek", "mistake")) {
            assertThat(site.served().get("/assets/" + id).status()).isEqualTo(404);
        }
    }

    @Test
    void theWorkingOfTheRemainingLifeShowsItsSteps() {
        // Ten days up to now, a sample an hour.
        Instant from = Instant.now().minus(Duration.ofDays(10));
        site.define(
                "worked",
                Ropes.chain("worked").replace("unit: kN", "unit: kN, resolves-cycles: true, rate: 0.000277777777778 Hz")
                        + "installed: " + from + "\n");
        Map<String, Object> hourly = new HashMap<>(Ropes.readings(from, 241, hour -> 1000 + 2000 * (hour % 2)));
        hourly.put("rateHz", 1 / 3600.0);
        site.post("worked", "readings", hourly);

        open("/assets/worked").sees("#figures", "at the peak of 3,000 kN").click("#figures .tile:nth-child(3)");
        browser.sees(
                        "dialog .working",
                        "Counted from",
                        "Fatigue limit 1 ",
                        "Factored life budget so far",
                        "The fatigue factors together",
                        "Time left = (B − C) /",
                        "The budget reaches its limit = A +")
                .isAccessible();
    }

    @Test
    void theTablesOfAlertsLedgerAndServiceFitAPhone() throws MqttException {
        String id = "north-tower-upstream-stay-104";
        site.define(id, Ropes.stay(id));
        site.post(id, "damage", Ropes.breaks(26));
        site.signInLink("the-night-shift-of-the-control-room", "viewer");
        site.publish("ropetwin/v1/" + id + "-misspelt/tension-at-the-upper-socket", "1502.1,".repeat(40));
        browser.screen(375, "light");

        open("/alerts?asset=" + id).click("#alerts a").sees("#evidence", "Evidence");
        tablesFit();
        open("/assets/" + id + "/ledger").sees("#ledger", "Definition").press("The definition as given");
        tablesFit();
        open("/service").sees("#tokens", "night-shift").sees("#refused", "misspelt");
        tablesFit();
    }

    /** A table scrolls inside its own frame, so the page's width does not tell. */
    private void tablesFit() {
        assertThat(browser.script("""
                return [...document.querySelectorAll('main .scroll')]
                    .filter((frame) => frame.scrollWidth > frame.clientWidth || frame.getBoundingClientRect().right > innerWidth)
                    .map((frame) => frame.ariaLabel).join()
                """)).as("tables that run off the edge").isEqualTo("");
        browser.isAccessible();
    }
}
