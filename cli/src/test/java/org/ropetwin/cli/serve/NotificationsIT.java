package org.ropetwin.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Json;

/** Routing, escalation, tests and the heartbeat on two instances that share a Kafka, which then forgets their offsets. */
class NotificationsIT {
    private static final String STAY = """
            kind: stay-cable
            structure: %s
            length: 140 m
            rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T: {measures: tension, unit: kN}}
            """;
    private static final String CONFIG = """
            kafka: {partitions: 4, client: %2$s}
            heartbeat: {url: '%1$s/pulse', every: 1 s}
            notify:
              north: {slack: '%1$s/north', structures: North, rules: overload}
              chief: {teams: '%1$s/chief', structures: North, rules: overload, escalate-after: 10 s}
              gone: {slack: '%1$s/gone', rules: crack}
            """;
    private static final List<String> GROUPS = List.of("ropetwin-follow-notify-north", "ropetwin-follow-notify-chief");

    private record Request(String path, String body) {}

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private HttpServer receiver;

    @TempDir
    Path folder;

    @BeforeEach
    void listen() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            requests.add(new Request(path, new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(path.equals("/gone") ? 410 : 200, 0);
            exchange.getResponseBody().write((path.equals("/gone") ? "channel_is_archived" : "ok").getBytes(UTF_8));
            exchange.close();
        });
        receiver.start();
    }

    @AfterEach
    void stop() {
        receiver.stop(0);
    }

    @Test
    void eachTargetHearsOnceWhatIsMeantForIt() throws Exception {
        try (DataFolder data = DataFolder.open(folder.resolve("broker"));
                EmbeddedKafka kafka = EmbeddedKafka.start(data, false);
                Admin admin = Admin.create(new HashMap<String, Object>(kafka.client()));
                Served a = instance("a", kafka).launch();
                Served b = instance("b", kafka).launch()) {
            a.awaitReady();
            b.awaitReady();
            patiently()
                    .until(() -> admin.describeConsumerGroups(GROUPS).all().get().values().stream()
                            .allMatch(group -> group.members().size() == 2));
            patiently().until(() -> requests.contains(new Request("/pulse", "")));

            b.post("/alerts/" + overload(a, "seen", "North") + "/acknowledge", Map.of())
                    .json();
            String unrouted = overload(a, "far", "South");
            overload(a, "n1", "North");
            overload(a, "n2", "North");
            patiently().untilAsserted(() -> assertThat(heard("/chief")).containsExactly("n1", "n2"));
            assertThat(run(b, "routing").out()).contains(unrouted, "unacknowledged for 10s", "last sent");
            Run refused = run(b, "test", "gone");
            assertThat(refused.exit()).isEqualTo(1);
            assertThat(refused.out()).contains("HTTP 410: channel_is_archived");

            b.stop();
            overload(a, "n3", "North");
            a.stop();
            patiently()
                    .ignoreExceptions()
                    .untilAsserted(() -> admin.deleteConsumerGroups(GROUPS.subList(0, 1))
                            .all()
                            .get());
            patiently()
                    .ignoreExceptions()
                    .untilAsserted(() -> admin.deleteConsumerGroups(GROUPS.subList(1, 2))
                            .all()
                            .get());
            a.start();
            overload(a, "n4", "North");
            patiently().until(() -> heard("/chief").contains("n4"));
            assertThat(heard("/chief")).containsExactly("n1", "n2", "n3", "n4");
            assertThat(heard("/north")).containsExactly("n1", "n2", "n3", "n4", "seen");
            assertThat(run(a, "test", "north").out()).contains("Delivered: 127.0.0.1 answered HTTP 200: ok");
        }
    }

    private Served instance(String name, EmbeddedKafka kafka) throws IOException {
        Map<String, String> client = new HashMap<>(kafka.client());
        String servers = client.remove("bootstrap.servers");
        Path config = Files.writeString(
                folder.resolve(name + ".yaml"),
                CONFIG.formatted("http://127.0.0.1:" + receiver.getAddress().getPort(), Json.tree(client)));
        return new Served(folder.resolve(name), "--config", config, "--kafka", servers);
    }

    /** Returns the alert's id. */
    private static String overload(Served served, String asset, String structure) {
        served.put("/assets/" + asset, Documents.parse(STAY.formatted(structure).getBytes(UTF_8), asset))
                .json();
        served.post(
                        "/assets/" + asset + "/readings",
                        Map.of("channel", "T", "time", Instant.now().toString(), "value", 3000))
                .json();
        JsonNode alerts = patiently()
                .until(
                        () -> served.get("/alerts?asset=" + asset).json().path("alerts"),
                        listed -> listed.findValuesAsText("rule").contains("overload"));
        return alerts.get(0).path("id").asText();
    }

    /** The ropes that a target was told of, with the evidence, sorted. */
    private List<String> heard(String path) {
        return requests.stream()
                .filter(request ->
                        request.path().equals(path) && request.body().matches("(?s).*Tension: 3.{0,6}[kM]N.*"))
                .map(request -> request.body().replaceFirst("(?s).*Asset: (\\w+).*", "$1"))
                .sorted()
                .toList();
    }

    private static Run run(Served served, String... words) {
        List<String> all = new ArrayList<>(List.of("alerts"));
        all.addAll(List.of(words));
        all.addAll(List.of("--to", served.url(), "--token", Served.TOKEN));
        return Run.ropetwin(all.toArray());
    }

    private static ConditionFactory patiently() {
        return Awaitility.await().atMost(Served.PATIENCE);
    }
}
