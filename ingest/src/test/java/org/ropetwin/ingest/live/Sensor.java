package org.ropetwin.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import javax.net.SocketFactory;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A Paho client that publishes. */
public final class Sensor implements AutoCloseable {
    public final MqttAsyncClient client;

    public Sensor(String url, String password, SocketFactory tls) throws MqttException {
        client = new MqttAsyncClient(url, "sensor-" + UUID.randomUUID(), new MemoryPersistence());
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setMaxInflight(5000);
        options.setSocketFactory(tls);
        if (password != null) {
            options.setUserName("sensor");
            options.setPassword(password.toCharArray());
        }
        client.connect(options).waitForCompletion(20_000);
    }

    public IMqttToken send(String topic, String payload) throws MqttException {
        return client.publish(topic, payload.getBytes(UTF_8), 1, false);
    }

    public void deliver(String topic, String payload) throws MqttException {
        send(topic, payload).waitForCompletion(20_000);
    }

    @Override
    public void close() throws MqttException {
        client.disconnectForcibly(0, 1, client.isConnected());
        client.close(true);
    }
}
