package org.ropetwin.dashboard.api.auth;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.access.Grant;
import org.ropetwin.dashboard.access.Role;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.mechanics.BadInputException;

/** A browser trades its token for a cookie that scripts cannot read. */
@Controller(Routes.API + "/session")
@Routes
public final class SessionRoutes {
    private final Access access;

    /** Anyone can send a body here, however slowly, and must not be able to take every thread that way. */
    private final Semaphore signingIn = new Semaphore(64);

    SessionRoutes(Access access) {
        this.access = access;
    }

    /** {@code structures} is absent for one who sees the whole fleet. */
    public record Who(String name, Role role, @Nullable List<String> structures) {
        public Who(String name, Role role) {
            this(name, role, null);
        }

        static Who of(Grant grant) {
            return new Who(grant.name(), grant.role(), grant.structures());
        }
    }

    @Get
    @Needs(Permission.READ)
    @Scoped(RouteScope.NO_FLEET_DATA)
    HttpResponse<byte[]> who(Call call) {
        return Responses.json(Who.of(call.grant()));
    }

    /** The token is in the body, so this route does the access filter's checks itself. */
    @Post
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> signIn(Call call) {
        if (!call.header(HttpHeaders.ORIGIN).isEmpty() && !AccessFilter.ownOrigin(call.request())) {
            throw new Problem(HttpStatus.FORBIDDEN, "Sign in from these pages, not from another site");
        }
        String token = token(call);
        Grant grant = access.check(token)
                .orElseThrow(() -> new Problem(
                        HttpStatus.UNAUTHORIZED, "The token is not valid. It may have expired or been revoked"));
        if (!Permission.READ.heldBy(grant.role())) {
            throw new Problem(HttpStatus.FORBIDDEN, "A sensor's token cannot sign in");
        }
        return Responses.json(Who.of(grant)).cookie(cookie(call, access.signIn(token), Access.SESSION_LIFE));
    }

    private String token(Call call) {
        if (!signingIn.tryAcquire()) {
            throw new Problem(HttpStatus.SERVICE_UNAVAILABLE, "Too many are signing in at once. Try again shortly");
        }
        try {
            return call.optionalDocument().path("token").asText().strip();
        } catch (BadInputException e) {
            // The parser's message could quote the secret.
            throw new BadInputException("token: send it as {\"token\": \"...\"}");
        } finally {
            signingIn.release();
        }
    }

    @Delete
    @Needs(Permission.READ)
    @Scoped(RouteScope.NO_FLEET_DATA)
    HttpResponse<byte[]> signOut(Call call) {
        call.request()
                .getCookies()
                .findCookie(Credential.COOKIE)
                .ifPresent(cookie -> access.signOut(cookie.getValue()));
        return HttpResponse.<byte[]>noContent().cookie(cookie(call, "", Duration.ZERO));
    }

    private static Cookie cookie(Call call, String value, Duration life) {
        boolean https =
                call.request().isSecure() || call.header(HttpHeaders.ORIGIN).startsWith("https:");
        return cookie(https, value, life);
    }

    static Cookie cookie(boolean https, String value, Duration life) {
        return Cookie.of(Credential.COOKIE, value)
                .path("/api")
                .httpOnly(true)
                .sameSite(SameSite.Strict)
                .secure(https)
                .maxAge(life);
    }
}
