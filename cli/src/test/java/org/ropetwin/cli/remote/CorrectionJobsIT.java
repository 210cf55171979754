package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static org.ropetwin.cli.remote.Ropes.assertDamage;
import static org.ropetwin.cli.remote.Ropes.chainDamage;
import static org.ropetwin.cli.remote.Ropes.damage;
import static org.ropetwin.cli.remote.Ropes.swing;
import static org.ropetwin.cli.remote.Ropes.withField;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Putting the past right, through the API and the commands of a real service. */
@ExtendWith(Site.Shared.class)
class CorrectionJobsIT {
    private static final Instant FEBRUARY = Instant.parse("2025-02-01T00:00:00Z");
    private static final double HOURLY = 1 / 3600.0;

    private final Site site;

    CorrectionJobsIT(Site site) {
        this.site = site;
    }

    /** Three weeks at one sample in 10 s, across the night when Oslo's clocks go back. */
    @Test
    void aLoggersCardInLocalTimeIsBackFilledOverLiveData(@TempDir Path folder) throws IOException {
        Instant start = Instant.parse("2025-10-15T00:00:00Z");
        int rows = 21 * 8640 + 1;
        IntToDoubleFunction load = i -> i == 1001 ? 7000 : swing(2000, 2500).applyAsDouble(i);
        DateTimeFormatter local =
                DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm:ss").withZone(ZoneId.of("Europe/Oslo"));
        Path card = Files.writeString(
                folder.resolve("card.csv"),
                IntStream.range(0, rows)
                        .mapToObj(i -> local.format(start.plusSeconds(10L * i)) + ";"
                                + String.valueOf(load.applyAsDouble(i)).replace('.', ','))
                        .collect(Collectors.joining("\r\n", "Time;T [kN]\r\n", "\r\n")));
        site.define("card", Ropes.CHAIN);
        site.define("card-first", Ropes.CHAIN);
        Instant lastDay = start.plus(Duration.ofDays(20));

        site.send("card", "T", lastDay, 0.1, 2 * 8640 + 1, swing(2000, 2500));
        assertThat(site.run("upload", "card", card, "--zone", "Europe/Oslo").out())
                .contains("has taken " + rows + " samples");
        site.json("upload", "card", card, "--zone", "Europe/Oslo");
        site.json("upload", "card-first", card, "--zone", "Europe/Oslo");
        site.send("card-first", "T", lastDay, 0.1, 2 * 8640 + 1, swing(2000, 2500));

        for (String asset : List.of("card", "card-first")) {
            JsonNode twin = site.twin(asset);
            assertThat(twin.path("samples").asInt()).isEqualTo(22 * 8640 + 1);
            assertThat(twin.at("/channels/0/conflicts").asInt()).isZero();
            assertThat(twin.at("/fatigue/coverage").asDouble()).isCloseTo(1, within(1e-4));
            assertDamage(twin, chainDamage(11 * 8640 - 1, 500) + chainDamage(1, 5000));
        }
        JsonNode oldPeak = site.awaitAlert("card", "overload");
        assertThat(oldPeak.path("late").asBoolean()).isTrue();

        // Notifications keep their order, so once a later one has come, one about the old peak never will.
        site.send("card", "T", Instant.now(), 1, 1, i -> 6500);
        Supplier<Stream<JsonNode>> overloads = () -> site.notified("card").stream()
                .filter(alert -> alert.path("rule").asText().equals("overload"));
        await().atMost(Site.PATIENCE).until(() -> overloads.get().findAny().isPresent());
        assertThat(overloads.get()).allMatch(alert -> !alert.path("late").asBoolean());
    }

    @Test
    void liveAlertsKeepFlowingDuringALargeBackFillAndADiscardInItIsMarkedAsFoundLate(@TempDir Path folder)
            throws IOException {
        int rows = 6_000_001;
        Path file = Files.writeString(folder.resolve("years.csv"), "T\n" + "2000\n2500\n".repeat(rows / 2) + "2000\n");
        site.define("years", Ropes.CHAIN);
        CompletableFuture<JsonNode> upload = CompletableFuture.supplyAsync(
                () -> site.json("upload", "years", file, "--rate", 1, "--start", "2024-01-01T00:00:00Z"));
        await().atMost(Site.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() ->
                        upload.isDone() || site.twin("years").path("samples").asInt() > 0);

        site.send("years", "T", Instant.now(), 1, 1, i -> 6500);
        JsonNode meanwhile = site.twin("years");
        assertThat(withField(meanwhile.path("alerts"), "rule", "overload")
                        .path("late")
                        .asBoolean())
                .isFalse();
        assertThat(meanwhile.path("samples").asInt())
                .as("samples counted before the live alert")
                .isLessThan(rows);

        assertThat(upload.join().path("samples").asInt()).isEqualTo(rows);
        JsonNode worn = site.awaitAlert("years", "fatigue");
        assertThat(worn.path("severity").asText()).isEqualTo("discard");
        assertThat(worn.path("late").asBoolean()).isTrue();
    }

    @Test
    void aGainIsCorrectedAndTwoDaysAreExcludedWithoutLosingWhatWasIssuedBefore() {
        site.define("gain", Ropes.CHAIN);
        int march = 28 * 24;
        site.send(
                "gain",
                "T",
                FEBRUARY,
                HOURLY,
                2 * march + 1,
                i -> swing(2000, 2500).applyAsDouble(i) * (i >= march ? 1.05 : 1));
        double issued = damage(site.twin("gain"));
        String issuedAt = Instant.now().toString();
        String raw = site.get("/assets/gain/samples?channel=T&from=2025-03-09&to=2025-03-13")
                .path("raw")
                .toString();

        Object[] calibration = {
            "record",
            "gain",
            "calibration",
            "id=march",
            "channel=T",
            "from=2025-03-01",
            "gain=" + 1 / 1.05,
            "reason=Certificate: 5 % high"
        };
        JsonNode preview = site.json(calibration, "--preview");
        assertThat(damage(preview.path("before"))).isEqualTo(issued).isGreaterThan(1.05 * chainDamage(march, 500));
        assertDamage(preview.path("after"), chainDamage(march, 500));
        assertThat(site.run(calibration, "--preview").out())
                .contains("Before", "After", "Miner sum", "Nothing was recorded");
        assertThat(damage(site.twin("gain"))).isEqualTo(issued);

        assertThat(site.run(calibration).out()).contains("Recorded as march");
        assertThat(site.run(calibration).out()).contains("Already recorded");
        site.json("record", "gain", "exclusion", "id=bad-days", "from=2025-03-10", "to=2025-03-12");
        JsonNode corrected = site.twin("gain");
        assertDamage(corrected, chainDamage(march - 24, 500));
        assertThat(corrected.at("/fatigue/coverage").asDouble()).isCloseTo(54 / 56.0, within(0.002));
        assertThat(site.get("/assets/gain/samples?channel=T&from=2025-03-09&to=2025-03-13")
                        .path("raw"))
                .hasSize(96)
                .hasToString(raw);
        assertDamage(site.json("twin", "gain", "--as-of", issuedAt), issued);
        assertDamage(site.json("twin", "gain", "--from", "2025-02-02", "--until", "2025-02-03"), chainDamage(12, 500));

        site.json("undo", "gain", "bad-days");
        site.json("undo", "gain", "march", "--reason", "Wrong certificate");
        assertDamage(site.twin("gain"), issued);
        assertThat(site.run("events", "gain").out())
                .contains("march", "admin", "Certificate: 5 % high", "Wrong certificate");
    }

    @Test
    void aCorrectionThatMakesNoSenseIsRefusedByName() {
        site.define("senseless", Ropes.CHAIN);
        assertThat(site.refusal("record", "senseless", "calibration", "channel=T", "gain=0"))
                .contains("gain");
        assertThat(site.refusal("record", "senseless", "calibration", "channel=T9", "gain=2"))
                .contains("T9");
        assertThat(site.refusal("record", "senseless", "exclusion", "from=2025-03-02", "to=2025-03-01", "--preview"))
                .contains("to:", "not after");
        assertThat(site.refusal("undo", "senseless", "nothing")).contains("nothing");
        assertThat(site.refusal("events", "absent")).contains("no asset 'absent'");
        assertThat(site.json("events", "senseless").path("events")).hasSize(1);
    }

    @Test
    void aRetiredAssetKeepsItsRecordAndIsSentNoMore() {
        site.define("old-line", Ropes.CHAIN);
        site.send("old-line", "T", FEBRUARY, HOURLY, 241, swing(2000, 2500));
        site.json("record", "old-line", "retirement", "time=2025-03-01");
        assertThatThrownBy(() -> site.send("old-line", "T", Instant.now(), 1, 1, i -> 2000))
                .hasMessageContaining("retired");
        assertThat(site.twin("old-line").path("status").asText()).isEqualTo("retired");
        assertDamage(site.twin("old-line"), chainDamage(120, 500));
    }

    @Test
    void whatIfLeavesTheLiveTwinAlone() {
        site.define("future", Ropes.CHAIN);
        site.send("future", "T", FEBRUARY, HOURLY, 240, swing(2000, 2500));
        site.send("future", "T", FEBRUARY.plus(Duration.ofDays(20)), HOURLY, 241, swing(2000, 2500));
        JsonNode live = site.twin("future");
        assertThat(live.at("/fatigue/coverage").asDouble()).isCloseTo(2 / 3.0, within(0.01));

        // Twelve cycles a day; the ten days without data must not dilute the rate.
        JsonNode later = site.json("what-if", "future", "--years", 10).path("after");
        assertThat(damage(later) - damage(live)).isCloseTo(chainDamage(12 * 3652.5, 500), withinPercentage(1));
        assertThat(later.at("/strength/residualN").asDouble()).isEqualTo(1e7);
        assertDamage(
                site.json("what-if", "future", "--curve", "dnv-os-e301-studlink")
                        .path("after"),
                chainDamage(240, 500) / 2);
        // Five days of 24 samples, the first at the load where the record ends, are 119 half cycles.
        assertDamage(
                site.json("what-if", "future", "--storm", "2025-02-02", "2025-02-03", "--times", 5)
                        .path("after"),
                chainDamage(240 + 59.5, 500));
        // The life budget grows with the clock.
        assertThat(site.twin("future").withObject("/fatigue").<JsonNode>without("budget"))
                .isEqualTo(live.withObject("/fatigue").without("budget"));
        assertThat(site.json("events", "future").path("events")).hasSize(1);

        site.define("future-stay", Ropes.STAY);
        JsonNode broken = site.json("what-if", "future-stay", "--broken", 5).path("after");
        assertThat(broken.at("/strength/ratio").asDouble())
                .isLessThan(1 - 5 / 173.0)
                .isGreaterThan(0.8);
        assertThat(site.twin("future-stay").at("/strength/ratio").asDouble()).isEqualTo(1);
        assertThat(site.json("alerts", "list", "--asset", "future-stay", "--closed")
                        .path("alerts"))
                .isEmpty();
    }

    @Test
    void aStormIsPlayedInASandboxOnTheRopeAsItWasThen(@TempDir Path folder) throws IOException {
        site.define("sandbox", Ropes.STAY);
        site.json("record", "sandbox", "damage", "time=2025-02-01T00:08:00Z", "position=70 m", "broken=26");
        site.json("record", "sandbox", "calibration", "channel=T", "gain=2");
        Path calm = Files.writeString(folder.resolve("b.csv"), "T\n" + "500\n550\n".repeat(250));
        Path storm = Files.writeString(folder.resolve("a.csv"), "T\n" + "500\n700\n".repeat(250) + "500\n");

        JsonNode replay =
                site.json("upload", "sandbox", calm, storm, "--mode", "sandbox", "--rate", 1, "--start", FEBRUARY);
        JsonNode frames = replay.path("frames");
        assertThat(frames).hasSize(200);
        assertThat(frames.at("/0/maxN").asDouble()).isEqualTo(1.1e6);
        assertThat(frames.at("/0/strengthRatio").asDouble()).isEqualTo(1);
        assertThat(frames.at("/199/maxN").asDouble()).isEqualTo(1.4e6);
        assertThat(frames.at("/199/alerts/0/severity").asText()).isEqualTo("discard");
        assertThat(frames.findValues("cycles").stream().map(JsonNode::asDouble).toList())
                .isSorted()
                .endsWith(500.0);
        assertThat(replay.at("/twin/samples").asInt()).isEqualTo(1001);
        assertThat(site.twin("sandbox").path("samples").asInt()).isZero();
    }
}
