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
import java.util.List;
import java.util.Map;
import org.ropetwin.core.Fields;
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

    public record Issued(String name, Role role, List<String> assets, String token) {}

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
        Fields body = new Fields("", call.document()).allow("name", "role", "assets");
        String name = body.text("name");
        Role role = body.choice("role", Role.class);
        List<String> assets = body.list("assets").stream().map(JsonNode::asText).toList();
        return Responses.json(new Issued(name, role, assets, access.issue(name, role, assets, call.by())))
                .status(HttpStatus.CREATED);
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
