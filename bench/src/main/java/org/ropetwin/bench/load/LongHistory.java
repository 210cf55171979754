package org.ropetwin.bench.load;

import static org.ropetwin.bench.load.Results.say;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;

/**
 * What a long history costs once it is archived. The weeks that the service would wait are cut short: samples move after seconds,
 * events go once they are applied, and Kafka is told to compact now.
 */
final class LongHistory {
    private static final Map<String, String> HASTE =
            Map.of("ROPETWIN_ARCHIVE_AFTER", "5 s", "ROPETWIN_RETENTION_EVENTS", "0 s");
    private static final long YEAR = 365 * 86_400L;
    private static final int SINGLES = 2_400_000;

    /** Kafka's cleaner looks every 15 s. One pass drops what was deleted, and the next the deletions. */
    private static final int COMPACTING_SECONDS = 64;

    private LongHistory() {}

    /** With no years, it sends single samples. */
    static void measure(Path data, int years) throws IOException, InterruptedException {
        if (years == 0) {
            FileSizes.show();
            grow(data, 0, SINGLES, 1);
        } else {
            grow(data, 0, YEAR, 3_600);
            grow(data, YEAR, years * YEAR, 3_600);
        }
    }

    private static void grow(Path data, long from, long samples, int block) throws IOException, InterruptedException {
        say("%n%,d samples at 1 Hz, in blocks of %,d", samples, block);
        try (Server server = new Server(data, HASTE)) {
            long began = System.nanoTime();
            new BusyRope(server, "old").flush(from, samples, 1, block);
            say("Counted after %.0f s", Results.secondsSince(began));
            // What does not fill a file stays in the store.
            while (server.metrics().getOrDefault("ropetwin_archive_samples_total", 0.0) < samples - from - 1_200_000
                    || server.metrics().getOrDefault("ropetwin_archive_twins_moving", 0.0) > 0) {
                Thread.sleep(200);
            }
            // The lines' means have a round of their own, which may be yet to begin.
            Thread.sleep(6_000);
            while (server.metrics().getOrDefault("ropetwin_archive_twins_moving", 0.0) > 0) {
                Thread.sleep(200);
            }
            say("Archived after %.0f s", Results.secondsSince(began));
            compact(server, data);
        }
        for (int run = 0; run < 3; run++) {
            Utils.delete(data.resolve("state").toFile());
            try (Server server = new Server(data)) {
                long began = System.nanoTime();
                if (server.twin("old").path("samples").asLong() != samples) {
                    throw new IllegalStateException("The twin does not hold what was acknowledged");
                }
                Map<String, Double> metrics = server.metrics();
                say(
                        "With no state/: the twin answers after %.1f s, with %.0f open files and %.0f MB resident, having read %.0f files of the archive",
                        server.startSeconds + Results.secondsSince(began),
                        metrics.getOrDefault("process_files_open_files", Double.NaN),
                        server.residentMegabytes(),
                        metrics.getOrDefault("ropetwin_archive_files_read_total", Double.NaN));
                if (run == 0 && block > 1) {
                    ask(server);
                }
            }
        }
        DiskUse.show(data, samples);
    }

    private static void ask(Server server) {
        for (String question : List.of(
                "series?channel=T",
                "series?channel=T&from=2010-03-01&to=2010-03-02",
                "twin?from=2010-02-03T04:05:00Z&to=2010-11-12T13:14:00Z")) {
            long began = System.nanoTime();
            server.get("/api/v1/assets/old/" + question);
            say("  %s, asked for the first time: %.2f s", question, Results.secondsSince(began));
        }
        long began = System.nanoTime();
        server.job("/api/v1/assets/old/what-if", "{fatigue: {curve: pren-1993-1-11-locked-coil}}");
        say("  A what-if with another curve: %.1f s", Results.secondsSince(began));
    }

    private static void compact(Server server, Path data) throws IOException, InterruptedException {
        Properties client = new Properties();
        try (Reader in = Files.newBufferedReader(data.resolve("kafka-client.properties"))) {
            client.load(in);
        }
        try (Admin admin = Admin.create(client)) {
            Map<String, String> now = Map.of(
                    "segment.ms",
                    "1000",
                    "max.compaction.lag.ms",
                    "1000",
                    "delete.retention.ms",
                    "1",
                    "file.delete.delay.ms",
                    "0");
            Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
            for (String store : List.of("twins", "passing", "structures")) {
                changes.put(topic(store + "-changelog"), set(now));
            }
            changes.put(topic("events"), set(Map.of("file.delete.delay.ms", "0")));
            admin.incrementalAlterConfigs(changes).all().get();
            // These are kept for a day.
            admin.deleteRecords(Map.of(new TopicPartition("ropetwin-loads", 0), RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
            admin.incrementalAlterConfigs(
                            Map.of(topic("loads"), set(Map.of("segment.ms", "1000", "file.delete.delay.ms", "0"))))
                    .all()
                    .get();
        } catch (ExecutionException e) {
            throw new IOException(e);
        }
        // A segment ends only when a record follows it. Those of the lines' means all have one partition.
        new BusyRope(server, "clock");
        for (int second = 0; second < COMPACTING_SECONDS; second += 2) {
            server.post(
                            "/api/v1/assets/old/events",
                            "{type: inspection, method: visual, time: 2010-01-01, id: i" + System.nanoTime() + "}")
                    .join();
            server.post(
                            "/api/v1/assets/clock/readings",
                            "{\"channel\": \"T\", \"time\": \"" + Instant.now().minusSeconds(86_400 - 30L * second)
                                    + "\", \"rateHz\": 0.1, \"values\": [900, 901, 902]}")
                    .join();
            Thread.sleep(2_000);
        }
    }

    private static ConfigResource topic(String name) {
        return new ConfigResource(ConfigResource.Type.TOPIC, "ropetwin-" + name);
    }

    private static List<AlterConfigOp> set(Map<String, String> config) {
        return config.entrySet().stream()
                .map(each ->
                        new AlterConfigOp(new ConfigEntry(each.getKey(), each.getValue()), AlterConfigOp.OpType.SET))
                .toList();
    }
}
