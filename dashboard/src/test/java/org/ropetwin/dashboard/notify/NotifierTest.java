package org.ropetwin.dashboard.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.dashboard.history.FollowedLog;
import org.ropetwin.mechanics.BadInputException;

class NotifierTest {
    private static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    private record Call(String path, Headers headers, byte[] body, int status) {
        String alert() {
            return Json.read(body, JsonNode.class).at("/alert/id").asText();
        }
    }

    private final FollowedLog log = new FollowedLog();
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private volatile ToIntFunction<Call> receiver = call -> 204;
    private Instant now = Instant.parse("2026-03-01T00:00:00Z");
    private HttpServer server;

    @BeforeEach
    void listen() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            Call call = new Call(
                    exchange.getRequestURI().getPath(),
                    exchange.getRequestHeaders(),
                    exchange.getRequestBody().readAllBytes(),
                    0);
            int status = receiver.applyAsInt(call);
            calls.add(new Call(call.path(), call.headers(), call.body(), status));
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    static List<Target> targets(String yaml) {
        return Target.read(new Fields("notify", Documents.parse(yaml.getBytes(UTF_8), "test")));
    }

    private String hook(String name) {
        return name + ":\n  webhook: http://127.0.0.1:" + server.getAddress().getPort() + "/" + name
                + "?key=hunter2\n  secret: " + SECRET + "\n";
    }

    private Notifier start(String yaml) {
        return Notifier.start(log.fleet(), targets(yaml), "https://twin.example.org", () -> now);
    }

    private Alert alert(String id) {
        return FollowedLog.alert(id, 1, Severity.DISCARD, true, Times.micros(now), "26 wires broken");
    }

    private List<String> received(String name) {
        return calls.stream()
                .filter(call -> call.status() == 204 && call.path().equals("/" + name))
                .map(Call::alert)
                .toList();
    }

    private void feedEachMinute(int times) {
        for (int i = 0; i < times; i++) {
            now = now.plusSeconds(60);
            log.feed();
        }
    }

    @Test
    void signsAsTheStandardWebhooksLibrariesDo() {
        Webhook webhook = (Webhook) targets(hook("a")).get(0).transport;
        // The example that those libraries test themselves with.
        assertThat(webhook.signature(
                        "msg_p5jXN8AQM9LWM0D4loKWxJek", 1614265330, "{\"test\": 2432232314}".getBytes(UTF_8)))
                .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
        start(hook("a"));
        log.append(alert("stay-12~1"));
        log.feed();
        Call call = calls.get(0);
        String id = call.headers().getFirst("webhook-id");
        assertThat(Json.read(call.body(), JsonNode.class).path("id").asText()).isEqualTo(id);
        assertThat(call.headers().getFirst("webhook-signature"))
                .isEqualTo(webhook.signature(
                        id, Long.parseLong(call.headers().getFirst("webhook-timestamp")), call.body()));
    }

    @Test
    void sendsOnlyWhatIsAnnouncedAndSeriousEnough() {
        start(hook("all") + hook("grave") + "  severity: critical");
        long time = Times.micros(now);
        log.append(
                FollowedLog.alert("a~1", 1, Severity.WARNING, true, time, ""),
                FollowedLog.alert("a~1", 2, Severity.CRITICAL, true, time, ""),
                FollowedLog.alert("a~1", 3, Severity.CRITICAL, false, time, ""));
        log.feed();
        assertThat(received("all")).hasSize(2);
        assertThat(received("grave")).hasSize(1);
        assertThat(calls.stream()
                        .map(call -> call.headers().getFirst("webhook-id"))
                        .distinct())
                .hasSize(2);
    }

    @Test
    void aFailingTargetShowsHoldsUpNoOtherAndCatchesUpAfterARestart() {
        receiver = call -> call.path().equals("/down") && call.alert().equals("a~2") ? 503 : 204;
        Notifier notifier = start(hook("down") + hook("up"));
        log.append(alert("a~1"), alert("a~2"), alert("a~3"));
        feedEachMinute(8);
        log.feed();
        assertThat(received("up")).containsExactly("a~1", "a~2", "a~3");
        assertThat(received("down")).containsExactly("a~1");
        Delivery down = Delivery.all(log.fleet()).get(0);
        assertThat(down)
                .extracting(
                        Delivery::state, Delivery::attempts, Delivery::waiting, Delivery::failingSince, Delivery::error)
                .containsExactly(
                        Delivery.State.FAILING, 8, "a~2", "2026-03-01T00:01:00Z", "127.0.0.1 answered HTTP 503");
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        notifier.bindTo(meters);
        assertThat(meters.scrape().lines())
                .contains(
                        "ropetwin_delivery_failing{target=\"down\"} 1.0",
                        "ropetwin_delivery_failing{target=\"up\"} 0.0",
                        "ropetwin_delivery_failures_total{target=\"down\"} 8.0",
                        "ropetwin_deliveries_total{target=\"down\"} 1.0",
                        "ropetwin_deliveries_given_up_total{target=\"down\"} 0.0");

        notifier.close();
        receiver = call -> 204;
        start(hook("down") + hook("up"));
        log.feed();
        assertThat(received("down")).containsExactly("a~1", "a~1", "a~2", "a~3");
        assertThat(calls.stream()
                        .map(call -> call.headers().getFirst("webhook-id"))
                        .distinct())
                .as("a repeat keeps its id")
                .hasSize(3);
        assertThat(Delivery.all(log.fleet())).extracting(Delivery::state).containsOnly(Delivery.State.OK);
    }

    @Test
    void oneNotificationThatIsAlwaysRefusedIsListedAndPassed() {
        receiver = call -> call.alert().equals("a~1") ? 422 : 204;
        start(hook("picky"));
        log.append(alert("a~1"), alert("a~2"));
        feedEachMinute(4);
        assertThat(received("picky")).isEmpty();
        feedEachMinute(1);
        assertThat(received("picky")).containsExactly("a~2");
        assertThat(Delivery.all(log.fleet()).get(0).refused())
                .extracting(Delivery.Refused::alert)
                .containsExactly("a~1");
    }

    @Test
    void aNewTargetIsNotSentThePastButAnOldOneGetsWhatItMissed() {
        start(hook("old") + hook("gone")).close();
        log.append(alert("a~1"));
        now = now.plusSeconds(1);
        start(hook("old") + hook("new"));
        log.append(alert("a~2"));
        log.feed();
        assertThat(received("old")).containsExactly("a~1", "a~2");
        assertThat(received("new")).containsExactly("a~2");
        assertThat(Delivery.all(log.fleet()))
                .extracting(Delivery::state)
                .containsExactly(Delivery.State.REMOVED, Delivery.State.OK, Delivery.State.OK);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: {webhok: x}                                                        | notify.a.webhok: unknown key
            a: {webhook: "https://example.org/hunter2"}                           | notify.a.secret: is missing
            a: {webhook: "https://example.org", secret: hunter2}                  | notify.a.secret: must be 16 bytes
            a: {webhook: "ftp://example.org/hunter2", secret: x}                  | notify.a.webhook: must be an address
            a: {mqtt: "tcp://me:hunter2@example.org"}                             | notify.a.mqtt: must be an address
            a: {mqtt: "tcp://example.org", topic: "a/+"}                          | notify.a.topic: must be like
            a: {mqtt: "tcp://example.org", email: a@example.org}                  | notify.a.mqtt: a target needs exactly one
            a: {email: nobody, from: a@example.org, smtp: "smtp://example.org"}   | notify.a.email: 'nobody' is not
            a b: {}                                                               | notify.a b: a target's name
            """)
    void refusesBadSettingsByNameWithoutTheirSecrets(String yaml, String problem) {
        assertThatThrownBy(() -> targets(yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(problem)
                .hasMessageNotContaining("hunter2");
    }
}
