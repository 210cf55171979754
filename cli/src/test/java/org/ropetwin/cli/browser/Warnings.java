package org.ropetwin.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ropetwin.cli.browser.Ropes.START;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the twin accepts with a warning shows it before it is saved, and a form changes only what was entered. */
abstract class Warnings extends Visit {
    Warnings(Site site, Browser browser) {
        super(site, browser);
    }

    @Test
    void aPipesDiameterIsNotCalledSound() throws IOException {
        String piped = """
                id: piped
                kind: stay-cable
                simulated: true
                length: 150 m
                rope: {construction: parallel-strand, diameter: 200 mm, breaking-load: 15345 kN}
                fatigue: {curve: en-1993-1-11-parallel-strand}
                """;
        open("/new")
                .press("Stay cable, in YAML")
                .enter("Definition, in YAML", piped)
                .press("Check")
                .sees("main .warning", "rope.metal-area");
        assertThat(browser.text("main")).doesNotContain("is sound");
        browser.isAccessible().press("Save").sees(".banners > .unknown", "rope.metal-area");
        browser.press("Definition")
                .enter("Definition, in YAML", piped.replace("150 m", "151 m"))
                .press("Save")
                .sees("main form", "Saved.", "rope.metal-area: is not given");

        open("/import").upload(file("piped.csv", """
                id,kind,length,rope.construction,rope.diameter,rope.breaking-load,fatigue.curve
                piped-2,stay-cable,150 m,parallel-strand,200 mm,15345 kN,en-1993-1-11-parallel-strand
                """));
        browser.sees("#imported .warning", "Row 2: rope.metal-area")
                .press("Import 1 asset")
                .sees("#imported", "Imported.", "Row 2: rope.metal-area");
    }

    @Test
    void aSecondCalibrationMustSayWhatBecomesOfTheFirst() {
        site.define("twice", Ropes.chain("twice"));
        site.post("twice", "readings", Ropes.readings(START, 601, Ropes::swing));
        site.post("twice", "events", Map.of("type", "calibration", "id", "first", "channel", "T", "gain", 1.05));

        open("/assets/twice/correct")
                .enter("Offset", "-10 kN")
                .press("Preview")
                .sees("#preview .warning", "cancels the gain and offset of 'first'")
                .counts("#preview [type=submit]", 0)
                .isAccessible();
        browser.press("Replace them").sees("#preview", "Peak tension 2,100 kN 1,990 kN", "Record it");
        browser.press("Apply it on top of them").sees("#preview", "Peak tension 2,100 kN 2,090 kN");
        browser.press("Record it").sees("#figures", "at the peak of 2,090 kN");
    }

    @Test
    void aCurveOrANewRopeKeepsWhatWasNotEntered() {
        site.define(
                "kept", Ropes.chain("kept").replace("dnv-os-e301-studless", "api-rp-2sk-studless, stress-factor: 1.2"));

        open("/assets/kept/correct?type=curve")
                .enter("Factor on damage", "8")
                .press("Preview")
                .press("Record it");
        browser.counts("#preview", 0);
        hasWorking("api-rp-2sk-studless");

        browser.press("New rope")
                .sees("main h2", "New rope")
                .enter("When (UTC)", "2024-04-01T00:00:00")
                .enter("S-N curve", "dnv-os-e301-studless")
                .press("Preview")
                .sees("#preview .warning", "Kept from the curve before")
                .press("Record it")
                .counts("#preview", 0)
                .sees("main .split .warning", "stress-factor 1.2");
        hasWorking("dnv-os-e301-studless");
    }

    private void hasWorking(String curve) {
        JsonNode working = site.twin("kept").at("/fatigue/working");
        assertThat(working.path("curve").asText()).isEqualTo(curve);
        assertThat(working.path("stressFactor").asDouble()).isEqualTo(1.2);
        assertThat(working.path("damageFactor").asDouble()).isEqualTo(8);
    }
}
