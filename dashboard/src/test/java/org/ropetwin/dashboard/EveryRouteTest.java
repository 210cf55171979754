package org.ropetwin.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.core.annotation.AnnotationMetadata;
import io.micronaut.web.router.Router;
import io.micronaut.web.router.UriRouteInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.dashboard.access.Role;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.testing.Outside;

/** The router against the OpenAPI document: the same routes, and each refuses whom the document says that it does. */
class EveryRouteTest {
    private static final Map<String, Set<Role>> ADMITTED = Map.of(
            "none", Set.of(Role.values()),
            "sensor", Set.of(Role.SENSOR, Role.ENGINEER, Role.ADMIN),
            "viewer", Set.of(Role.VIEWER, Role.ENGINEER, Role.ADMIN),
            "engineer", Set.of(Role.ENGINEER, Role.ADMIN),
            "admin", Set.of(Role.ADMIN));
    private static final String SIGN_IN = "POST /api/v1/session";

    private static final String OIDC = "GET /api/v1/session/oidc";
    private static TestServer server;
    private static JsonNode document;
    private static final Map<String, String> leastRoles = new HashMap<>();

    @BeforeAll
    static void start(@TempDir Path scratch) throws IOException {
        server = new TestServer(scratch);
        document = server.send("GET", "/api-docs/openapi.json", "").json();
        // The pages' types are generated from this copy.
        Files.writeString(Outside.root().resolve("dashboard/target/openapi.json"), document.toPrettyString());
        document.path("paths")
                .forEachEntry((path, operations) -> operations.forEachEntry((method, operation) -> leastRoles.put(
                        method.toUpperCase(Locale.ROOT) + " " + path,
                        operation.path("x-role").asText())));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<String> routes() {
        List<String> routes = server.dashboard
                .context()
                .getBean(Router.class)
                .uriRoutes()
                .filter(route -> !route.getHttpMethodName().equals("HEAD"))
                .map(route -> route.getHttpMethodName() + " " + route.getUriMatchTemplate())
                .distinct()
                .toList();
        assertThat(routes).isNotEmpty();
        return routes;
    }

    private static TestServer.Answer call(String route, String... headers) {
        String[] parts = route.split(" ", 2);
        return server.send(parts[0], parts[1].replaceAll("\\{\\w+}", "absent"), "", headers);
    }

    @Test
    void theDocumentHasEveryRouteAndNoOther() {
        assertThat(leastRoles.keySet()).containsExactlyInAnyOrderElementsOf(routes());
    }

    @Test
    void everyReferenceInTheDocumentLeadsSomewhere() {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> document.at(reference.substring(1)).isObject());
        assertThat(document.findValuesAsText("operationId"))
                .doesNotHaveDuplicates()
                .hasSameSizeAs(routes());
        assertThat(document.at("/components/schemas/Twin/required").toString())
                .contains("\"fatigue\"")
                .doesNotContain("\"forecast\"");
    }

    @Test
    void onlyTheseAreOpen() {
        assertThat(routes().stream().filter(route -> leastRoles.get(route).equals("none")))
                .containsExactlyInAnyOrder(
                        "GET /health",
                        "GET /health/live",
                        "GET /health/ready",
                        "GET /health/twins",
                        "GET /ping",
                        "GET /api-docs/openapi.json",
                        SIGN_IN,
                        OIDC,
                        OIDC + "/start",
                        OIDC + "/callback");
    }

    @Test
    void everyOtherRefusesAMissingAWrongAndARevokedToken() {
        String revoked = server.access.issue("gone", Role.ADMIN, List.of(), "test");
        server.access.revoke("gone");
        for (String route : routes()) {
            if (leastRoles.get(route).equals("none") && !route.equals(SIGN_IN)) {
                assertThat(call(route).status())
                        .as(route)
                        .isIn(route.startsWith(OIDC + "/") ? List.of(404) : List.of(200, 204));
                continue;
            }
            for (TestServer.Answer answer : List.of(
                    call(route),
                    call(route, "Authorization", "Bearer wrong"),
                    call(route, "Authorization", "Bearer " + revoked),
                    call(route, "Cookie", "ropetwin_session=wrong"))) {
                assertThat(answer.status()).as(route).isEqualTo(401);
                assertThat(answer.problem(401)).isNotBlank();
                assertThat(answer.header("WWW-Authenticate")).startsWith("Bearer");
            }
            if (route.startsWith("GET")) {
                assertThat(call(route.replace("GET", "HEAD")).status())
                        .as(route)
                        .isEqualTo(401);
            }
        }
    }

    @Test
    void everyRouteRefusesARoleTooLowAndAdmitsTheRest() {
        for (Role role : Role.values()) {
            String token = server.access.issue(
                    "a " + role.word(), role, role == Role.SENSOR ? List.of("absent", "@absent") : List.of(), "test");
            for (String route :
                    routes().stream().filter(route -> !route.equals(SIGN_IN)).toList()) {
                TestServer.Answer answer = call(route, "Authorization", "Bearer " + token);
                if (ADMITTED.get(leastRoles.get(route)).contains(role)) {
                    assertThat(answer.status())
                            .as("%s as %s: %s", route, role, answer.text())
                            .isIn(200, 204, 400, 404);
                } else {
                    assertThat(answer.status()).as("%s as %s", route, role).isEqualTo(403);
                }
            }
        }
    }

    @Test
    void aLimitedCallerGetsOnlyRoutesThatSayHowTheyAreScopedAndNothingOfAnotherStructure() {
        server.admin("PUT", "/api/v1/assets/theirs", TestServer.STAY + "structure: theirs");
        String token = server.access.issue("limited", Role.ENGINEER, List.of(), List.of("ours"), null, "test");
        List<String> closed = new ArrayList<>();
        for (UriRouteInfo<?, ?> route :
                server.dashboard.context().getBean(Router.class).uriRoutes().toList()) {
            String path = route.getUriMatchTemplate().toString();
            String name = route.getHttpMethodName() + " " + path;
            AnnotationMetadata declared = route.getAnnotationMetadata();
            if (leastRoles.get(name.replace("HEAD ", "GET ")).equals("none")) {
                continue;
            }
            boolean named = path.matches("/api/v1/(assets|structures|alerts)/\\{.*");
            String body = name.equals("PUT /api/v1/assets/{id}") ? TestServer.STAY + "structure: ours" : "";
            TestServer.Answer answer = server.send(
                    route.getHttpMethodName(),
                    path.replaceAll("\\{\\w+}", path.contains("/alerts/") ? "theirs~1" : "theirs"),
                    body,
                    "Authorization",
                    "Bearer " + token);
            if (named || !declared.hasAnnotation(Scoped.class)) {
                assertThat(answer.status()).as(name).isEqualTo(403);
            } else {
                assertThat(answer.status()).as(name).isIn(200, 204, 400, 403, 404);
                assertThat(answer.status() == 200 ? answer.text() : "").as(name).doesNotContain("theirs");
            }
            if (!declared.hasAnnotation(Scoped.class)) {
                closed.add(name);
            }
        }
        assertThat(closed)
                .contains("GET /metrics", "GET /api/v1/deliveries")
                .noneMatch(name -> name.matches("\\w+ /api/v1/(assets|structures|alerts).*"));
    }

    @Test
    void withACookieEveryChangeMustComeFromOurOwnPages() {
        for (String route : routes().stream()
                .filter(route -> !route.startsWith("GET") && !route.equals(SIGN_IN))
                .toList()) {
            String cookie = "ropetwin_session=" + server.access.signIn(TestServer.ADMIN);
            assertThat(List.of(
                            call(route, "Cookie", cookie, "Origin", server.origin()),
                            call(route, "Cookie", cookie, "X-Requested-With", "ropetwin"),
                            call(
                                    route,
                                    "Cookie",
                                    cookie,
                                    "X-Requested-With",
                                    "ropetwin",
                                    "Origin",
                                    "http://127.0.0.1:1"),
                            call(
                                    route,
                                    "Cookie",
                                    cookie,
                                    "X-Requested-With",
                                    "ropetwin",
                                    "Origin",
                                    server.origin(),
                                    "Sec-Fetch-Site",
                                    "same-site")))
                    .as(route)
                    .allMatch(answer -> answer.status() == 403);
            assertThat(call(route, "Cookie", cookie, "X-Requested-With", "ropetwin", "Origin", server.origin())
                            .status())
                    .as(route)
                    .isIn(200, 204, 400, 404);
        }
    }
}
