package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Json;
import org.ropetwin.testing.Influxd;
import org.ropetwin.testing.Outside;

/**
 * Three brokers, two instances, Mosquitto and InfluxDB, each killed in turn under load. The short run kills one of each
 * kind; the full run is {@code -Dropetwin.faults=100}.
 */
class ClusterFaultsIT {
    private static final int FAULTS = Integer.getInteger("ropetwin.faults", 4);
    private static final int CHECK_EVERY = Integer.getInteger("ropetwin.checkEvery", 15);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final List<Served> instances = new ArrayList<>();
    private FaultRun run;
    private ArchiveUnderFire archive;
    private Brokers brokers;
    private Influxd influx;
    private Child mosquitto;

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable part : running) {
            part.close();
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        running.push(part);
        return part;
    }

    @Test
    void losesNothingAndCountsNothingTwice() throws Exception {
        run = own(new FaultRun(folder, FAULTS));
        archive = new ArchiveUnderFire(folder.resolve("archive"), folder.resolve("archived.csv"), run);
        startAll();
        startLoad();
        for (int fault = 0; fault < FAULTS; fault++) {
            FaultRun.awaitProgress(run.ropes);
            if (fault > 0 && fault % CHECK_EVERY == 0) {
                run.pause();
                run.checkOnTheWay(instances.get(fault / CHECK_EVERY % 2));
                run.resume();
            }
            run.breakWiresIfDue();
            strike(fault);
        }
        FaultRun.awaitProgress(run.ropes);
        run.pause();
        run.checkAll(instances.get(0));
        run.checkFigures(instances.get(1));
        AlertsTopic.check(brokers.client(), instances.get(1));
        String archived = archive.check();
        await().atMost(Served.PATIENCE).ignoreExceptions().untilAsserted(this::checkInflux);
        for (Served instance : instances) {
            assertThat(instance.log()).doesNotContain(Brokers.PASSWORD, Served.TOKEN);
        }
        splitRoles();
        run.printCounts(archived, "backups: none, since a cluster has no backup command");
    }

    private void startLoad() {
        String first = instances.get(0).mqttUrl();
        String second = instances.get(1).mqttUrl();
        String bridged = "tcp://127.0.0.1:" + mosquitto.port;
        addRope("rope-0").stream("ropetwin/v1", false, first, second);
        addRope("rope-1").stream("ropetwin/v1", false, second, first);
        addRope("rope-2").stream("a", true, bridged);
        addRope("rope-3").stream("b", true, bridged);
    }

    private KnownHistory addRope(String asset) {
        return run.addRope(asset, instances, 15);
    }

    /** In even rounds the rest must carry on before the victim returns. In odd ones it returns at once. */
    private void strike(int fault) throws Exception {
        boolean outage = fault / 7 % 2 == 0;
        String kind = switch (fault % 7) {
            case 0, 4, 6 -> {
                Child broker = brokers.nodes.get(fault % 7 / 3);
                String moment = kill(fault, broker::close);
                carryOn(outage, instances.get(0));
                broker.launch();
                brokers.awaitWhole();
                yield "a broker killed " + moment;
            }
            case 1, 5 -> {
                Served instance = instances.get(fault % 7 / 5);
                String moment = kill(fault, instance::kill);
                carryOn(outage, instances.get(1 - fault % 7 / 5));
                instance.start();
                yield "an instance killed " + moment;
            }
            case 2 -> {
                String moment = kill(fault, mosquitto::close);
                mosquitto.launch();
                mosquitto.awaitListening();
                yield "Mosquitto killed " + moment;
            }
            default -> {
                String moment = kill(fault, influx::close);
                carryOn(outage, instances.get(1));
                influx.start();
                yield "InfluxDB killed " + moment;
            }
        };
        run.note(kind);
    }

    /** Three moments in turn, so that each meets each of the seven victims. Gives the moment in words. */
    private String kill(int fault, Runnable kill) {
        if (fault % 3 == 1) {
            run.duringANotification(kill);
            return "during a notification";
        }
        if (fault % 3 == 2) {
            archive.awaitWriting();
            kill.run();
            return "during archiving";
        }
        kill.run();
        return "at random";
    }

    /** The survivor's twins take in what was acknowledged after the fault. */
    private void carryOn(boolean outage, Served survivor) {
        List<KnownHistory> direct = outage ? run.ropes.subList(0, 2) : List.of();
        FaultRun.awaitProgress(direct);
        for (KnownHistory rope : direct) {
            long acknowledged = rope.samples();
            await().atMost(Served.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    survivor.twin(rope.asset).path("samples").asLong())
                            .isGreaterThanOrEqualTo(acknowledged));
        }
    }

    private void checkInflux() throws Exception {
        for (KnownHistory rope : run.ropes) {
            assertThat(count("SELECT count(*) FROM readings WHERE asset = '" + rope.asset + "'"))
                    .isEqualTo(rope.samples());
        }
    }

    private long count(String query) throws Exception {
        return Json.read(influx.query("ropetwin", query).getBytes(StandardCharsets.UTF_8), JsonNode.class)
                .at("/results/0/series/0/values/0/1")
                .asLong();
    }

    /** An instance that runs no twins answers for every one of them, at any length, and takes no readings. */
    private void splitRoles() throws IOException {
        Served dashboard = instances.get(1);
        dashboard.stop();
        dashboard.launch("--roles", "dashboard").awaitReady();
        run.checkFigures(dashboard);
        String samples = "/assets/rope-0/samples?channel=T&limit=20000";
        assertThat(dashboard.get(samples).body())
                .hasSizeGreaterThan(512 << 10)
                .isEqualTo(instances.get(0).get(samples).body());
        assertThat(dashboard.get("/assets/rope-0/series?channel=U").status()).isEqualTo(400);
        assertThat(dashboard
                        .post("/assets/rope-0/readings", Map.of("channel", "T", "value", 1))
                        .status())
                .isGreaterThanOrEqualTo(400);
        assertThat(dashboard.send("GET", "/metrics", Served.TOKEN, null).body()).contains("ropetwin_twins 0.0");
    }

    private void startAll() throws Exception {
        int port = Served.freePort();
        Path settings = Files.writeString(
                folder.resolve("mosquitto.conf"), """
                user %s
                listener %d 127.0.0.1
                allow_anonymous true
                max_queued_messages 0
                persistence true
                persistence_location %s/
                autosave_on_changes true
                autosave_interval 1
                log_type error
                """.formatted(System.getProperty("user.name"), port, folder));
        mosquitto = own(new Child(
                List.of(Outside.program("mosquitto").toString(), "-c", settings.toString()),
                folder.resolve("mosquitto.log"),
                port));
        influx = own(new Influxd(Files.createDirectory(folder.resolve("influx"))));
        brokers = own(new Brokers(folder));
        for (Child broker : brokers.nodes) {
            broker.launch();
        }
        mosquitto.launch();
        influx.start();
        Path config = Files.write(
                folder.resolve("ropetwin.json"),
                Json.bytes(Map.of(
                        "kafka", Map.of("client", brokers.security(), "partitions", 4),
                        "notify", run.targets(),
                        "bridges",
                                Map.of(
                                        "site",
                                        Map.of(
                                                "url",
                                                "mqtt://127.0.0.1:" + port,
                                                "client-id",
                                                "ropetwin-${SIDE}",
                                                "subscribe",
                                                List.of(Map.of("topic", "${SIDE}/{asset}/{channel}")))))));
        brokers.awaitWhole();
        for (String side : List.of("a", "b")) {
            instances.add(own(ArchivedSamples.atOnce(new Served(
                            folder.resolve(side),
                            "--config",
                            config,
                            "--kafka",
                            brokers.servers(),
                            "--influx",
                            influx.url())))
                    .environment(
                            "ROPETWIN_ARCHIVE_FOLDER",
                            Files.createDirectories(folder.resolve("archive")).toString())
                    .environment("SIDE", side)
                    .launch());
        }
        for (Served instance : instances) {
            instance.awaitReady();
            await().atMost(Served.PATIENCE).until(() -> instance.log().contains("Bridge site is connected"));
        }
    }
}
