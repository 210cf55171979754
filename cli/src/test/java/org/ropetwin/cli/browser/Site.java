package org.ropetwin.cli.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.ropetwin.cli.Served;

/** The service behind the pages, as sensors and scripts reach it. Every call must succeed. */
final class Site implements AutoCloseable {
    private final Served served;

    Site(Served served) {
        this.served = served;
    }

    Served served() {
        return served;
    }

    String url() {
        return served.url();
    }

    String signInLink() {
        return url() + "/#token=" + Served.TOKEN;
    }

    /** The sign-in link of a new token. */
    String signInLink(String name, String role) {
        JsonNode made =
                served.post("/tokens", Map.of("name", name, "role", role)).json();
        return url() + "/#token=" + made.get("token").asText();
    }

    void define(String id, String yaml) {
        served.put("/assets/" + id, yaml.getBytes(UTF_8)).json();
    }

    void post(String id, String route, Object body) {
        served.post("/assets/" + id + "/" + route, body).json();
    }

    void post(String route, Object body) {
        served.post(route, body).json();
    }

    void publish(String topic, String payload) throws MqttException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setUserName("sensor");
        options.setPassword(Served.TOKEN.toCharArray());
        try (MqttClient sensor = new MqttClient(served.mqttUrl(), "sensor", new MemoryPersistence())) {
            sensor.connect(options);
            sensor.publish(topic, payload.getBytes(UTF_8), 1, false);
            sensor.disconnect();
        }
    }

    JsonNode twin(String id) {
        return served.twin(id);
    }

    @Override
    public void close() {
        served.close();
    }
}
