package org.ropetwin.cli.serve;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Json;

/** An MQTT client that behaves as a logger should: it sends a message again, to the next server, until it is acknowledged. */
final class Sensor implements AutoCloseable {
    private final List<String> servers;
    private MqttAsyncClient client;
    private int connections;

    Sensor(String... servers) {
        this.servers = List.of(servers);
    }

    static byte[] block(Instant start, double rateHz, double[] values) {
        return Json.bytes(Map.of("time", start.toString(), "rateHz", rateHz, "values", values));
    }

    /** True if the first try was acknowledged. */
    boolean deliver(String topic, byte[] payload) {
        long deadline = System.nanoTime() + 2 * Served.PATIENCE.toNanos();
        for (boolean first = true; ; first = false) {
            try {
                connected().publish(topic, payload, 1, false).waitForCompletion(40_000);
                return first;
            } catch (MqttException e) {
                close();
                if (System.nanoTime() > deadline || Thread.currentThread().isInterrupted()) {
                    throw new AssertionError("No server took a message for " + topic, e);
                }
                LockSupport.parkNanos(200_000_000);
            }
        }
    }

    private MqttAsyncClient connected() throws MqttException {
        if (client == null) {
            MqttConnectOptions options = new MqttConnectOptions();
            options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
            options.setUserName("sensor");
            options.setPassword(Served.TOKEN.toCharArray());
            client = new MqttAsyncClient(
                    servers.get(connections++ % servers.size()),
                    UUID.randomUUID().toString(),
                    new MemoryPersistence());
            client.connect(options).waitForCompletion(20_000);
        }
        return client;
    }

    @Override
    public void close() {
        MqttAsyncClient old = client;
        client = null;
        try {
            if (old != null && old.isConnected()) {
                old.disconnectForcibly(0, 0, false);
            }
            if (old != null) {
                old.close(true);
            }
        } catch (MqttException e) {
            // It was still connecting to a server that has gone, and is of no further use.
        }
    }
}
