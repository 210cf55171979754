package org.ropetwin.ingest.live.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.ingest.live.Certificate;
import org.ropetwin.ingest.live.NotedFleet;
import org.ropetwin.ingest.live.Sensor;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.ingest.live.intake.Sender;
import org.ropetwin.ingest.live.payload.BinaryBlock;
import org.ropetwin.mechanics.BadInputException;

class MqttEndpointTest {
    private static final String LOAD = "ropetwin/v1/s1/load";

    private final NotedFleet fleet = new NotedFleet().define("s1").define("s2");
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final Intake intake = new Intake(fleet, meters);
    private final Map<String, Predicate<String>> granted = new ConcurrentHashMap<>(Map.of("token", "s1"::equals));
    private final SensorTokens tokens =
            secret -> Optional.ofNullable(granted.get(secret)).map(maySend -> new Sender("logger", maySend));
    private final MqttEndpoint endpoint =
            MqttEndpoint.start(new MqttEndpoint.Settings("127.0.0.1", 0, null, null), intake, tokens);

    @AfterEach
    void stop() {
        endpoint.close();
    }

    private Sensor sensor(String password) throws MqttException {
        return new Sensor("tcp://127.0.0.1:" + endpoint.port(), password, null);
    }

    /** The endpoint answers in order, so whatever it sent earlier has arrived once this returns. */
    private static void roundTrip(Sensor sensor) throws MqttException {
        sensor.client.unsubscribe("nothing").waitForCompletion(20_000);
    }

    @Test
    void acknowledgesOnlyWhatIsStoredAndInOrder() throws Exception {
        fleet.holding = true;
        try (Sensor sensor = sensor("token")) {
            IMqttToken first = sensor.send(LOAD, "1");
            IMqttToken second = sensor.send(LOAD, "2");
            IMqttToken refused = sensor.send(LOAD, "x");
            await().until(() -> fleet.refused.size() == 1);
            fleet.held.get(1).complete(null);
            roundTrip(sensor);
            assertThat(List.of(first, second, refused)).noneMatch(IMqttToken::isComplete);

            fleet.held.get(0).complete(null);
            refused.waitForCompletion(20_000);
            assertThat(List.of(first, second)).allMatch(IMqttToken::isComplete);
        }
    }

    @Test
    void closesTheConnectionWhenTheLogFails() throws Exception {
        fleet.holding = true;
        try (Sensor sensor = sensor("token")) {
            IMqttToken sent = sensor.send(LOAD, "1");
            await().until(() -> fleet.held.size() == 1);
            fleet.held.get(0).completeExceptionally(new UnavailableException("no broker", null));
            assertThatThrownBy(() -> sent.waitForCompletion(20_000)).hasMessageContaining("Connection lost");
            await().untilAsserted(() -> assertThat(
                            meters.get("ropetwin.mqtt.connections").gauge().value())
                    .isZero());
        }
    }

    @Test
    void aBurstAfter1500BadPayloadsIsAllDelivered() throws Exception {
        try (Sensor sensor = sensor("token")) {
            for (int i = 0; i < 2000; i++) {
                sensor.send(LOAD, i < 1500 ? "{oops" : Integer.toString(i));
            }
            sensor.client.publish(LOAD, "2000".getBytes(UTF_8), 2, false).waitForCompletion(20_000);
        }
        assertThat(fleet.values())
                .isEqualTo(IntStream.rangeClosed(1500, 2000)
                        .asDoubleStream()
                        .boxed()
                        .toList());
        assertThat(fleet.refused).hasSize(1500);
        assertThat(meters.counter("ropetwin.ingest.refused", "source", "mqtt").count())
                .isEqualTo(1500);
    }

    @Test
    void stopsReadingWhileTheLogIsBehindAndLosesNothing() throws Exception {
        fleet.holding = true;
        byte[] block = BinaryBlock.encode(Times.parse("", "2026-01-01"), 100, new double[16_000]);
        int fit = MqttConnection.MOST_WAITING_BYTES / block.length;
        try (Sensor sensor = sensor("token");
                Sensor other = sensor("token")) {
            for (int i = 0; i < 4 * fit; i++) {
                sensor.client.publish(LOAD, block, 1, false);
            }
            await().until(() -> fleet.held.size() >= fit);
            for (int i = 0; i < 200; i++) {
                roundTrip(other);
            }
            assertThat(fleet.held.size()).isLessThan(2 * fit);

            fleet.holding = false;
            List.copyOf(fleet.held).forEach(stored -> stored.complete(null));
            sensor.deliver(LOAD, "1");
            assertThat(fleet.blocks).hasSize(4 * fit + 1);
        }
    }

    @Test
    void aTokenIsNeededCoversOnlyItsAssetsAndStopsWhenRevoked() throws Exception {
        assertThatThrownBy(() -> sensor(null)).isInstanceOf(MqttSecurityException.class);
        assertThatThrownBy(() -> sensor("wrong")).isInstanceOf(MqttSecurityException.class);
        try (Sensor sensor = sensor("token")) {
            sensor.deliver("ropetwin/v1/s2/load", "1");
            sensor.deliver("elsewhere", "2");
            granted.clear();
            assertThatThrownBy(() -> sensor.deliver(LOAD, "3")).isInstanceOf(MqttException.class);
        }
        assertThat(fleet.blocks).isEmpty();
        assertThat(String.join("\n", fleet.reasons()))
                .contains("may not send readings for 's2'", "'elsewhere' names no asset");
    }

    @Test
    void aSilentConnectionEndsWithItsToken() throws Exception {
        granted.put("lasting", "s1"::equals);
        try (Sensor silent = sensor("token");
                Sensor other = sensor("lasting")) {
            granted.remove("token");
            await().until(() -> !silent.client.isConnected());
            other.deliver(LOAD, "2");
        }
        assertThat(fleet.values()).containsExactly(2.0);
    }

    @Test
    void aMessagePastTheLimitClosesOnlyItsConnection() throws Exception {
        try (Sensor sensor = sensor("token");
                Sensor other = sensor("token")) {
            assertThatThrownBy(() -> sensor.deliver(LOAD, " ".repeat(MqttEndpoint.LARGEST_MESSAGE) + "1"))
                    .hasMessageContaining("Connection lost");
            other.deliver(LOAD, "2");
        }
        assertThat(fleet.values()).containsExactly(2.0);
    }

    @Test
    void speaksTls(@TempDir Path folder) throws Exception {
        Certificate certificate = Certificate.make(folder);
        try (MqttEndpoint secure = MqttEndpoint.start(
                        new MqttEndpoint.Settings("127.0.0.1", 0, certificate.pem(), certificate.key()),
                        intake,
                        tokens);
                Sensor sensor = new Sensor("ssl://127.0.0.1:" + secure.port(), "token", certificate.trusting())) {
            sensor.deliver(LOAD, "7");
            assertThatThrownBy(() -> new Sensor("tcp://127.0.0.1:" + secure.port(), "token", null))
                    .isInstanceOf(MqttException.class);
        }
        assertThat(fleet.values()).containsExactly(7.0);
        assertThatThrownBy(() -> MqttEndpoint.start(
                        new MqttEndpoint.Settings("127.0.0.1", 0, certificate.key(), certificate.pem()),
                        intake,
                        tokens))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Check the certificate");
    }

    @Test
    void aBusyPortIsNamed() {
        assertThatThrownBy(() -> MqttEndpoint.start(
                        new MqttEndpoint.Settings("127.0.0.1", endpoint.port(), null, null), intake, tokens))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("port " + endpoint.port(), "--mqtt-port");
    }
}
