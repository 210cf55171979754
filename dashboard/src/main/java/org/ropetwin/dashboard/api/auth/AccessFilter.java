package org.ropetwin.dashboard.api.auth;

import io.github.bucket4j.Bucket;
import io.micronaut.core.annotation.Order;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.web.router.RouteAttributes;
import io.micronaut.web.router.RouteInfo;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.dashboard.Dashboard;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.access.Grant;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;

/** Decides who gets through to a route. It runs before any of the body is read. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(AccessFilter.ORDER)
final class AccessFilter {
    static final int ORDER = 0;

    private static final String SHOWN_NAME = "X-Signed-In-As";

    private final Access access;
    private final Dashboard.Settings settings;
    private final Map<String, Bucket> allowances = new ConcurrentHashMap<>();

    AccessFilter(Access access, Dashboard.Settings settings) {
        this.access = access;
        this.settings = settings;
    }

    @RequestFilter
    @io.micronaut.core.annotation.Nullable
    @Nullable
    HttpResponse<?> admit(HttpRequest<?> request) {
        try {
            Optional<RouteInfo<?>> route = RouteAttributes.getRouteInfo(request);
            if (route.isPresent()) {
                admit(request, route.get());
            } else if (request.getPath().startsWith("/api/")) {
                identify(request, false);
            }
            return null;
        } catch (Problem refusal) {
            return refusal.response();
        }
    }

    private void admit(HttpRequest<?> request, RouteInfo<?> route) {
        Permission needed = route.getAnnotationMetadata()
                .enumValue(Needs.class, Permission.class)
                .orElseThrow(() -> new Problem(HttpStatus.FORBIDDEN, "This route is open to no one"));
        boolean influx = route.getAnnotationMetadata().hasAnnotation(InfluxCredentials.class);
        if (!route.getAnnotationMetadata().hasAnnotation(OnEveryInstance.class)
                && !served(influx || needed == Permission.SEND)) {
            throw new Problem(
                    HttpStatus.NOT_FOUND,
                    "This instance serves only the " + Fields.word(settings.serves()) + " routes");
        }
        if (needed == Permission.NOTHING) {
            return;
        }
        Grant grant = identify(request, influx);
        if (!needed.heldBy(grant.role())) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    "The token '" + grant.name() + "' has the role "
                            + grant.role().word() + ", which may not do this");
        }
        int rate = settings.limits().requestsPerSecond();
        if (!allowances.computeIfAbsent(grant.name(), name -> allowance(rate)).tryConsume(1)) {
            throw new Problem(

                    // Telegraf's output for InfluxDB 1 drops a batch on any 4xx.
                    request.getPath().equals("/write") ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.TOO_MANY_REQUESTS,
                    "A token may make " + rate + " requests a second. Send more readings in each");
        }
        request.setAttribute(Call.GRANT, grant);
    }

    private boolean served(boolean ingest) {
        return settings.serves() == Dashboard.Serves.ALL
                || settings.serves() == (ingest ? Dashboard.Serves.INGEST : Dashboard.Serves.DASHBOARD);
    }

    private static Bucket allowance(int perSecond) {
        return Bucket.builder()
                .withNanosecondPrecision()
                .addLimit(limit -> limit.capacity(perSecond).refillGreedy(perSecond, Duration.ofSeconds(1)))
                .build();
    }

    private Grant identify(HttpRequest<?> request, boolean influx) {
        Credential credential = Credential.of(request, influx)
                .orElseThrow(() -> new Problem(
                        HttpStatus.UNAUTHORIZED, "A token is needed: send the header 'Authorization: Bearer TOKEN'"));
        Grant grant = credential
                .check(access)
                .orElseThrow(() -> new Problem(
                        HttpStatus.UNAUTHORIZED,
                        credential.session()
                                ? "The session has ended. Sign in again"
                                : "The token is not valid. It may have expired or been revoked"));
        boolean changing = request.getMethod() != HttpMethod.GET && request.getMethod() != HttpMethod.HEAD;
        if (credential.session()
                && changing
                && !(ownOrigin(request)
                        && "ropetwin".equals(request.getHeaders().get("X-Requested-With")))) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    "With a session cookie, a change must come from these pages and carry the header 'X-Requested-With: ropetwin'");
        }
        // Tabs share one cookie, so another may have signed in as somebody else.
        String shown = request.getHeaders().get(SHOWN_NAME);
        if (credential.session()
                && changing
                && shown != null
                && !URLDecoder.decode(shown, StandardCharsets.UTF_8).equals(grant.name())) {
            throw new Problem(
                    HttpStatus.CONFLICT,
                    "This browser is now signed in as " + grant.name()
                            + ", so nothing was recorded. Load the page again");
        }
        return grant;
    }

    /** The browser's own verdict comes first, since a proxy may have rewritten Host. Scripts can set neither header. */
    static boolean ownOrigin(HttpRequest<?> request) {
        HttpHeaders headers = request.getHeaders();
        String site = headers.get("Sec-Fetch-Site");
        if (site != null) {
            return site.equals("same-origin");
        }
        String origin = headers.get(HttpHeaders.ORIGIN);
        return origin != null && origin.replaceFirst("^https?://", "").equalsIgnoreCase(headers.get(HttpHeaders.HOST));
    }
}
