package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;

/** The log is simulated. */
class WireBreaksIT {
    private static final String ASSET = """
            id: %s
            kind: stay-cable
            structure: north
            length: 96 m
            rope: {construction: locked-coil, diameter: 80 mm, breaking-load: 6300 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {load: {measures: tension, unit: kN}, breaks: {measures: broken-wires}}
            """;
    private static final String LOG = """
            time,rope,position_m,breaks
            2026-01-01T00:10:00Z,s1,12.0,1
            2026-01-02T00:10:00Z,s1,12.1,2
            2026-01-03T00:10:00Z,s2,40,1
            """;

    private static List<String> places(JsonNode twin) {
        return twin.at("/segments/0/damage")
                .valueStream()
                .map(site -> site.path("broken") + " at " + site.path("positionM"))
                .toList();
    }

    @Test
    void aLogAndASensorCountEachBreakOnceAndUndoingTheLogLeavesTheSensors(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), LOG);
        Path first = Files.writeString(folder.resolve("s1.yaml"), ASSET.formatted("s1"));
        assertThat(places(
                        Run.ropetwin("replay", log, "--asset", first, "--json").json()))
                .containsExactly("1 at 12.0", "2 at 12.1");

        try (Served service = Served.start(folder)) {
            service.define(first);
            service.define(Files.writeString(folder.resolve("s2.yaml"), ASSET.formatted("s2")));
            String sensor = service.post("/tokens", Map.of("name", "ears", "role", "sensor", "assets", List.of("s1")))
                    .json()
                    .path("token")
                    .asText();
            Map<String, String> heard = Map.of("time", "2026-01-01T00:10:00Z", "position", "12 m");
            assertThat(service.send("POST", "/api/v1/assets/s1/breaks", sensor, heard)
                            .status())
                    .isEqualTo(201);
            assertThat(service.send("POST", "/api/v1/assets/s2/breaks", sensor, heard)
                            .status())
                    .isEqualTo(403);

            Object[] upload = {
                "upload", "--structure", "north", log, "--to", service.url(), "--token", Served.TOKEN, "--json"
            };
            JsonNode stored = Run.ropetwin(upload).json();
            assertThat(List.of(
                            stored.at("/counts/new").asInt(),
                            stored.at("/counts/repeated").asInt()))
                    .containsExactly(3, 1);
            assertThat(Run.ropetwin(upload).json().path("id")).isEqualTo(stored.path("id"));
            assertThat(places(service.twin("s1"))).containsExactly("1 at 12.0", "2 at 12.1");
            assertThat(places(service.twin("s2"))).containsExactly("1 at 40.0");

            assertThat(service.post(
                                    "/structures/north/events",
                                    Map.of(
                                            "type",
                                            "retraction",
                                            "of",
                                            stored.path("id").asText()))
                            .status())
                    .isEqualTo(201);
            assertThat(places(service.twin("s1"))).containsExactly("1 at 12.0");
            assertThat(places(service.twin("s2"))).isEmpty();

            assertThat(service.send("POST", "/api/v1/assets/s2/breaks/log", sensor, Files.readAllBytes(log))
                            .status())
                    .isEqualTo(403);
            assertThat(service.send(
                                    "POST",
                                    "/api/v1/assets/s1/breaks/log",
                                    sensor,
                                    "time,load\n2026-01-01T00:00:00Z,5\n")
                            .status())
                    .isEqualTo(400);
            service.send("POST", "/api/v1/assets/s1/breaks/log", sensor, Files.readAllBytes(log))
                    .json();
            assertThat(places(service.twin("s1"))).containsExactly("1 at 12.0", "2 at 12.1");
            assertThat(places(service.twin("s2"))).isEmpty();
        }
    }
}
