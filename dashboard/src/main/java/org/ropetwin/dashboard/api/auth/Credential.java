package org.ropetwin.dashboard.api.auth;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.cookie.Cookie;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.access.Grant;

/** The secret that a request came with: a token, or the cookie of a browser session. */
public record Credential(String secret, boolean session) {
    static final String COOKIE = "ropetwin_session";

    /** With {@code influx}, also takes a token in the ways that InfluxDB's clients send one. */
    public static Optional<Credential> of(HttpRequest<?> request, boolean influx) {
        String header = request.getHeaders().get(HttpHeaders.AUTHORIZATION);
        String token = header != null
                ? inHeader(header, influx)
                : influx ? request.getParameters().get("p") : null;
        if (token != null) {
            return Optional.of(new Credential(token, false));
        }
        return request.getCookies()
                .findCookie(COOKIE)
                .map(Cookie::getValue)
                .map(cookie -> new Credential(cookie, true));
    }

    private static @Nullable String inHeader(String header, boolean influx) {
        String[] parts = header.strip().split("\\s+", 2);
        String scheme = parts[0].toLowerCase(Locale.ROOT);
        if (parts.length < 2 || !(influx || scheme.equals("bearer"))) {
            return null;
        }
        return switch (scheme) {
            case "bearer" -> parts[1];
            case "token" -> password(parts[1]);
            case "basic" -> password(decoded(parts[1]));
            default -> null;
        };
    }

    private static String password(String userAndPassword) {
        return userAndPassword.substring(userAndPassword.indexOf(':') + 1);
    }

    private static String decoded(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    public Optional<Grant> check(Access access) {
        return session ? access.session(secret) : access.check(secret);
    }

    @Override
    public String toString() {
        return session ? "a session" : "a token";
    }
}
