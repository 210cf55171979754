package org.ropetwin.dashboard.api.auth;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.access.OidcProvider;
import org.ropetwin.dashboard.access.Person;
import org.ropetwin.dashboard.access.SignInFailure;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A browser's way to the OpenID Connect provider, and back with a session. */
@Controller(OidcRoutes.PATH)
@Routes
public final class OidcRoutes {
    static final String PATH = Routes.API + "/session/oidc";

    private static final Logger LOG = LoggerFactory.getLogger(OidcRoutes.class);
    private static final String UNDER_WAY = "ropetwin_sign_in";
    private static final Duration TIME_TO_SIGN_IN = Duration.ofMinutes(15);

    /** The button for the sign-in page. Both are absent if there is no provider. */
    public record SignInOffer(
            @Nullable String label, @Nullable String address) {}

    private final Access access;

    OidcRoutes(Access access) {
        this.access = access;
    }

    @Get
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> offer() {
        return Responses.json(access.provider()
                .map(provider -> new SignInOffer(provider.label(), provider.publicUrl() + PATH + "/start"))
                .orElseGet(() -> new SignInOffer(null, null)));
    }

    @Get("/start")
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> start() {
        OidcProvider provider = provider();
        try {
            OidcProvider.Departure departure = provider.begin(callback(provider));
            return seeOther(departure.address().toString())
                    .cookie(underWay(provider, departure.secret(), TIME_TO_SIGN_IN));
        } catch (SignInFailure failure) {
            return failed(provider, failure);
        }
    }

    @Get("/callback")
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> finish(Call call) {
        OidcProvider provider = provider();
        String secret = call.request()
                .getCookies()
                .findCookie(UNDER_WAY)
                .map(Cookie::getValue)
                .orElse("");
        try {
            Person person = provider.finish(
                    callback(provider), call.request().getParameters().asMap(), secret);
            return seeOther(provider.publicUrl() + "/#signed-in")
                    .cookie(SessionRoutes.cookie(isSecure(provider), access.signIn(person), provider.sessionLife()))
                    .cookie(underWay(provider, "", Duration.ZERO));
        } catch (SignInFailure failure) {
            return failed(provider, failure);
        }
    }

    private OidcProvider provider() {
        return access.provider()
                .orElseThrow(() ->
                        new Problem(HttpStatus.NOT_FOUND, "This service has no oidc section in its configuration"));
    }

    private static URI callback(OidcProvider provider) {
        return URI.create(provider.publicUrl() + PATH + "/callback");
    }

    private static boolean isSecure(OidcProvider provider) {
        return provider.publicUrl().startsWith("https:");
    }

    /** Lax, since the browser comes back from the provider's site. */
    private static Cookie underWay(OidcProvider provider, String secret, Duration life) {
        return Cookie.of(UNDER_WAY, secret)
                .path(callback(provider).getRawPath())
                .httpOnly(true)
                .sameSite(SameSite.Lax)
                .secure(isSecure(provider))
                .maxAge(life);
    }

    /** The page has its own words for each reason, so that no link can put others there. */
    private static HttpResponse<byte[]> failed(OidcProvider provider, SignInFailure failure) {
        if (failure.reason() != SignInFailure.Reason.STALE) {
            LOG.warn("A sign-in failed: {}", failure.getMessage());
        }
        return seeOther(provider.publicUrl() + "/#sign-in-failed=" + Fields.word(failure.reason()));
    }

    private static MutableHttpResponse<byte[]> seeOther(String address) {
        return HttpResponse.<byte[]>status(HttpStatus.SEE_OTHER).header(HttpHeaders.LOCATION, address);
    }
}
