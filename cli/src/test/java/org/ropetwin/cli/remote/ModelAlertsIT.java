package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The models' alerts and results come through a real service. Their limits are tested in {@code twin/core}. */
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
    void socket() {
        site.define("socket", Ropes.STAY + """
                  slip: {measures: socket-slip, unit: mm}
                sockets:
                  a: {bearing: front-bearing, cone-diameter: 200 mm, cone-length: 400 mm, wall: 30 mm, allowable-stress: 150 MPa}
                """);
        site.send("socket", "slip", start, 1, 2, i -> 2 + 1.5 * i);
        assertThat(site.awaitAlert("socket", "socket-slip-growth")
                        .at("/evidence/growthM")
                        .asDouble())
                .isCloseTo(0.0015, within(1e-9));
        assertThat(site.twin("socket").at("/sockets/0/slipM").asDouble()).isCloseTo(0.0035, within(1e-9));
    }

    @Test
    void conductor() {
        site.define("conductor", """
                kind: conductor
                length: 300 m
                conductor: {type: drake, lift-limit: 0.01 mm}
                channels: {T: {measures: tension, unit: kN}, heat: {measures: temperature, unit: degC}}
                """);
        site.send("conductor", "T", start, 1, 1, i -> 20);
        site.send("conductor", "heat", start, 1, 1, i -> 180);
        assertThat(site.awaitAlert("conductor", "birdcage-risk")
                        .at("/evidence/temperatureC")
                        .asDouble())
                .isEqualTo(180);
        assertThat(site.twin("conductor").at("/conductor/aluminiumStressPa").asDouble())
                .isNegative();
    }
}
