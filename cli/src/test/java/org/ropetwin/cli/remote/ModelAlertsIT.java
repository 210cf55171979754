package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static org.ropetwin.cli.remote.Ropes.swing;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Each of the four models raises its alert in a real service, and stays quiet short of its limit. */
@ExtendWith(Site.Shared.class)
class ModelAlertsIT {
    private final Site site;
    private final Instant start = Instant.now().minusSeconds(600);

    ModelAlertsIT(Site site) {
        this.site = site;
    }

    private List<String> rules(String asset) {
        return site.twin(asset).path("alerts").findValuesAsText("rule");
    }

    @Test
    void cableBeam() {
        site.define("beam", Ropes.STAY + "  breaks: {measures: broken-wires}");
        site.send("beam", "breaks", start, 1, 1, i -> 1);
        await().atMost(Site.PATIENCE)
                .until(() -> site.twin("beam").at("/strength/state").asText().equals("solved"));
        assertThat(rules("beam")).doesNotContain("residual-strength");

        site.send("beam", "breaks", start.plusSeconds(1), 1, 1, i -> 26);
        JsonNode alert = site.awaitAlert("beam", "residual-strength");
        assertThat(alert.path("severity").asText()).isEqualTo("discard");
        assertThat(alert.at("/evidence/ratio").asDouble()).isLessThan(1 - 26 / 173.0);
        assertThat(site.get("/assets/beam/section").at("/result/section").findValuesAsText("strain").stream()
                        .distinct())
                .hasSizeGreaterThan(10);
    }

    @Test
    void fatigue() {
        // prEN 1993-1-11: 2e6 cycles at 145 MPa, slope 4, and 1.35 on stress. The rope's area is 3607 mm².
        double factoredPerCycle = Math.pow(1.35 * 1500e3 / 3607 / 145, 4) / 2e6;
        int enough = 2 * (int) Math.ceil(1 / factoredPerCycle) + 1;
        site.define("fatigue", Ropes.STAY);
        site.send("fatigue", "T", start, 50, enough - 2, swing(500, 2000));
        assertThat(site.awaitAlert("fatigue", "fatigue").path("severity").asText())
                .isEqualTo("critical");

        site.send("fatigue", "T", start, 50, enough, swing(500, 2000));
        await().atMost(Site.PATIENCE)
                .until(() -> site.awaitAlert("fatigue", "fatigue")
                        .path("severity")
                        .asText()
                        .equals("discard"));
    }

    @Test
    void socket() {
        site.define("socket", Ropes.STAY + """
                  slip: {measures: socket-slip, unit: mm}
                sockets:
                  a: {bearing: front-bearing, cone-diameter: 200 mm, cone-length: 400 mm, wall: 30 mm, allowable-stress: 150 MPa}
                """);
        site.send("socket", "T", start, 1, 1, i -> 100);
        site.send("socket", "slip", start, 1, 2, i -> 2 + 0.5 * i);
        double allowedKn =
                100 / site.twin("socket").at("/sockets/0/check/utilisation").asDouble();
        site.send("socket", "T", start.plusSeconds(1), 1, 1, i -> 0.99 * allowedKn);
        assertThat(rules("socket")).doesNotContain("socket-stress", "socket-slip-growth");

        site.send("socket", "T", start.plusSeconds(2), 1, 1, i -> 1.01 * allowedKn);
        site.send("socket", "slip", start.plusSeconds(2), 1, 1, i -> 3.5);
        assertThat(site.awaitAlert("socket", "socket-stress")
                        .at("/evidence/equivalentStressPa")
                        .asDouble())
                .isCloseTo(1.01 * 150e6, withinPercentage(1e-6));
        assertThat(site.awaitAlert("socket", "socket-slip-growth")
                        .at("/evidence/growthM")
                        .asDouble())
                .isCloseTo(0.0015, within(1e-9));
    }

    @Test
    void conductor() {
        site.define("conductor", """
                kind: conductor
                length: 300 m
                conductor: {type: drake, steel-area: 65.4 mm2, lift-limit: 0.01 mm}
                channels: {T: {measures: tension, unit: kN}, heat: {measures: temperature, unit: degC}}
                """);
        // The aluminium goes slack once it has grown by as much as the steel alone would stretch.
        double knee = 20 + (20e3 / (190e9 * 65.4e-6) - 0.0005) / (23e-6 - 11.5e-6);
        site.send("conductor", "T", start, 1, 2, i -> 20);
        site.send("conductor", "heat", start, 1, 1, i -> knee - 2);
        assertThat(site.twin("conductor").at("/conductor/aluminiumStressPa").asDouble())
                .isPositive();
        assertThat(rules("conductor")).doesNotContain("aluminium-slack", "birdcage-risk");

        site.send("conductor", "heat", start.plusSeconds(1), 1, 1, i -> knee + 60);
        assertThat(site.awaitAlert("conductor", "aluminium-slack")
                        .at("/evidence/kneeTemperatureC")
                        .asDouble())
                .isCloseTo(knee, within(0.01));
        assertThat(site.awaitAlert("conductor", "birdcage-risk")
                        .path("severity")
                        .asText())
                .isEqualTo("critical");
    }
}
