package org.ropetwin.dashboard.api.auth;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Status;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.dashboard.access.Access;
import org.ropetwin.dashboard.access.Role;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;

/** Issuing, listing and revoking tokens. */
@Controller(Routes.API + "/tokens")
@Routes
public final class TokenRoutes {
    private final Access access;

    TokenRoutes(Access access) {
        this.access = access;
    }

    public record Issued(
            String name,
            Role role,
            List<String> assets,
            String token,
            @Nullable List<String> structures,
            @Nullable String expires) {
        public Issued(String name, Role role, List<String> assets, String token) {
            this(name, role, assets, token, null, null);
        }
    }

    @Get
    @Needs(Permission.ADMINISTER)
    HttpResponse<byte[]> list(Call call) {
        call.query();
        return Responses.json(Map.of("tokens", access.grants()));
    }

    @Post
    @Needs(Permission.ADMINISTER)
    HttpResponse<byte[]> issue(Call call) {
        call.query();
        Fields body = new Fields("", call.document()).allow("name", "role", "assets", "structures", "expires");
        String name = body.text("name");
        Role role = body.choice("role", Role.class);
        List<String> assets = body.list("assets").stream().map(JsonNode::asText).toList();
        List<String> structures = body.has("structures")
                ? body.list("structures").stream().map(JsonNode::asText).toList()
                : null;
        Instant expires = body.has("expires") ? expiry(body) : null;
        String token = access.issue(name, role, assets, structures, expires, call.by());
        return Responses.json(
                        new Issued(name, role, assets, token, structures, expires == null ? null : expires.toString()))
                .status(HttpStatus.CREATED);
    }

    /** A time, or a span from now. */
    private static Instant expiry(Fields body) {
        if (body.text("expires").matches("\\d{4}-.*")) {
            return Instant.EPOCH.plus(body.time("expires"), ChronoUnit.MICROS);
        }
        double seconds = body.positive("expires", Dimension.TIME);
        if (seconds > 100 * Times.YEAR_SECONDS) {
            throw body.error("expires", "may be 100 years at most. Leave it out for never");
        }
        return Instant.now().plusMillis((long) (1000 * seconds)).truncatedTo(ChronoUnit.SECONDS);
    }

    @Delete("/{name}")
    @Needs(Permission.ADMINISTER)
    @Status(HttpStatus.NO_CONTENT)
    void revoke(Call call, @PathVariable String name) {
        call.query();
        if (!access.revoke(name)) {
            throw new Problem(HttpStatus.NOT_FOUND, "There is no token named '" + name + "'");
        }
    }
}
