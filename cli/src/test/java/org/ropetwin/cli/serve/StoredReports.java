package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;

/** What data format 7 added: an issued report, a structure's zone, comments, a deletion, a shelving's end and a limited token. */
final class StoredReports {
    private static final String STAY = """
            # Simulated, from drawing 7
            kind: stay-cable
            simulated: true
            structure: signed
            length: 50 m
            rope: {construction: locked-coil, diameter: 72 mm, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T: {measures: tension, unit: kN}}
            """;
    private static final Map<String, String> COMMENT = Map.of("id", "once", "comment", "Seen");

    private StoredReports() {}

    static void make(Served service) {
        service.put("/structures/signed", "{kind: bridge, simulated: true, zone: Europe/Oslo, force-unit: tf}")
                .json();
        service.put("/assets/signed-1", STAY).json();
        service.put("/assets/mistake", STAY).json();
        service.post(
                        "/tokens",
                        Map.of(
                                "name",
                                "guest",
                                "role",
                                "viewer",
                                "structures",
                                List.of("signed"),
                                "expires",
                                "2099-01-01T00:00:00Z"))
                .json();
        service.send("DELETE", "/api/v1/assets/mistake", Served.TOKEN, null).json();
        service.post(
                        "/assets/signed-1/readings",
                        Map.of(
                                "channel",
                                "T",
                                "time",
                                "2020-01-01T00:00:00Z",
                                "rateHz",
                                1,
                                "values",
                                List.of(2000, 2300, 2000)))
                .json();
        await().atMost(Served.PATIENCE)
                .until(() -> service.get("/alerts?asset=signed-1").body().contains("signed-1~1"));
        service.post(
                        "/alerts/signed-1~1/shelve",
                        Map.of("until", Instant.now().plusSeconds(3600).toString()))
                .json();
        service.post("/alerts/signed-1~1/comment", COMMENT).json();
        service.post("/structures/signed/reports", Map.of("id", "first", "remarks", "As it was"))
                .json();
    }

    static void carryOn(Served service, Path folder) {
        assertThat(service.get("/tokens").body()).contains("guest", "[\"signed\"]", "2099-01-01");
        // The command holds each file against the hash in the register.
        Run.ropetwin(
                        "reports",
                        "save",
                        "SIGNED-001",
                        "-o",
                        folder.resolve("signed.pdf"),
                        "--to",
                        service.url(),
                        "--token",
                        Served.TOKEN,
                        "--json")
                .json();
        assertThat(service.get("/reports/first/html").body()).contains("As it was", "2020-01-01 01:00:01 UTC+1");
        assertThat(service.get("/structures/signed").body()).contains("Europe/Oslo", "tf");
        assertThat(service.yaml("/assets/signed-1")).isEqualTo(STAY);
        assertThat(service.get("/assets").body()).doesNotContain("mistake");
        assertThat(service.post("/alerts/signed-1~1/comment", COMMENT)
                        .json()
                        .path("outcome")
                        .asText())
                .isEqualTo("unchanged");
        assertThat(service.get("/alerts?closed=true&asset=signed-1").json().findValues("until"))
                .hasSize(1);
    }
}
