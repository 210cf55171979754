package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ropetwin.cli.browser.Ropes.START;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;

/** The dashboard's main paths in Firefox. {@link DashboardIT} has the rest, in Chromium. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class FirefoxIT {
    private static Browser firefox;
    private static Site service;

    @BeforeAll
    static void signIn(@TempDir Path data) {
        firefox = Browser.firefox();
        service = new Site(Served.start(data));
        firefox.driver.get(service.signInLink());
        firefox.sees("h1", "Fleet");
    }

    @AfterAll
    static void stop() {
        if (service != null) {
            service.close();
        }
        if (firefox != null) {
            firefox.close();
        }
    }

    @Nested
    @Order(1)
    class OnAnEmptyInstallation extends FirstVisit {
        OnAnEmptyInstallation() {
            super(service, firefox);
        }
    }

    @Nested
    class AtWork extends Visit {
        AtWork() {
            super(service, firefox);
        }

        @Test
        void recordsACalibrationFromItsPreview() {
            site.define("gain", Ropes.chain("gain"));
            site.post("gain", "readings", Ropes.readings(START, 601, Ropes::swing));
            open("/assets/gain/correct")
                    .enter("Gain", "0.5")
                    .enter("From (UTC)", "2024-03-01T00:00:00")
                    .press("Preview");
            browser.sees("#preview", "gain 0.5", "Peak tension 2,000 kN 1,000 kN")
                    .press("Record it");
            browser.sees("#figures", "at the peak of 1,000 kN").counts("#preview", 0);
        }

        @Test
        void recordsAnInspection() {
            site.define("inspected", Ropes.stay("inspected"));
            open("/assets/inspected/inspect").enter("Position", "12.5 m").click(".picking .wire:last-of-type");
            browser.counts(".picking [aria-checked=true]", 1).press("Preview").sees("#preview", "Broken 0 1");
            browser.press("Record it").counts("#preview", 0).press("Overview").sees("#damage", "12.5 m 1 broken");
        }

        @Test
        void acknowledgesAnAlertThatArrivesOnTheOpenPage() {
            site.define("alarmed", Ropes.stay("alarmed") + "limits: {break-rate: []}\n");
            open("/alerts?asset=alarmed").sees("#alerts", "No open alerts");
            site.post("alarmed", "damage", Ropes.breaks(26));
            browser.press("alarmed · Residual strength").press("Acknowledge").sees("#alert .trail", "Acknowledged by");
            assertThat(site.twin("alarmed").get("alerts").findValuesAsText("state"))
                    .contains("acknowledged");
        }
    }
}
