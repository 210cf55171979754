package org.ropetwin.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.dashboard.access.OidcSettings;
import org.ropetwin.testing.Outside;

/** Sign-in at npm's oidc-provider, through two instances that share their tables as a cluster's do. */
class OidcSignInTest {
    /** Stands for a load balancer. Nothing is sent there: the tests take each request to an instance. */
    private static final String PUBLIC = "https://ropetwin.invalid";

    private static final String OIDC = "/api/v1/session/oidc";
    private static final String CLIENT = "client-id: ropetwin, client-secret: 'a secret: 100% for tests'";
    private static final LocalFleet FLEET = new LocalFleet();

    @TempDir
    static Path scratch;

    private static Process provider;
    private static String issuer;
    private static TestServer one;
    private static TestServer other;

    @BeforeAll
    static void start() throws IOException {
        Outside.requireNodePackage("oidc-provider");
        provider = new ProcessBuilder(
                        Outside.program("node").toString(),
                        Outside.root()
                                .resolve("dashboard/src/test/js/provider.mjs")
                                .toString(),
                        PUBLIC + OIDC + "/callback")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        issuer = provider.inputReader(UTF_8)
                .lines()
                .filter(line -> line.startsWith("http"))
                .findFirst()
                .orElseThrow();
        one = instance(issuer, CLIENT);
        other = instance(issuer, CLIENT);
    }

    @AfterAll
    static void stop() {
        if (provider != null) {
            provider.destroy();
            one.close();
            other.close();
        }
        FLEET.close();
    }

    private static TestServer instance(String at, String client) {
        String section = """
                {issuer: '%s', %s, groups: [{group: staff, role: viewer},
                  {group: north-team, role: engineer, structures: [North]}, {group: east-team, role: engineer, structures: [East]}]}
                """.formatted(at, client);
        return new TestServer(
                new Dashboard.Settings("127.0.0.1", 0, null, Dashboard.Serves.ALL, Dashboard.Limits.DEFAULT, scratch),
                FLEET,
                OidcSettings.read(new Fields("oidc", Documents.parse(section.getBytes(UTF_8), "oidc")), PUBLIC));
    }

    /** Keeps cookies, and follows the provider's redirects. */
    private static final class Visitor {
        final Map<String, String> cookies = new HashMap<>();

        TestServer.Answer send(String method, String address, String body) {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address))
                    .method(method, HttpRequest.BodyPublishers.ofString(body))
                    .headers(
                            "Content-Type",
                            "application/x-www-form-urlencoded",
                            "X-Requested-With",
                            "ropetwin",
                            "Sec-Fetch-Site",
                            "same-origin");
            if (!cookies.isEmpty()) {
                request.header(
                        "Cookie",
                        cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
            }
            TestServer.Answer answer = one.send(request);
            for (String cookie : answer.headers().allValues("Set-Cookie")) {
                String[] pair = cookie.split(";", 2)[0].split("=", 2);
                cookies.put(pair[0], pair[1]);
            }
            return answer;
        }

        String depart(TestServer from) {
            return send("GET", from.origin() + OIDC + "/start", "").header("Location");
        }

        /** Gives the path with which the provider sends the browser back. */
        String logIn(String departure, String login) {
            String address = departure;
            while (!address.startsWith(PUBLIC)) {
                TestServer.Answer answer = send("GET", address, "");
                if (answer.status() == 200) {
                    answer = send(
                            "POST",
                            address,
                            answer.text().contains("name=\"login\"")
                                    ? "prompt=login&password=any&login=" + login
                                    : "prompt=consent");
                }
                assertThat(answer.status()).as(answer.text()).isEqualTo(303);
                address = URI.create(issuer).resolve(answer.header("Location")).toString();
            }
            return address.substring(PUBLIC.length());
        }

        String arrive(TestServer at, String path) {
            return send("GET", at.origin() + path, "").header("Location").replace(PUBLIC + "/#", "");
        }

        String signIn(TestServer at, String login) {
            return arrive(at, logIn(depart(at), login));
        }

        TestServer.Answer api(String method, String path, String body) {
            return send(method, one.origin() + "/api/v1" + path, body);
        }
    }

    @Test
    void oneInstanceFinishesWhatAnotherBeganAndTheGroupsGiveRoleAndStructures() {
        assertThat(one.send("GET", OIDC, "").json().path("address").asText()).isEqualTo(PUBLIC + OIDC + "/start");
        Visitor ada = new Visitor();
        String departure = ada.depart(one);
        assertThat(departure)
                .contains("code_challenge_method=S256", "state=", "nonce=")
                .doesNotContain(ada.cookies.get("ropetwin_sign_in"));
        TestServer.Answer back = ada.send("GET", other.origin() + ada.logIn(departure, "ada"), "");
        assertThat(back.header("Location")).isEqualTo(PUBLIC + "/#signed-in");
        assertThat(back.headers().allValues("Set-Cookie"))
                .filteredOn(cookie -> cookie.startsWith("ropetwin_session="))
                .singleElement()
                .asString()
                .contains("Max-Age=43200", "Secure", "SameSite=Strict")
                .containsIgnoringCase("HttpOnly");

        JsonNode who = ada.api("GET", "/session", "").json();
        assertThat(who.toString())
                .isEqualTo(
                        "{\"name\":\"Åda Lund (ada@example.org)\",\"role\":\"engineer\",\"structures\":[\"North\",\"East\"]}");
        assertThat(ada.api("PUT", "/assets/n1", TestServer.STAY + "structure: North")
                        .status())
                .isEqualTo(201);
        assertThat(FLEET.authors).contains("Åda Lund (ada@example.org)");
        assertThat(ada.api("PUT", "/assets/s1", TestServer.STAY + "structure: South")
                        .status())
                .isEqualTo(403);

        String session = "ropetwin_session=" + ada.cookies.get("ropetwin_session");
        assertThat(ada.api("DELETE", "/session", "").status()).isEqualTo(204);
        assertThat(other.send("GET", "/api/v1/session", "", "Cookie", session).status())
                .isEqualTo(401);
    }

    @Test
    void aClientWithoutASecretWorksAndNobodySignsAsTheTwin() {
        try (TestServer server = instance(issuer, "client-id: public")) {
            Visitor bo = new Visitor();
            assertThat(bo.signIn(server, "bo")).isEqualTo("signed-in");
            assertThat(bo.api("GET", "/session", "").text())
                    .isEqualTo("{\"name\":\"ropetwin (bo)\",\"role\":\"viewer\"}");
        }
    }

    @Test
    void nobodySignsWithAnAddressThatIsNotVerified() {
        Visitor cy = new Visitor();
        assertThat(cy.signIn(one, "cy")).isEqualTo("signed-in");
        assertThat(cy.api("GET", "/session", "").json().path("name").asText()).isEqualTo("Cy (cy)");
    }

    @Test
    void somebodyInNoKnownGroupGetsNoSession() {
        Visitor eve = new Visitor();
        assertThat(eve.signIn(one, "eve")).isEqualTo("sign-in-failed=no-group");
        assertThat(eve.api("GET", "/session", "").status()).isEqualTo(401);
    }

    @Test
    void anAnswerCountsOnceAndOnlyInTheBrowserThatAskedForIt() {
        Visitor ada = new Visitor();
        String back = ada.logIn(ada.depart(one), "ada");
        Visitor second = new Visitor();
        assertThat(second.arrive(one, back)).isEqualTo("sign-in-failed=stale");
        second.depart(one);
        assertThat(second.arrive(one, back)).isEqualTo("sign-in-failed=stale");
        assertThat(ada.arrive(one, back.replaceFirst("iss=[^&]+", "iss=other"))).isEqualTo("sign-in-failed=refused");

        second.cookies.putAll(ada.cookies);
        assertThat(ada.arrive(one, back)).isEqualTo("signed-in");
        assertThat(second.arrive(one, back)).isEqualTo("sign-in-failed=refused");
    }

    @Test
    void aTokenForAnotherNonceIsRefused() {
        Visitor ada = new Visitor();
        String back = ada.logIn(ada.depart(one).replace("nonce=", "nonce=other"), "ada");
        assertThat(ada.arrive(one, back)).isEqualTo("sign-in-failed=refused");
    }

    @Test
    void aWrongSecretIsRefused() {
        try (TestServer server = instance(issuer, "client-id: ropetwin, client-secret: wrong")) {
            assertThat(new Visitor().signIn(server, "ada")).isEqualTo("sign-in-failed=refused");
        }
    }

    @Test
    void aProviderThatHangsStopsNeitherTheStartNorTokens() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                TestServer server = instance("http://127.0.0.1:" + silent.getLocalPort(), CLIENT)) {
            assertThat(server.admin("GET", "/api/v1/assets", "").status()).isEqualTo(200);
            assertThat(new Visitor().depart(server)).isEqualTo(PUBLIC + "/#sign-in-failed=away");
        }
    }
}
