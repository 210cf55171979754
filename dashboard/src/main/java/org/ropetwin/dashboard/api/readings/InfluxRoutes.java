package org.ropetwin.dashboard.api.readings;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.dashboard.api.auth.InfluxCredentials;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.ingest.live.payload.LineProtocolDecoder;
import org.ropetwin.mechanics.BadInputException;

/** As much of InfluxDB's HTTP API as its writers use, so that Telegraf and loggers can send here unchanged. */
@Controller
@Routes
@InfluxCredentials
final class InfluxRoutes {
    private static final int MOST_REASONS = 10;

    private static final String VERSION = "1.8-ropetwin";
    private static final Map<String, String> PRECISIONS_OF_3 =
            Map.of("nanosecond", "ns", "microsecond", "us", "millisecond", "ms", "second", "s");

    private final Intake intake;

    InfluxRoutes(Intake intake) {
        this.intake = intake;
    }

    @Post(uris = {"/write", "/api/v2/write"})
    @Needs(Permission.SEND)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> write(Call call) {
        return store(call, call.request().getParameters().get("precision"));
    }

    @Post("/api/v3/write_lp")
    @Needs(Permission.SEND)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> write3(Call call) {
        String precision = call.request().getParameters().getFirst("precision").orElse(LineProtocolDecoder.AUTO);
        return store(call, PRECISIONS_OF_3.getOrDefault(precision, precision));
    }

    private HttpResponse<byte[]> store(Call call, @Nullable String precision) {
        List<String> problems = Waiting.on(intake.lines(call.bytes(), precision, call.reach()::maySend))
                .problems();
        if (problems.isEmpty()) {
            return noContent();
        }
        // Clients take "partial write" to mean that sending the batch again would not help.
        String detail =
                "partial write: " + String.join("; ", problems.subList(0, Math.min(problems.size(), MOST_REASONS)));
        throw new Problem(HttpStatus.BAD_REQUEST, detail)
                .with("error", detail)
                .with("code", "invalid")
                .with("message", detail);
    }

    @Get("/ping")
    @Needs(Permission.NOTHING)
    HttpResponse<byte[]> ping(HttpRequest<?> request) {
        String verbose = request.getParameters().getFirst("verbose").orElse("");
        return Set.of("", "0", "false").contains(verbose)
                ? noContent()
                : Responses.json(Map.of("version", VERSION)).header("X-Influxdb-Version", VERSION);
    }

    /** Writers create their database when they start. There is nothing to create, so that always succeeds. */
    @Post("/query")
    @Needs(Permission.SEND)
    @Scoped(RouteScope.NO_FLEET_DATA)
    HttpResponse<byte[]> createDatabase(Call call) {
        String query = call.request()
                .getParameters()
                .getFirst("q")
                .map(q -> "q=" + q)
                .orElseGet(() -> new String(call.bytes(), StandardCharsets.UTF_8));
        if (!query.matches("(?is)(.*&)?q=create(\\s|\\+|%20)+database.*")) {
            throw new BadInputException("q: only CREATE DATABASE is answered here. Read figures from " + Routes.API);
        }
        return Responses.json(Map.of("results", List.of(Map.of("statement_id", 0))));
    }

    private static MutableHttpResponse<byte[]> noContent() {
        return HttpResponse.<byte[]>noContent().header("X-Influxdb-Version", VERSION);
    }
}
