package org.ropetwin.ingest.live.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.ingest.live.Certificate;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.Sensor;
import org.ropetwin.ingest.live.SparkplugNode;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.testing.Outside;

/** Against a real Mosquitto. */
public class BridgeTest {
    private static final Duration PATIENCE = Duration.ofSeconds(40);
    private static final String TOPIC = "site/s1/load";

    @TempDir
    Path folder;

    private final NotedFleet fleet = new NotedFleet().define("s1");
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final Intake intake = new Intake(fleet, meters);
    private final List<AutoCloseable> running = new ArrayList<>();
    private Process mosquitto;
    private int port;

    @BeforeEach
    void choosePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable part : running) {
            part.close();
        }
        if (mosquitto != null) {
            mosquitto.destroyForcibly().waitFor();
        }
    }

    private void startBroker(String settings) throws IOException {
        Path config = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\nallow_anonymous true\nlistener " + port + " 127.0.0.1\n"
                        + settings);
        mosquitto = new ProcessBuilder(Outside.program("mosquitto").toString(), "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mosquitto.log").toFile())
                .start();
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    public static BridgeSpec spec(String settings) {
        return BridgeSpec.readAll(new Fields(
                        "", Documents.parse(("bridges: {site: {" + settings + "}}").getBytes(UTF_8), "test")))
                .get(0);
    }

    private Bridge bridge(String settings) {
        Bridge bridge = Bridge.start(spec(settings), intake);
        running.add(bridge);
        return bridge;
    }

    private Bridge plainBridge() {
        return bridge("url: 'mqtt://127.0.0.1:" + port + "', subscribe: [{topic: 'site/{asset}/{channel}'}]");
    }

    private void awaitConnected(double state) {
        await().atMost(PATIENCE)
                .until(() -> meters.get("ropetwin.bridge.connected")
                                .tag("bridge", "site")
                                .gauge()
                                .value()
                        == state);
    }

    private void publish(String topic, Stream<String> payloads) throws MqttException {
        try (Sensor sensor = new Sensor("tcp://127.0.0.1:" + port, null, null)) {
            for (String payload : payloads.toList()) {
                sensor.deliver(topic, payload);
            }
        }
    }

    private void awaitValues(Double... values) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(fleet.values()).containsExactly(values));
    }

    @Test
    void waitsForTheBrokerAndSubscribesAgainWhenItRestarts() throws Exception {
        plainBridge();
        startBroker("");
        awaitConnected(1);
        publish(TOPIC, Stream.of("1"));
        awaitValues(1.0);

        mosquitto.destroyForcibly().waitFor();
        awaitConnected(0);
        startBroker("");
        awaitConnected(1);
        publish(TOPIC, Stream.of("2"));
        awaitValues(1.0, 2.0);
    }

    @Test
    void whatWasNotStoredAndWhatCameWhileWeWereAwayArriveAfterBothRestart() throws Exception {
        String lasting = "persistence true\npersistence_location " + folder + "/\n";
        startBroker(lasting);
        fleet.holding = true;
        Bridge first = plainBridge();
        awaitConnected(1);
        publish(TOPIC, Stream.of("0", "1"));
        awaitValues(0.0, 1.0);
        fleet.held.get(1).complete(null);
        first.close();
        publish(TOPIC, IntStream.range(2, 500).mapToObj(Integer::toString));
        mosquitto.destroy();
        mosquitto.waitFor();

        fleet.blocks.clear();
        fleet.holding = false;
        startBroker(lasting);
        plainBridge();
        awaitValues(IntStream.range(0, 500).asDoubleStream().boxed().toArray(Double[]::new));
    }

    @Test
    void sparkplugAliasesOutlastOurRestartButNotTheBrokers() throws Exception {
        startBroker("");
        String settings = "url: 'mqtt://127.0.0.1:" + port + "', rebirth: true, subscribe: [{topic: 'spBv1.0/#'}]";
        Bridge first = bridge(settings);
        awaitConnected(1);
        SparkplugNode node = new SparkplugNode((topic, payload) -> assertThatCode(() -> {
                    try (Sensor sensor = new Sensor("tcp://127.0.0.1:" + port, null, null)) {
                        sensor.client.publish(topic, payload, 1, false).waitForCompletion(20_000);
                    }
                })
                .doesNotThrowAnyException());
        node.birth(0, 1);
        node.load(1);
        awaitStored("load 1.0");
        first.close();
        bridge(settings);
        node.load(2);
        awaitStored("load 1.0", "load 2.0");

        mosquitto.destroyForcibly().waitFor();
        awaitConnected(0);
        node.unheard = true;
        node.birth(1, 2);
        node.load(-1);
        node.load(-1);
        node.unheard = false;
        startBroker("");
        awaitConnected(1);
        try (Sensor listener = new Sensor("tcp://127.0.0.1:" + port, null, null)) {
            CompletableFuture<String> command = new CompletableFuture<>();
            listener.client
                    .subscribe("spBv1.0/site/NCMD/#", 0, (topic, message) -> command.complete(topic))
                    .waitForCompletion(20_000);
            node.load(3);
            assertThat(command).succeedsWithin(PATIENCE).isEqualTo("spBv1.0/site/NCMD/s1");
        }
        node.birth(1, 2);
        awaitStored("load 1.0", "load 2.0", "load 3.0");
    }

    @Test
    void sparkplugDataGoesOnAfterOurRestartThoughSomeWasMissed() throws Exception {
        startBroker("");
        String settings = "url: 'mqtt://127.0.0.1:" + port + "', subscribe: [{topic: 'spBv1.0/#'}]";
        Bridge first = bridge(settings);
        awaitConnected(1);
        try (Sensor sensor = new Sensor("tcp://127.0.0.1:" + port, null, null)) {
            SparkplugNode node = new SparkplugNode((topic, payload) -> assertThatCode(() ->
                            sensor.client.publish(topic, payload, 0, false).waitForCompletion(20_000))
                    .doesNotThrowAnyException());
            node.birth(0, 1);
            node.load(1);
            awaitStored("load 1.0");
            first.close();
            awaitConnected(0);
            node.unheard = true;
            node.load(-1);
            node.unheard = false;
            bridge(settings);
            awaitConnected(1);
            node.load(2);
            awaitStored("load 1.0", "load 2.0");
        }
    }

    private void awaitStored(String... samples) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(SparkplugNode.stored(fleet)).containsExactly(samples));
    }

    @Test
    void aMessageThatTheLogFailedComesAgain() throws Exception {
        startBroker("");
        fleet.holding = true;
        plainBridge();
        awaitConnected(1);
        publish(TOPIC, Stream.of("1"));
        awaitValues(1.0);
        fleet.holding = false;
        fleet.held.get(0).completeExceptionally(new UnavailableException("no broker", null));
        awaitValues(1.0, 1.0);
    }

    @Test
    void neitherBadPayloadsNorAnUndatedRetainedValueGetInTheWay() throws Exception {
        startBroker("max_queued_messages 0\n");
        try (Sensor sensor = new Sensor("tcp://127.0.0.1:" + port, null, null)) {
            sensor.client.publish(TOPIC, "99".getBytes(UTF_8), 1, true).waitForCompletion(20_000);
        }
        plainBridge();
        awaitConnected(1);
        publish(TOPIC, Stream.concat(Collections.nCopies(1500, "{oops").stream(), Stream.of("1")));
        awaitValues(1.0);
        assertThat(fleet.refused).hasSize(1500);
    }

    @Test
    void mapsFieldsAndReadsRefusedMessagesWithACorrectedMapping() throws Exception {
        startBroker("");
        String settings = "url: 'mqtt://127.0.0.1:" + port
                + "', subscribe: [{topic: 'logger/{n}/#', asset: 's{n}', time-field: ts, time-unit: ms, fields: {%s}},"
                + "{topic: fast, asset-field: id, channel: load, value-field: kN, time-field: at, rate: 2 Hz}, {topic: telegraf, format: line-protocol}, {topic: 'spBv1.0/#'}, {topic: 'ropetwin/v1/#'}]";
        Bridge wrong = bridge(settings.replace("%s", "load: force"));
        awaitConnected(1);
        publish(
                "logger/1/up",
                Stream.of(
                        "{\"rssi\": {\"a\": [1]}, \"data\": {\"cells\": [5, \"6.5\"], \"t\": 20}, \"ts\": 1767225600250}"));
        publish("fast", Stream.of("{\"kN\": [7, 8], \"id\": \"s1\", \"at\": \"2026-01-02T00:00:00Z\"}"));
        publish("telegraf", Stream.of("s1 load=9 1767225600000000000"));
        publish("spBv1.0/site/NDEATH/s1", Stream.of("gone"));
        publish("ropetwin/v1/s1/load", Stream.of("10"));
        awaitValues(7.0, 8.0, 9.0, 10.0);
        assertThat(fleet.reasons()).containsExactly("the payload has none of the mapped fields: force");

        wrong.close();
        bridge(settings.replace("%s", "load: data.cells.1, air: data.t"));
        assertThat(intake.resend("s1", null).sent()).isEqualTo(1);
        assertThat(fleet.samples())
                .contains(
                        "s1/load 2026-01-02T00:00:00.500Z 8.0",
                        "s1/load 2026-01-01T00:00:00.250Z 6.5",
                        "s1/air 2026-01-01T00:00:00.250Z 20.0");
    }

    @Test
    void speaksTlsWithAClientCertificateAndChecksTheBroker() throws Exception {
        Certificate certificate = Certificate.make(folder);
        int secure = port;
        choosePort();
        startBroker("listener " + secure + " 127.0.0.1\nrequire_certificate true\ncafile " + certificate.pem()
                + "\ncertfile " + certificate.pem() + "\nkeyfile " + certificate.key() + "\n");
        String rest = ":" + secure + "', certificate: '" + certificate.pem() + "', key: '" + certificate.key()
                + "', subscribe: [{topic: 'site/{asset}/{channel}'}]";
        String trusted = ", ca: '" + certificate.pem() + "'";
        bridge("url: 'mqtts://127.0.0.1" + rest + trusted);
        awaitConnected(1);
        publish(TOPIC, Stream.of("1"));
        awaitValues(1.0);

        for (String settings : List.of("url: 'mqtts://127.0.0.1" + rest, "url: 'mqtts://localhost" + rest + trusted)) {
            try (BridgeSession session =
                    new BridgeSession(spec(settings), (topic, message) -> new CompletableFuture<>())) {
                assertThatThrownBy(() -> session.open(new String[] {"#"}, () -> {}))
                        .hasCauseInstanceOf(javax.net.ssl.SSLHandshakeException.class);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ecparam -genkey -name prime256v1 -out own.key, BEGIN EC PRIVATE KEY",
        "genrsa -traditional -out own.key 2048, BEGIN RSA PRIVATE KEY"
    })
    void takesAKeyAsOpensslWritesIt(String making, String label) throws Exception {
        for (String arguments : List.of(
                making, "req -x509 -key own.key -subj /CN=bridge -addext subjectAltName=IP:127.0.0.1 -out own.pem")) {
            List<String> command =
                    new ArrayList<>(List.of(Outside.program("openssl").toString()));
            command.addAll(List.of(arguments.split(" ", -1)));
            assertThat(new ProcessBuilder(command)
                            .directory(folder.toFile())
                            .start()
                            .waitFor())
                    .isZero();
        }
        Path pem = folder.resolve("own.pem");
        Path key = folder.resolve("own.key");
        assertThat(key).content().contains(label);
        int secure = port;
        choosePort();
        startBroker("listener " + secure + " 127.0.0.1\nrequire_certificate true\ncafile " + pem + "\ncertfile " + pem
                + "\nkeyfile " + key + "\n");
        String settings =
                "url: 'mqtts://127.0.0.1:" + secure + "', subscribe: [{topic: a, asset: s1, channel: load}], ca: '"
                        + pem + "', certificate: '" + pem + "', key: '";
        try (BridgeSession session =
                new BridgeSession(spec(settings + key + "'"), (topic, message) -> new CompletableFuture<>())) {
            session.open(new String[] {"#"}, () -> {});
        }
        assertThatThrownBy(() -> spec(settings + pem + "'")).hasMessageContaining(".key: cannot be used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            url: 'mqtt://u:hidden@localhost'                                    | bridges.site.url: must be like
            url: 'mqtt://localhost'                                             | subscribe: is missing
            url: 'mqtt://localhost', ca: x.pem                                  | ca: has no effect
            url: 'mqtts://localhost', ca: x.pem                                 | cannot read x.pem
            url: 'mqtt://localhost', subscribe: [{topic: 'a/#'}]                | subscribe[0].asset: is missing
            url: 'mqtt://localhost', subscribe: [{topic: 'a/x{asset}'}]         | cannot be a level
            url: 'mqtt://localhost', subscribe: [{topic: a, asset: '{n}'}]      | no level named {n}
            url: 'mqtt://localhost', subscribe: [{topic: '$share/g/{asset}'}]   | not a shared one
            """)
    void aWrongSettingIsNamed(String settings, String message) {
        assertThatThrownBy(() -> spec(settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hidden");
    }

    @Test
    void aHostWithAnUnderscoreIsReachedByItsAddress() throws Exception {
        startBroker("");
        BridgeSpec spec =
                spec("url: 'mqtt://site_broker_1:" + port + "', subscribe: [{topic: 'site/{asset}/{channel}'}]");
        String url = spec.reachableUrl(host -> InetAddress.getByAddress(host, new byte[] {127, 0, 0, 1}));
        try (Sensor client = new Sensor(url, null, null)) {
            assertThat(client.client.isConnected()).isTrue();
        }
    }
}
