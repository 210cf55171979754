package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
 * kind; the full run is {@code -Dropetwin.faults=50}.
 */
class ClusterFaultsIT {
    private static final int FAULTS = Integer.getInteger("ropetwin.faults", 4);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final List<Served> instances = new ArrayList<>();
    private final List<KnownHistory> ropes = new ArrayList<>();
    private final Set<String> notified = ConcurrentHashMap.newKeySet();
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
        startAll();
        for (int number = 0; number < 4; number++) {
            ropes.add(own(new KnownHistory(folder, "rope-" + number, instances.get(number % 2))));
        }
        ropes.get(0).stream(
                "ropetwin/v1",
                false,
                instances.get(0).mqttUrl(),
                instances.get(1).mqttUrl());
        ropes.get(1).stream(
                "ropetwin/v1",
                false,
                instances.get(1).mqttUrl(),
                instances.get(0).mqttUrl());
        ropes.get(2).stream("a", true, "tcp://127.0.0.1:" + mosquitto.port);
        ropes.get(3).stream("b", true, "tcp://127.0.0.1:" + mosquitto.port);
        for (int fault = 0; fault < FAULTS; fault++) {
            ropes.forEach(KnownHistory::awaitProgress);
            ropes.get(fault % ropes.size()).breakWires(instances);
            strike(fault);
        }
        ropes.forEach(KnownHistory::awaitProgress);
        ropes.forEach(KnownHistory::finish);
        for (KnownHistory rope : ropes) {
            for (Served instance : instances) {
                rope.verify(instance);
            }
        }
        ropes.forEach(rope -> rope.verifyArchive(folder.resolve("archive")));
        await().atMost(Served.PATIENCE).ignoreExceptions().untilAsserted(this::verifyOutputs);
        for (Served instance : instances) {
            assertThat(instance.get("/refused").json().path("total").asInt()).isZero();
            assertThat(instance.log()).doesNotContain(Brokers.PASSWORD, Served.TOKEN);
        }
        splitRoles();
        System.out.println(FAULTS + " faults, "
                + ropes.stream().mapToLong(KnownHistory::samples).sum() + " samples acknowledged and counted once");
    }

    /** In even rounds the rest must carry on before the victim returns. In odd ones it returns at once. */
    private void strike(int fault) throws Exception {
        boolean outage = fault / 7 % 2 == 0;
        long began = System.nanoTime();
        switch (fault % 7) {
            case 0, 4, 6 -> {
                Child broker = brokers.nodes.get(fault % 7 / 3);
                broker.close();
                carryOn(outage, instances.get(0));
                broker.launch();
                brokers.awaitWhole();
            }
            case 1, 5 -> {
                Served instance = instances.get(fault % 7 / 5);
                instance.kill();
                carryOn(outage, instances.get(1 - fault % 7 / 5));
                instance.start();
            }
            case 2 -> {
                mosquitto.close();
                mosquitto.launch();
                mosquitto.awaitListening();
            }
            default -> {
                influx.close();
                carryOn(outage, instances.get(1));
                influx.start();
            }
        }
        System.out.println(
                "Fault " + (fault + 1) + " was over in " + (System.nanoTime() - began) / 1_000_000_000 + " s");
    }

    /** The survivor's twins take in what was acknowledged after the fault. */
    private void carryOn(boolean outage, Served survivor) {
        for (KnownHistory rope : outage ? ropes.subList(0, 2) : List.<KnownHistory>of()) {
            rope.awaitProgress();
            long acknowledged = rope.samples();
            await().atMost(Served.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    survivor.twin(rope.asset).path("samples").asLong())
                            .isGreaterThanOrEqualTo(acknowledged));
        }
    }

    private void verifyOutputs() throws Exception {
        List<JsonNode> published = AlertsTopic.read(brokers.client());
        for (KnownHistory rope : ropes) {
            rope.verifyAlerts(published, instances.get(0));
            assertThat(count("SELECT count(*) FROM readings WHERE asset = '" + rope.asset + "'"))
                    .isEqualTo(rope.samples());
        }
        assertThat(count("SELECT count(json) FROM alerts")).isEqualTo(published.size());
        assertThat(notified).hasSize((int) published.stream()
                .filter(alert -> alert.path("announce").asBoolean())
                .count());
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
        for (KnownHistory rope : ropes) {
            rope.verify(dashboard);
        }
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
                        "notify",
                                Map.of(
                                        "hook",
                                        Map.of(
                                                "webhook",
                                                webhook(),
                                                "secret",
                                                "whsec_c2VjcmV0LWZvci10ZXN0cy1vbmx5LTAxMjM0NQ==")),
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

    private String webhook() throws IOException {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            notified.add(exchange.getRequestHeaders().getFirst("webhook-id"));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        running.push(() -> receiver.stop(0));
        return "http://127.0.0.1:" + receiver.getAddress().getPort() + "/";
    }
}
