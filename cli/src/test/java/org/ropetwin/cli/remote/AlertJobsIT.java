package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.ropetwin.cli.remote.Ropes.assertDamage;
import static org.ropetwin.cli.remote.Ropes.chainDamage;
import static org.ropetwin.cli.remote.Ropes.swing;
import static org.ropetwin.cli.remote.Ropes.withField;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Telling what has happened to a rope, and acting on it, in a real service. */
@ExtendWith(Site.Shared.class)
class AlertJobsIT {
    private final Site site;

    AlertJobsIT(Site site) {
        this.site = site;
    }

    /** Twenty minutes on three lines, a minute at a time. After fifteen, line 1 reads nothing and the others change by {@code rise}. */
    private void night(String floater, double rise) {
        Instant start = Instant.now().minus(Duration.ofMinutes(20)).truncatedTo(ChronoUnit.MINUTES);
        IntStream.rangeClosed(1, 3).forEach(line -> site.define(floater + line, Ropes.CHAIN + "structure: " + floater));
        for (int minute = 0; minute < 20; minute += minute < 12 ? 6 : 1) {
            for (int line = 1; line <= 3; line++) {
                double scale = minute < 15 ? 1 : line == 1 ? 0 : rise;
                site.send(
                        floater + line,
                        "T",
                        start.plusSeconds(60L * minute),
                        1,
                        minute < 12 ? 360 : 60,
                        swing(2000 * scale, 2100 * scale));
            }
        }
    }

    @Test
    void aPartedLineIsToldFromADeadLoadCell() {
        night("parted", 1.3);
        night("dead-cell", 1);

        JsonNode failure = site.awaitAlert("parted1", "line-failure");
        assertThat(failure.path("severity").asText()).isEqualTo("critical");
        assertThat(failure.path("message").asText()).contains("parted2");
        await().atMost(Site.PATIENCE)
                .until(() -> site.notified("parted1").stream()
                        .anyMatch(alert -> alert.path("rule").asText().equals("line-failure")));

        assertThat(site.awaitAlert("dead-cell1", "possible-sensor-fault")
                        .path("severity")
                        .asText())
                .isEqualTo("warning");
        JsonNode twin = site.twin("dead-cell1");
        assertThat(twin.path("alerts").findValuesAsText("rule")).doesNotContain("line-failure");
        assertDamage(twin, chainDamage(449.5, 100));
        assertThat(twin.at("/fatigue/unfilteredDamage").asDouble()).isGreaterThan(chainDamage(0.5, 2100));
    }

    @Test
    void breaksAMagneticTestAndDiametersAreEnteredAndAFalseBreakIsRetracted(@TempDir Path folder) throws IOException {
        String limits = "limits: {strength-warning: 50 %, strength-discard: 50 %}\n";
        // 114 outer wires in ordinary lay: ISO 4309 discards at 5 breaks in 6d, which is 0.432 m here.
        site.define("inspected", Ropes.STAY + limits + "discard-rules: [{set: iso-4309, outer-wires: 114}]");
        site.define("no-rules", Ropes.STAY + limits);
        for (String asset : List.of("inspected", "no-rules")) {
            // The two lie either side of 30.24 m, where one fixed bin of 6d would end and the next begin.
            site.json("record", asset, "damage", "id=a", "time=2025-05-01", "position=30.1 m", "broken=3");
            Map<String, Object> second =
                    Map.of("id", "b", "time", "2025-05-02T00:00:00Z", "position", "30.4 m", "broken", 2);
            assertThat(site.post("/assets/" + asset + "/damage", second)
                            .path("outcome")
                            .asText())
                    .isEqualTo("created");
            assertThat(site.post("/assets/" + asset + "/damage", second)
                            .path("outcome")
                            .asText())
                    .isEqualTo("unchanged");
        }
        JsonNode evidence = site.awaitAlert("inspected", "discard-criterion").path("evidence");
        assertThat(evidence.path("criterion").asText()).isEqualTo("breaks in 6d");
        assertThat(evidence.path("value").asDouble())
                .isEqualTo(5)
                .isEqualTo(evidence.path("limit").asDouble());
        assertThat(evidence.path("positionM").asDouble()).isBetween(30.0, 30.5);
        assertThat(site.twin("no-rules").at("/segments/0/verdicts")).isEmpty();
        assertThat(site.twin("no-rules").path("alerts").findValuesAsText("severity"))
                .doesNotContain("discard");

        site.json("undo", "inspected", "b", "--reason", "A paint flake");
        site.json("record", "inspected", "--file", Files.writeString(folder.resolve("magnetic.yaml"), """
                type: inspection
                method: magnetic
                time: 2025-06-01
                findings:
                  - {position: 30.1 m, broken: 3}
                  - {position: 90 m, area-loss: 4 %}
                """));
        site.json(
                "record",
                "inspected",
                "inspection",
                "method=diameter",
                "time=2025-06-02",
                "findings=[{position: 120 m, diameter: 69.12 mm}]");
        JsonNode verdicts = site.twin("inspected").at("/segments/0/verdicts");
        assertThat(withField(verdicts, "rule", "breaks in 6d").path("value").asDouble())
                .as("the test saw the same three")
                .isEqualTo(3);
        assertThat(withField(verdicts, "rule", "metal area lost in 30d")
                        .path("positionM")
                        .asDouble())
                .isCloseTo(90, within(2.2));
        assertThat(withField(verdicts, "rule", "diameter loss")
                        .path("positionM")
                        .asDouble())
                .isEqualTo(120);
        assertThat(verdicts.findValuesAsText("discard")).containsOnly("false");
    }

    @Test
    void aDiscardIsAcknowledgedCommentedOnShelvedAndClosedAcrossACrash() {
        String ada = site.json("tokens", "issue", "Ada Lund", "--role", "engineer")
                .path("token")
                .asText();
        site.define("discard", Ropes.STAY);
        site.send("discard", "T", Instant.now().minusSeconds(60), 1, 20, swing(1400, 1500));
        site.post(
                "/assets/discard/damage",
                Map.of("id", "b-1", "time", Instant.now().toString(), "position", "70 m", "broken", 26));
        String id = site.awaitAlert("discard", "residual-strength").path("id").asText();
        await().atMost(Site.PATIENCE)
                .until(() -> site.notified("discard").stream()
                        .anyMatch(alert -> alert.path("id").asText().equals(id)));
        site.send("discard", "T", Instant.now().minusSeconds(30), 1, 20, swing(1000, 1010));
        assertThat(site.json("alerts", "show", id).path("state").asText())
                .as("after the load fell")
                .isEqualTo("unacknowledged");

        assertThat(site.runWith(ada, "alerts", "acknowledge", id).out()).contains("discard, acknowledged", "Ada Lund");
        site.runWith(ada, "alerts", "comment", id, "Rope access booked");
        site.runWith(
                ada,
                "alerts",
                "shelve",
                id,
                "--until",
                Instant.now().plus(Duration.ofDays(2)),
                "--comment",
                "Lane closed until then");
        site.crashAndRestart();
        assertThat(site.json("alerts", "show", id).path("state").asText()).isEqualTo("shelved");

        assertThat(site.refusal("alerts", "close", id, "--decision", " ")).contains("decision");
        JsonNode closed = site.runWith(ada, "alerts", "close", id, "--decision", "Replace in May", "--json")
                .json();
        assertThat(closed.path("audit").findValuesAsText("action"))
                .containsExactly("raised", "acknowledged", "commented", "shelved", "closed");
        assertThat(closed.path("audit").findValuesAsText("by"))
                .containsExactly("ropetwin", "Ada Lund", "Ada Lund", "Ada Lund", "Ada Lund");
        assertThat(closed.path("audit").findValuesAsText("comment"))
                .containsExactly("Rope access booked", "Lane closed until then", "Replace in May");
        await().atMost(Site.PATIENCE)
                .untilAsserted(() -> assertThat(
                                site.get("/assets/discard/history/alerts").findValuesAsText("state"))
                        .containsSubsequence("unacknowledged", "acknowledged", "shelved", "closed"));
        assertThat(site.json("alerts", "list").path("alerts").findValuesAsText("id"))
                .doesNotContain(id);
        assertThat(site.json("alerts", "list", "--closed").path("alerts").findValuesAsText("id"))
                .containsOnlyOnce(id);
        assertThat(site.twin("discard").path("status").asText())
                .as("the verdict stays on show")
                .isEqualTo("discard");

        site.post(
                "/assets/discard/damage",
                Map.of("id", "b-2", "time", Instant.now().toString(), "position", "70 m", "broken", 4));
        assertThat(site.awaitAlert("discard", "residual-strength").path("id").asText())
                .isNotEqualTo(id);

        assertThat(site.run("tokens", "list").out())
                .contains("Ada Lund", "engineer")
                .doesNotContain(ada);
        site.json("tokens", "revoke", "Ada Lund");
        assertThat(site.runWith(ada, "alerts", "list").exit()).isEqualTo(2);
    }

    @Test
    void aNotificationThatCannotBeDeliveredShowsAndArrivesLater() {
        site.define("unheard", Ropes.CHAIN);
        site.webhookAnswers(503);
        try {
            site.send("unheard", "T", Instant.now(), 1, 1, i -> 6500);
            await().atMost(Site.PATIENCE)
                    .until(() -> site.run("alerts", "deliveries").out().contains("503"));
        } finally {
            site.webhookAnswers(204);
        }
        await().atMost(Site.PATIENCE).until(() -> !site.notified("unheard").isEmpty());
    }
}
