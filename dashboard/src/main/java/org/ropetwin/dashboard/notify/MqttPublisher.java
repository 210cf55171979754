package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;

/** Publishes JSON at QoS 1 to a topic for each asset. Alerts are rare, so each has a connection of its own, and none goes stale. */
final class MqttPublisher implements AlertTransport {
    static final List<String> KEYS = List.of("mqtt", "topic", "username", "password");

    private final String broker;
    private final String topic;
    private final MqttConnectOptions options = new MqttConnectOptions();

    MqttPublisher(Fields fields) {
        URI address =
                AlertTransport.address(fields, "mqtt", "tcp://broker.example.org:1883", "tcp", "ssl", "mqtt", "mqtts");
        broker = (List.of("ssl", "mqtts").contains(address.getScheme()) ? "ssl://" : "tcp://") + address.getAuthority();
        topic = fields.optionalText("topic").orElse("ropetwin/alerts");
        if (!topic.matches("[^$+#\\p{Cc}][^+#\\p{Cc}]{0,200}") || topic.endsWith("/")) {
            throw fields.error("topic", "must be like ropetwin/alerts, without +, # or a slash at the end");
        }
        if (fields.has("username") || fields.has("password")) {
            options.setUserName(fields.text("username"));
            fields.optionalText("password").ifPresent(password -> options.setPassword(password.toCharArray()));
        }
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout((int) TIMEOUT.toSeconds());
    }

    @Override
    public String send(Notification notification) throws IOException {
        try {
            MqttAsyncClient client = new MqttAsyncClient(
                    broker, "ropetwin" + UUID.randomUUID().toString().substring(24), new MemoryPersistence());
            try {
                client.connect(options).waitForCompletion(TIMEOUT.toMillis());
                client.publish(topic + "/" + notification.alert().asset(), Json.bytes(notification), 1, false)
                        .waitForCompletion(TIMEOUT.toMillis());
                return broker + " acknowledged it";
            } finally {
                client.disconnectForcibly(0, 1000, client.isConnected());
                client.close(true);
            }
        } catch (MqttException e) {
            throw new IOException(broker + ": " + AlertTransport.reason(e), e);
        }
    }
}
