package org.ropetwin.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.ropetwin.core.Json;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.access.OidcSettings;
import org.ropetwin.ingest.live.intake.Intake;

/** The real HTTP server on a {@link BareFleet}, and a client for it. */
final class TestServer implements AutoCloseable {
    static final String ADMIN = "a chosen admin token";
    static final String STAY = """
            kind: stay-cable
            length: 96 m
            rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels: {T1: {measures: tension, unit: kN}}
            """;

    final BareFleet fleet;
    final Access access;
    final Dashboard dashboard;
    final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    TestServer(Path scratch) {
        this(new Dashboard.Settings(
                "127.0.0.1", 0, null, Dashboard.Serves.ALL, new Dashboard.Limits(1 << 20, 64 << 20, 10_000), scratch));
    }

    TestServer(Dashboard.Settings settings) {
        this(settings, new BareFleet());
    }

    TestServer(Dashboard.Settings settings, BareFleet fleet) {
        this(settings, fleet, null);
    }

    TestServer(Dashboard.Settings settings, BareFleet fleet, OidcSettings oidc) {
        this.fleet = fleet;
        access = Access.open(fleet, ADMIN, oidc);
        dashboard = Dashboard.start(
                settings,
                new Dashboard.Parts(
                        fleet,
                        access,
                        new Intake(fleet),
                        null,
                        null,
                        new PrometheusMeterRegistry(PrometheusConfig.DEFAULT)));
    }

    record Answer(int status, HttpHeaders headers, String text) {
        JsonNode json() {
            return Json.read(text.getBytes(StandardCharsets.UTF_8), JsonNode.class);
        }

        String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        /** The detail, once this has been checked to be a problem document with that status. */
        String problem(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            assertThat(header("Content-Type")).isEqualTo("application/problem+json");
            assertThat(json().path("status").asInt()).isEqualTo(expected);
            return json().path("detail").asText();
        }
    }

    String origin() {
        return "http://127.0.0.1:" + dashboard.port();
    }

    HttpRequest.Builder request(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin() + path))
                .timeout(Duration.ofSeconds(60))
                .method(
                        method,
                        body.length == 0
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        return headers.length == 0 ? request : request.headers(headers);
    }

    Answer admin(String method, String path, String body, String... headers) {
        return send(request(method, path, body.getBytes(StandardCharsets.UTF_8), headers)
                .header("Authorization", "Bearer " + ADMIN));
    }

    Answer send(String method, String path, String body, String... headers) {
        return send(request(method, path, body.getBytes(StandardCharsets.UTF_8), headers));
    }

    /** The endless stream's body is left unread. */
    Answer send(HttpRequest.Builder request) {
        HttpResponse<InputStream> response = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream())
                .join();
        try (var body = response.body()) {
            boolean endless =
                    response.headers().firstValue("Content-Type").orElse("").startsWith("text/event-stream");
            return new Answer(
                    response.statusCode(),
                    response.headers(),
                    endless ? "" : new String(body.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        dashboard.close();
    }
}
