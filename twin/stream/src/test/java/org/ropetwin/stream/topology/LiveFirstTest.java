package org.ropetwin.stream.topology;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.view.Alert;
import org.ropetwin.stream.Ropes;
import org.ropetwin.stream.SteppingClock;
import org.ropetwin.stream.kafka.VersionedJson;

/** Each step seems to take 20 ms, so a few blocks spend a twin's allowance and a few steps fill a turn. */
class LiveFirstTest {
    private static final Duration TICK = Duration.ofSeconds(1);
    private static final String BEHIND = "behind";
    private static final int HOURS = 40;

    private final SteppingClock clock = new SteppingClock();
    private DrivenTwins twins;

    @BeforeEach
    void start(@TempDir Path folder) {
        twins = new DrivenTwins(folder, clock);
        List.of("flushing", "steady", "live").forEach(twins::define);
        clock.stepBy(Duration.ofMillis(20));
    }

    @AfterEach
    void stop() {
        twins.close();
    }

    private void flush() {
        long arrived = clock.micros();
        for (int hour = 0; hour < HOURS; hour++) {
            twins.append("flushing", Ropes.hour(hour), arrived);
        }
    }

    private void overload(String asset) {
        twins.append(asset, new Event.Readings("T", Samples.single(clock.micros(), Ropes.OVERLOAD_KN)));
    }

    private List<String> overloaded() {
        return twins.read(DrivenTwins.TOPICS.alerts()).stream()
                .map(record -> VersionedJson.decode(record.value, Alert.class))
                .filter(alert -> Json.tree(alert).path("rule").asText().equals("overload"))
                .map(Alert::asset)
                .toList();
    }

    private void finish() {
        clock.stepBy(Duration.ZERO);
        twins.pass(TICK);
        twins.pass(TICK);
        assertThat(twins.local.deferredEvents()).isZero();
    }

    @Test
    void anotherRopesAlertIsRaisedWhileMostOfAFlushStillWaits() {
        flush();
        overload("live");
        twins.pass(TICK);

        assertThat(overloaded()).containsExactly("live");
        assertThat(twins.local.deferredEvents()).isGreaterThan(HOURS / 2);
    }

    @Test
    void aFlushGivesTheSameTwinAsTheSameBlocksSentSteadily() {
        flush();
        long deferred = twins.local.deferredEvents();
        for (int hour = 0; hour < HOURS; hour++) {
            twins.append("steady", Ropes.hour(hour));
        }
        assertThat(twins.local.deferredEvents()).isPositive().isEqualTo(deferred);
        finish();

        JsonNode flushed = Json.tree(twins.view("flushing"));
        assertThat(flushed.path("samples").asInt()).isEqualTo(HOURS * 3_600);
        assertThat(flushed.findValues("damage"))
                .isNotEmpty()
                .isEqualTo(Json.tree(twins.view("steady")).findValues("damage"));
    }

    @Test
    void aTwinWithOldDeferredEventsSaysThatItIsBehindAndNoOtherDoes() {
        flush();
        twins.read(DrivenTwins.TOPICS.fleet());
        twins.pass(Duration.ofMinutes(1));

        assertThat(twins.read(DrivenTwins.TOPICS.fleet()))
                .filteredOn(record -> new String(record.value, StandardCharsets.UTF_8).contains(BEHIND))
                .extracting(record -> record.key)
                .containsOnly("summary/flushing");
        assertThat(Json.tree(twins.view("flushing")).toString()).contains(BEHIND);
        assertThat(Json.tree(twins.view("live")).toString()).doesNotContain(BEHIND);
        finish();
        assertThat(Json.tree(twins.view("flushing")).toString()).doesNotContain(BEHIND);
    }

    @Test
    void aRecountGoesOnInTurnsBetweenOtherRopesAlerts() {
        clock.stepBy(Duration.ZERO);
        for (int hour = 0; hour < 2_000; hour++) {
            twins.append("steady", Ropes.hour(hour));
        }
        finish();
        clock.stepBy(Duration.ofMillis(20));
        twins.append("steady", Event.Statement.of("test", Ropes.yaml("{type: calibration, channel: T, gain: 1.02}")));
        overload("live");
        twins.pass(TICK);

        assertThat(overloaded()).containsExactly("live");
        assertThat(twins.view("steady").recounting()).isTrue();
        finish();
        assertThat(twins.view("steady").recounting()).isFalse();
    }

    @Test
    void aSteadyRopeIsNotDeferredWhenAnOutageIsCaughtUpWith() {
        long outage = clock.micros();
        clock.advance(Duration.ofHours(HOURS));
        for (int hour = 0; hour < HOURS; hour++) {
            twins.append("steady", Ropes.hour(hour), outage + hour * Times.HOUR);
        }
        assertThat(twins.local.deferredEvents()).isZero();
    }

    @Test
    void aStatementKeepsItsPlaceBehindItsRopesDeferredReadings() {
        flush();
        twins.read(DrivenTwins.TOPICS.fleet());
        twins.append("flushing", Event.Statement.barrier());
        long offset = 3 + HOURS;

        assertThat(twins.read(DrivenTwins.TOPICS.fleet())).isEmpty();
        assertThat(twins.local.hasJudged("flushing", offset)).isFalse();
        finish();
        assertThat(twins.read(DrivenTwins.TOPICS.fleet()))
                .extracting(record -> record.key)
                .containsOnlyOnce("reply/flushing");
        assertThat(twins.local.hasJudged("flushing", offset)).isTrue();
    }

    @Test
    void aDeferredRecordThatCannotBeAppliedIsSetAside() {
        flush();
        twins.append("flushing", new byte[] {2, 0, -1});
        twins.append("flushing", Ropes.hour(HOURS));
        finish();

        assertThat(twins.read(DrivenTwins.TOPICS.refused())).hasSize(1);
        assertThat(Json.tree(twins.view("flushing")).path("samples").asInt()).isEqualTo((HOURS + 1) * 3_600);
    }
}
