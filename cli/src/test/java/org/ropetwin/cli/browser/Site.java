package org.ropetwin.cli.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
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

    void define(String id, String yaml) {
        served.put("/assets/" + id, yaml.getBytes(UTF_8)).json();
    }

    void post(String id, String route, Object body) {
        served.post("/assets/" + id + "/" + route, body).json();
    }

    void post(String route, Object body) {
        served.post(route, body).json();
    }

    JsonNode twin(String id) {
        return served.twin(id);
    }

    @Override
    public void close() {
        served.close();
    }
}
