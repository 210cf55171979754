package org.ropetwin.dashboard.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Severity;
import org.ropetwin.dashboard.history.FollowedLog;
import org.ropetwin.testing.Outside;

class MqttPublisherTest {
    @Test
    void failsWhileTheBrokerIsDownAndDeliversAfterEachRestart(@TempDir Path folder) throws Exception {
        Path mosquitto = Outside.program("mosquitto");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path config = Files.writeString(
                folder.resolve("mosquitto.conf"), "listener " + port + " 127.0.0.1\nallow_anonymous true\n");
        String address = "tcp://127.0.0.1:" + port;
        AlertTransport transport = NotifierTest.targets("scada: {mqtt: '" + address + "', topic: site/alerts}")
                .get(0)
                .transport;
        for (int revision = 1; revision <= 2; revision++) {
            Notification notification = Notification.of(
                    FollowedLog.alert("stay-12~1", revision, Severity.DISCARD, true, 0, "x"),
                    "https://twin.example.org");
            assertThatThrownBy(() -> transport.send(notification))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(address);
            Process broker = new ProcessBuilder(mosquitto.toString(), "-c", config.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
            try (MqttClient listener = new MqttClient(address, "listener", new MemoryPersistence())) {
                await().ignoreExceptions().untilAsserted(listener::connect);
                Map<String, String> received = new ConcurrentHashMap<>();
                listener.subscribe(
                        "site/#",
                        1,
                        (topic, message) -> received.put(
                                topic,
                                Json.read(message.getPayload(), JsonNode.class)
                                        .path("id")
                                        .asText()));
                transport.send(notification);
                await().untilAsserted(
                                () -> assertThat(received).isEqualTo(Map.of("site/alerts/stay-12", notification.id())));
                listener.disconnect(0);
            } finally {
                broker.destroyForcibly().waitFor();
            }
        }
    }
}
