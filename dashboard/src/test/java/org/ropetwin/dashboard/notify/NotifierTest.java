package org.ropetwin.dashboard.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.ropetwin.core.view.Alert.State.UNACKNOWLEDGED;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.dashboard.history.FollowedLog;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.testing.Outside;

class NotifierTest {
    private static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    private record Call(String path, Headers headers, byte[] body, int status) {
        String alert() {
            return Json.read(body, JsonNode.class).at("/alert/id").asText();
        }
    }

    private final AlertLog log = new AlertLog();
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private volatile ToIntFunction<Call> receiver = call -> 204;
    private volatile Instant now = Instant.parse("2026-03-01T00:00:00Z");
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
            if (status == 404) {
                exchange.sendResponseHeaders(status, 0);
                exchange.getResponseBody().write(("Cannot POST\n" + exchange.getRequestURI()).getBytes(UTF_8));
            } else {
                exchange.sendResponseHeaders(status, -1);
            }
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
        assertThat(received("down")).containsExactly("a~1", "a~2", "a~3");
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

    /** A first revision, of the rule and in the state given. */
    private Alert raised(String id, String rule, Alert.State state) {
        return revise(alert(id), rule, state, true, 1, List.of(step(Alert.Action.RAISED)));
    }

    private Alert.Step step(Alert.Action action) {
        return new Alert.Step(now.toString(), "someone", action, null);
    }

    /** Appends the alert's next revision. */
    private Alert then(Alert before, Alert.Action action, Alert.State state, boolean announce) {
        List<Alert.Step> audit =
                Stream.concat(before.audit().stream(), Stream.of(step(action))).toList();
        Alert next = revise(before, before.rule(), state, announce, before.revision() + 1, audit);
        log.append(next);
        return next;
    }

    private static Alert revise(
            Alert alert, String rule, Alert.State state, boolean announce, int revision, List<Alert.Step> audit) {
        return new Alert(
                alert.id(),
                alert.asset(),
                rule,
                alert.subject(),
                alert.severity(),
                state,
                true,
                false,
                alert.occurred(),
                null,
                alert.raised(),
                alert.message(),
                alert.evidence(),
                null,
                null,
                revision,
                announce,
                audit);
    }

    private void define(String id, String structure) {
        String stay = """
                id: %s
                kind: stay-cable
                structure: %s
                length: 96 m
                rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels: {T1: {measures: tension, unit: kN}}
                """.formatted(id, structure);
        log.assets.put(id, AssetFile.parse(Documents.parse(stay.getBytes(UTF_8), id)));
    }

    @Test
    void theJsonKeepsItsFieldsAndSaysTheEvidenceInWords() {
        start(hook("a"));
        log.append(alert("stay-12~1"));
        log.feed();
        JsonNode body = Json.read(calls.get(0).body(), JsonNode.class);
        assertThat(body.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("version", "id", "time", "alert", "link", "kind", "evidence", "text");
        assertThat(body.path("evidence")).hasToString("[{\"title\":\"Strength left\",\"value\":\"89.0 %\"}]");
        assertThat(body.path("text").asText())
                .contains(
                        "26 wires broken",
                        "Strength left: 89.0 %",
                        body.path("link").asText());
    }

    @Test
    void routesByStructureAndRuleAndListsWhatReachesNobody() {
        define("n", "North bridge");
        define("s", "South bridge");
        Notifier notifier = start(
                hook("north") + "  structures: [North bridge, Nort bridge]\n" + hook("loads") + "  rules: overload");
        String own = Structures.key("North bridge") + "~1";
        log.append(
                alert("n~1"),
                raised(own, "deck-shift", UNACKNOWLEDGED),
                raised("s~1", "overload", UNACKNOWLEDGED),
                alert("s~2"));
        log.feed();
        assertThat(received("north")).containsExactly("n~1", own);
        assertThat(received("loads")).containsExactly("s~1");
        assertThat(notifier.routing().unrouted()).extracting(Alert::id).containsExactly("s~2");
        assertThat(notifier.routing().targets().get(0).unknownStructures()).containsExactly("Nort bridge");
    }

    @Test
    void anAlertThatOvertakesItsDefinitionWaitsAndADeletedRopesIsPassed() {
        start(hook("north") + "  structures: North bridge");
        log.append(alert("n~1"), alert("deleted~1"), alert("n~2"));
        log.feed();
        define("n", "North bridge");
        feedEachMinute(2);
        assertThat(received("north")).containsExactly("n~1", "n~2");
    }

    @Test
    void everyRuleInTheManualCanBeNamed() throws IOException {
        String manual = Files.readString(Outside.root().resolve("docs/alerts.md"));
        List<String> rules = manual.substring(manual.indexOf("## Rules"), manual.indexOf("## Excursions"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(line -> Stream.of(line.split("\\|", -1)[1].split(",", -1)))
                .map(name -> name.replace("`", "").strip())
                .toList();
        assertThat(targets(hook("a") + "  rules: " + rules).get(0).interest.rules())
                .hasSizeGreaterThan(40);
    }

    @Test
    void lostOffsetsNeitherRepeatNorLose() {
        Notifier notifier = start(hook("a"));
        log.append(alert("a~1"), alert("a~2"));
        log.feed();
        notifier.close();
        log.append(alert("a~3"));
        log.offsets.clear();
        start(hook("a"));
        log.feed();
        assertThat(received("a")).containsExactly("a~1", "a~2", "a~3");
    }

    @Test
    void theOffsetsOfAnEarlierReleaseAreTakenOver() {
        log.append(alert("a~1"));
        log.offsets.put("notify-a", 1);
        start(hook("a"));
        log.feed();
        log.offsets.clear();
        log.append(alert("a~2"));
        log.feed();
        assertThat(received("a")).containsExactly("a~2");
    }

    @Test
    void aLogThatWasCutShortHidesNothingNew() {
        start(hook("a"));
        log.append(alert("a~1"), alert("a~2"));
        log.feed();
        log.log.remove(1);
        log.offsets.clear();
        now = now.plusSeconds(1);
        log.append(alert("b~1"));
        log.feed();
        assertThat(received("a")).containsExactly("a~1", "a~2", "b~1");
    }

    private Notifier startEscalating() {
        return start(hook("chief") + "  escalate-after: 10 min");
    }

    @Test
    void escalatesOnceWhatNobodyAnsweredWhateverRestartsComeBetween() {
        Notifier notifier = startEscalating();
        Alert[] alerts = {alert("ignored~1"), alert("seen~1"), alert("shelved~1"), alert("closed~1"), alert("peak~1")};
        log.append(alerts);
        log.append(revise(alert("late~1"), "overload", UNACKNOWLEDGED, false, 1, List.of(step(Alert.Action.RAISED))));
        feedEachMinute(5);
        then(alerts[0], Alert.Action.COMMENTED, UNACKNOWLEDGED, false);
        then(alerts[1], Alert.Action.ACKNOWLEDGED, Alert.State.ACKNOWLEDGED, false);
        then(alerts[2], Alert.Action.SHELVED, Alert.State.SHELVED, false);
        then(alerts[3], Alert.Action.CLOSED, Alert.State.CLOSED, false);
        then(alerts[4], Alert.Action.RETURNED, Alert.State.RETURNED_UNACKNOWLEDGED, false);
        notifier.close();
        notifier = startEscalating();
        feedEachMinute(4);
        assertThat(received("chief")).isEmpty();
        feedEachMinute(1);
        assertThat(received("chief")).containsExactlyInAnyOrder("ignored~1", "peak~1");
        notifier.close();
        log.offsets.clear();
        startEscalating();
        feedEachMinute(30);
        assertThat(received("chief")).hasSize(2);
    }

    @Test
    void anAlertThatIsLoweredOutOfATargetsInterestDoesNotEscalate() {
        start(hook("chief") + "  escalate-after: 10 min\n  severity: critical");
        Alert lowered = FollowedLog.alert("a~1", 2, Severity.WARNING, false, Times.micros(now), "");
        log.append(
                alert("a~1"), alert("a~2"), revise(lowered, lowered.rule(), UNACKNOWLEDGED, false, 2, lowered.audit()));
        feedEachMinute(11);
        assertThat(received("chief")).containsExactly("a~2");
    }

    @Test
    void theClockStartsAgainWhenAnAnsweredAlertNeedsAttentionAnew() {
        startEscalating();
        Alert worse = alert("worse~1");
        Alert back = alert("back~1");
        log.append(worse, back);
        feedEachMinute(9);
        worse = then(worse, Alert.Action.ACKNOWLEDGED, Alert.State.ACKNOWLEDGED, false);
        worse = then(worse, Alert.Action.WORSENED, UNACKNOWLEDGED, true);
        back = then(back, Alert.Action.SHELVED, Alert.State.SHELVED, false);
        then(back, Alert.Action.UNSHELVED, UNACKNOWLEDGED, false);
        now = now.plusSeconds(60);
        log.feedUpTo(2);
        assertThat(received("chief")).as("while it has yet to read the answers").isEmpty();
        feedEachMinute(8);
        assertThat(received("chief")).isEmpty();
        feedEachMinute(1);
        assertThat(received("chief")).containsExactlyInAnyOrder("worse~1", "back~1");
        then(worse, Alert.Action.ESCALATED, UNACKNOWLEDGED, true);
        log.feed();
        assertThat(received("chief")).as("once told, it hears of worse at once").hasSize(3);
    }

    @Test
    void anEscalationThatFailsIsDroppedOnceAnsweredAndATestClearsTheFailure() {
        receiver = call -> 503;
        Notifier notifier = startEscalating();
        Alert alert = alert("a~1");
        log.append(alert);
        feedEachMinute(11);
        assertThat(notifier.obstacle()).contains("Notifications to chief are not going out.");
        then(alert, Alert.Action.ACKNOWLEDGED, Alert.State.ACKNOWLEDGED, false);
        receiver = call -> 204;
        feedEachMinute(2);
        assertThat(received("chief")).isEmpty();
        assertThat(notifier.obstacle()).isEmpty();
        assertThat(notifier.test("chief", "ann"))
                .contains(new Notifier.Tested("chief", true, "127.0.0.1 answered HTTP 204"));
        assertThat(Delivery.all(log.fleet()).get(0).state()).isEqualTo(Delivery.State.OK);
    }

    @Test
    void aTestSaysWhatTheReceiverSaidWithoutTheAddress() {
        receiver = call -> 404;
        Notifier notifier = start(hook("a") + "  severity: discard");
        assertThat(notifier.test("a", "ann"))
                .contains(new Notifier.Tested("a", false, "127.0.0.1 answered HTTP 404: Cannot POST /a?key=***"));
        assertThat(notifier.test("b", "ann")).isEmpty();
        server.stop(0);
        assertThat(notifier.test("a", "ann")).map(Notifier.Tested::answer).contains("127.0.0.1: cannot connect");
    }

    @Test
    void newsOfTheServiceNeedsNoLogAndIsTriedAgain() {
        receiver = call -> calls.isEmpty() ? 503 : 204;
        try (Notifier notifier = start(hook("north") + "  structures: North\n" + hook("loads") + "  rules: overload\n"
                + hook("chief") + "  escalate-after: 1 s")) {
            notifier.tell("twins-stalled-began", Severity.CRITICAL, "The twins have stalled.");
            await().until(() -> !received("north").isEmpty());
        }
        assertThat(calls).extracting(Call::path).containsExactly("/north", "/north");
        assertThat(Json.read(calls.get(1).body(), JsonNode.class)
                        .at("/alert/message")
                        .asText())
                .isEqualTo("The twins have stalled.");
    }

    @Test
    void theHeartbeatWaitsOutTroubleWithTheServiceOrATarget() {
        log.troubles.add(new Trouble(Trouble.Kind.TWINS_STALLED, "The twins have stalled."));
        receiver = call -> call.path().equals("/a") ? 503 : 204;
        try (Notifier notifier = start(hook("a"))) {
            log.feed();
            String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/pulse";
            notifier.beat(Heartbeat.Schedule.read(new Fields("heartbeat", Json.tree(Map.of("url", url)))));
            await().until(() -> "Held back. The twins have stalled."
                    .equals(notifier.routing().heartbeat().problem()));
            log.append(alert("a~1"));
            log.feed();
            log.troubles.clear();
            await().until(() -> notifier.routing().heartbeat().problem().contains("to a are not going out"));
            assertThat(calls).extracting(Call::path).containsOnly("/a");
            receiver = call -> 204;
            feedEachMinute(1);
            await().untilAsserted(() -> assertThat(calls).extracting(Call::path).endsWith("/pulse"));
        }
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
            a: {slack: "hunter2"}                                                 | notify.a.slack: must be an address
            a: {teams: "https://example.org", secret: hunter2}                    | notify.a.secret: unknown key
            a: {slack: "https://example.org", rules: [overlod]}                   | notify.a.rules: 'overlod' is not known
            a: {slack: "https://example.org", structures: []}                     | notify.a.structures: must be a name
            a: {slack: "https://example.org", escalate-after: 30}                 | notify.a.escalate-after:
            a: {slack: "https://example.org", escalate-after: 1 h, rules: service} | notify.a.rules: nobody can
            a b: {}                                                               | notify.a b: a target's name
            """)
    void refusesBadSettingsByNameWithoutTheirSecrets(String yaml, String problem) {
        assertThatThrownBy(() -> targets(yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(problem)
                .hasMessageNotContaining("hunter2");
    }
}
