package org.ropetwin.cli.browser;

import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.serve.StoredBridge;

/** A bridge whose stays are judged together. */
abstract class BridgeJobs extends Visit {
    BridgeJobs(Site site, Browser browser) {
        super(site, browser);
    }

    @Test
    void aReferencePeriodIsAcceptedAndTheStayThatShedLoadStandsOut() {
        StoredBridge.define(site.served());
        open("/structures/Fjord").sees("#day-map", "not judged against each other yet");
        open("/structures/Fjord/correct?type=reference-period&from=2020-01-01T00:00:00Z&to=2020-01-21T00:00:00Z")
                .press("Preview")
                .sees("#preview", "The learned baseline")
                .press("Record it");
        await().atMost(Served.PATIENCE).until(() -> StoredBridge.hasShifted(site.served()));

        open("/structures/Fjord")
                .press("Deviation")
                .sees("#stays", "Deviation, side by side")
                .counts("#day-map rect", 8 * 30)
                .sees("[data-mechanism=bridge]", "F4", "2020-01-26", "the stay")
                .isAccessible();
        open("/assets/F4").sees("[data-mechanism=baseline]", "What is left over", "its neighbours made up");
        open("/assets/F4/correct?type=lift-off")
                .enter("When (UTC)", "2020-01-28T12:00")
                .enter("Force", "1700 kN")
                .press("Preview")
                .press("Record it");
        await().atMost(Served.PATIENCE)
                .until(() -> site.twin("F4").findValuesAsText("rule").contains("lift-off-mismatch"));
        open("/assets/F4").sees("[data-mechanism=lift-off]", "calibration channel=T gain=1.1");
    }
}
