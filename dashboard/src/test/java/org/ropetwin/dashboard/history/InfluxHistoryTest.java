package org.ropetwin.dashboard.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Follower.AssetReadings;
import org.ropetwin.core.fleet.Follower.Batch;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.testing.Influxd;
import org.ropetwin.testing.Outside;

class InfluxHistoryTest extends HistoryContract {
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static Influxd influxd;

    private final String database = "test-" + DATABASES.incrementAndGet();

    @BeforeAll
    static void startServer(@TempDir Path folder) throws Exception {
        influxd = new Influxd(folder).start();
    }

    @AfterAll
    static void stopServer() {
        if (influxd != null) {
            influxd.close();
        }
    }

    private static InfluxSettings settings(String url, String yaml) {
        return InfluxSettings.read(url, new Fields("influx", Documents.parse(yaml.getBytes(UTF_8), "test")));
    }

    @Override
    HistoryStore open() {
        return HistoryStore.influx(settings(influxd.url(), "database: " + database));
    }

    @Override
    void markAsNewer() throws Exception {
        influxd.write(database, "ropetwin format=2i 7258118400000000000");
    }

    @Override
    Object contents() throws Exception {
        return influxd.query(database, "SELECT * FROM /.*/");
    }

    private static AssetReadings readings(String channel, Samples samples) {
        return new AssetReadings("a", new Event.Readings(channel, samples));
    }

    private void write(AssetReadings... blocks) throws IOException {
        history.write(new Batch(List.of(blocks), List.of(), List.of()));
    }

    private JsonNode rows(Influxd server, String influxQl) throws Exception {
        return Json.MAPPER.readTree(server.query(database, influxQl)).at("/results/0/series/0/values");
    }

    @Test
    void samplesTenMillisecondsApartAreThreePoints() throws Exception {
        AssetReadings block = readings("T1", Samples.regular(T0 + 1, 100, 1, 2.5, 1e-7));
        write(block, block);
        assertThat(rows(influxd, "SELECT value FROM readings"))
                .hasToString("[[%d,1],[%d,2.5],[%d,1.0E-7]]".formatted(T0 + 1, T0 + 10_001, T0 + 20_001));
    }

    @Test
    void aMissingValueIsMarkedAndAnyChannelNameIsStored() throws Exception {
        write(readings("F a,b=\"c\"\n\\", Samples.regular(T0, 1, Double.NaN, 2)));
        JsonNode rows = rows(influxd, "SELECT missing, value, channel FROM readings");
        assertThat(rows).hasSize(2);
        assertThat(rows.at("/0/1").asBoolean()).isTrue();
        assertThat(rows.at("/1/3").asText()).isEqualTo("F a,b=\"c\"%0A%5C");
        assertThat(history.rejected()).isZero();
    }

    @Test
    void readingsCanBeLeftOut() throws Exception {
        history.close();
        history = HistoryStore.influx(settings(influxd.url(), "{database: " + database + ", readings: false}"));
        write(readings("T1", Samples.single(T0, 1)));
        assertThat(rows(influxd, "SELECT value FROM readings")).isEmpty();
    }

    @Test
    void pointsTheServerWillNeverTakeAreCountedAndHoldUpNothing() throws Exception {
        influxd.query(database, "ALTER RETENTION POLICY autogen ON \"" + database + "\" DURATION 30d");
        long now = Times.micros(Instant.now());
        write(
                readings("T1", Samples.regular(now - 400 * Times.DAY, 1, 1, 2)),
                readings("T1", Samples.single(now, 3)),
                readings("T1", Samples.single(Times.parse("", "3000-01-01"), 4)));
        assertThat(rows(influxd, "SELECT value FROM readings")).hasToString("[[" + now + ",3]]");
        assertThat(history.rejected()).isEqualTo(3);
    }

    @Test
    void anOutageDelaysHistoryAndLosesNone(@TempDir Path folder) throws Exception {
        FollowedLog log = new FollowedLog();
        try (Influxd server = new Influxd(folder);
                HistoryStore late = HistoryStore.influx(settings(server.url(), "database: " + database));
                HistoryRecorder recorder = HistoryRecorder.start(log.fleet(), late)) {
            MeterRegistry meters = new SimpleMeterRegistry();
            recorder.bindTo(meters);
            for (int outage = 0; outage < 2; outage++) {
                long time = T0 + outage * Times.HOUR;
                // More than the 10,000 points after which the client's own buffer would drop the oldest.
                log.append(
                        summary("a", time, Status.OK, 1.0, outage),
                        readings("T1", Samples.regular(time, 100, new double[12_000])));
                assertThat(log.feed()).isEqualTo(2);
                assertThat(meters.get("ropetwin.history.failing").gauge().value())
                        .isEqualTo(1.0);
                assertThatThrownBy(() -> late.figures("a", T0, time + 1, 10)).isInstanceOf(UnavailableException.class);
                server.start();
                assertThat(log.feed()).isZero();
                assertThat(meters.get("ropetwin.history.failing").gauge().value())
                        .isEqualTo(0.0);
                assertThat(late.figures("a", T0, time + 1, 10)).hasSize(outage + 1);
                assertThat(rows(server, "SELECT count(value) FROM readings")
                                .at("/0/1")
                                .asInt())
                        .isEqualTo(12_000 * (outage + 1));
                server.close();
            }
        }
    }

    @Test
    void aDroppedDatabaseIsNoticedAndRebuilt() throws Exception {
        FollowedLog log = new FollowedLog();
        log.append(
                summary("a", T0, Status.OK, 1.0, 0),
                readings("T1", Samples.single(T0, 1)),
                FollowedLog.alert("a~1", 1, Severity.INFO, true, T0, "x"));
        HistoryRecorder recorder = HistoryRecorder.start(log.fleet(), history);
        log.feed();
        recorder.close();
        Object before = contents();
        influxd.query(database, "DROP DATABASE \"" + database + "\"");
        assertThatThrownBy(() -> all("a"))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("database");
        history.close();
        history = open();
        HistoryRecorder.rewind(log.fleet(), history);
        recorder = HistoryRecorder.start(log.fleet(), history);
        assertThat(log.feed()).isZero();
        recorder.close();
        assertThat(contents()).isEqualTo(before).asString().contains("figures", "alerts", "readings");
    }

    @Test
    void everyQueryOfTheGrafanaBoardFindsData() throws Exception {
        history.write(new Batch(
                List.of(readings("T1", Samples.regular(T0, 1, 1, 2))),
                List.of(summary("a", T0, Status.OK, 1.0, 0.1)),
                List.of(FollowedLog.alert("a~1", 1, Severity.INFO, true, T0, "x"))));
        JsonNode board = Json.MAPPER.readTree(
                Outside.root().resolve("deploy/grafana/ropetwin.json").toFile());
        List<String> queries = new ArrayList<>(board.findValuesAsText("query"));
        queries.removeIf(query -> query.equals("influxdb"));
        assertThat(queries).hasSizeGreaterThan(6);
        for (String query : queries) {
            String filled = query.replace("$timeFilter", "time >= " + T0 + "u AND time < " + (T0 + Times.HOUR) + "u")
                    .replace("$__interval", "1m")
                    .replace("$asset", "a")
                    .replace("$channel", "T1");
            assertThat(rows(influxd, filled)).as(filled).isNotEmpty();
        }
    }

    @Test
    void aQueryThatFailsIsNotTakenForAnEmptyAnswer() {
        try (InfluxConnection connection = new InfluxConnection(settings(influxd.url(), "database: " + database))) {
            assertThatThrownBy(() -> connection.column("SELECT json FROM no_policy.figures", "json"))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("retention policy not found");
        }
    }

    @Test
    void secretsStayOutOfMessages() {
        assertThat(settings(influxd.url(), "token: hunter2").toString()).doesNotContain("hunter2");
        assertThatThrownBy(() -> settings("http://me:hunter2@localhost:8086", "{}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("influx.url")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void alertsAreKeptWhenTheServerTakesNoMoreOfTheirTag(@TempDir Path folder) throws Exception {
        try (Influxd server = new Influxd(folder)) {
            Path settings = folder.resolve("influxdb.conf");
            Files.writeString(settings, Files.readString(settings).replace("[data]", "[data]\nmax-values-per-tag = 4"));
            try (HistoryStore small =
                    HistoryStore.influx(settings(server.start().url(), "database: " + database))) {
                List<Alert> all = new ArrayList<>();
                for (String asset : List.of("a", "b", "c")) {
                    List<Alert> alerts = IntStream.rangeClosed(1, 3)
                            .mapToObj(n -> FollowedLog.alert(asset + "~" + n, 1, Severity.WARNING, true, T0, "at once"))
                            .toList();
                    small.write(new Batch(List.of(), List.of(), alerts));
                    all.addAll(alerts);
                }
                assertThat(small.alerts(null, T0, T0 + 1, 20)).containsExactlyInAnyOrderElementsOf(all);
                assertThat(rows(server, "SHOW TAG VALUES WITH KEY = number")).isNotEmpty();
                assertThat(small.rejected()).isZero();
            }
        }
    }
}
