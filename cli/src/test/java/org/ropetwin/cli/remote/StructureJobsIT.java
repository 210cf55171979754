package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.asset.Structures;

/** A structure's thermometer and uploads, from the commands through a real service to a rope's figures. */
@ExtendWith(Site.Shared.class)
class StructureJobsIT {
    private static final String NAME = "Øst / bro (2)";
    private static final String ROUTE = ServiceClient.path("/structures/%s", NAME);
    private static final Instant START = Instant.parse("2025-03-01T00:00:00Z");

    private final Site site;

    StructureJobsIT(Site site) {
        this.site = site;
    }

    private double peakN() {
        return site.twin("gauged").at("/load/peakN").asDouble();
    }

    @Test
    void aRopeFollowsItsStructuresThermometerAndUploads(@TempDir Path folder) throws IOException {
        site.run("structures", "put", NAME, Files.writeString(folder.resolve("bridge.yaml"), """
                kind: bridge
                simulated: true
                channels: {air: {measures: temperature, unit: degC, range: [-40 degC, 60 degC]}}
                """));
        site.define("gauged", """
                kind: stay-cable
                simulated: true
                structure: %s
                length: 140 m
                rope: {construction: locked-coil, diameter: 72 mm, breaking-load: 5000 kN, stiffness: 500 MN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels:
                  air: {measures: temperature, from: structure}
                  gauge: {measures: strain, unit: um/m, temperature-channel: air, reference-temperature: 20 degC}
                """.formatted(NAME));
        String file = IntStream.range(0, 30)
                .mapToObj(i -> START.plusSeconds(60L * i) + ",30," + (i % 2 == 0 ? 1800 : 2000) + "\n")
                .collect(Collectors.joining("", "time,air,gauged\n", ""));
        String upload =
                site.post(ROUTE + "/files?name=day.csv", file).path("id").asText();

        // 500 MN × (2000 µm/m less 10 K × 12 µm/m per K)
        await().atMost(Site.PATIENCE).untilAsserted(() -> assertThat(peakN()).isCloseTo(940e3, within(1e-3)));

        Object[] calibration = {"record", "--structure", NAME, "calibration", "channel=air", "offset=-5 K"};
        assertThat(site.run(calibration, "--preview").out()).contains("30 degC -> 25 degC", "ropes that use it");
        site.run(calibration);
        assertThat(peakN()).isCloseTo(970e3, within(1e-3));

        site.run("report", "gauged", "--no-exports", "-o", folder.resolve("report.html"));
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("The structure " + NAME, "offset -5 K", "day.csv");

        String retraction =
                site.json("undo", "--structure", NAME, upload).path("id").asText();
        assertThat(site.twin("gauged").path("channels").findValuesAsText("samples"))
                .containsExactly("0", "0");
        assertThat(site.json("twin", "--structure", NAME)
                        .at("/channels/0/samples")
                        .asInt(-1))
                .isZero();
        assertThat(site.run("events", "gauged").out())
                .containsPattern(upload + " .* " + retraction + " +30 +0 +0 +0 +day.csv");

        site.run("undo", "--structure", NAME, retraction);
        assertThat(peakN()).isCloseTo(970e3, within(1e-3));

        site.post(
                ROUTE + "/readings",
                Map.of(
                        "channel",
                        "air",
                        "time",
                        Instant.now().minusSeconds(290).toString(),
                        "rateHz",
                        0.1,
                        "values",
                        Collections.nCopies(30, 99)));
        String key = ServiceClient.path("%s", Structures.key(NAME));
        String alert = site.awaitAlert(key, "sensor-range").path("id").asText();
        assertThat(site.run("alerts", "list", "--structure", NAME).out()).contains(alert);
        assertThat(site.run("alerts", "acknowledge", alert).out()).contains("acknowledged");
        await().atMost(Site.PATIENCE).untilAsserted(() -> {
            assertThat(site.notified(Structures.key(NAME)))
                    .anyMatch(sent -> sent.path("id").asText().equals(alert));
            assertThat(site.get(ROUTE + "/history/alerts").findValuesAsText("id"))
                    .contains(alert);
        });
    }
}
