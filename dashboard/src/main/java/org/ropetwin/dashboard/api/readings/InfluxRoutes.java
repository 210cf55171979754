package org.ropetwin.dashboard.api.readings;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.ropetwin.dashboard.api.auth.InfluxCredentials;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.mechanics.BadInputException;

/** As much of InfluxDB's HTTP API as its writers use, so that Telegraf and loggers can send here unchanged. */
@Controller
@Routes
@InfluxCredentials
final class InfluxRoutes {
    private static final int MOST_REASONS = 10;

    private final Intake intake;

    InfluxRoutes(Intake intake) {
        this.intake = intake;
    }

    @Post(uris = {"/write", "/api/v2/write"})
    @Needs(Permission.SEND)
    HttpResponse<byte[]> write(Call call) {
        String precision = call.request().getParameters().get("precision");
        List<String> problems = Waiting.on(intake.lines(call.bytes(), precision, call.grant()::maySend))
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
    HttpResponse<byte[]> ping() {
        return noContent();
    }

    /** Writers create their database when they start. There is nothing to create, so that always succeeds. */
    @Post("/query")
    @Needs(Permission.SEND)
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
        return HttpResponse.<byte[]>noContent().header("X-Influxdb-Version", "1.8-ropetwin");
    }
}
