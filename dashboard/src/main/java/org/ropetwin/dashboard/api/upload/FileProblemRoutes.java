package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.Status;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.dashboard.access.Reach;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The files that a watched folder could not store, or stored with doubts. Nobody was there, so they wait here to be seen. */
@Controller(Routes.API + "/file-problems")
@Routes
public final class FileProblemRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(FileProblemRoutes.class);
    private static final int VERSION = 1;
    private static final int MOST_KEPT = 500;
    private static final int LONGEST_TEXT = 2000;

    /** It is for an {@code asset} or for a {@code structure}. */
    public record FileProblem(
            String id,
            String time,
            String by,
            @Nullable String asset,
            @Nullable String structure,
            String file,
            String problem) {}

    /** Newest first. */
    public record FileProblems(List<FileProblem> problems) {}

    record StoredProblem(int version, FileProblem problem) {}

    private final SharedTable table;

    FileProblemRoutes(Fleet fleet) {
        table = fleet.table("file-problems");
    }

    @Get
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> list(Call call) {
        call.query();
        return Responses.json(new FileProblems(all().stream()
                .filter(problem -> isWithin(call.reach(), problem))
                .toList()));
    }

    @Put("/{id}")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> report(Call call, @PathVariable String id) {
        call.query();
        Fields given = new Fields("", call.document()).allow("asset", "structure", "file", "problem");
        if (!id.matches("[\\w.-]{1,64}")) {
            throw given.error("id", "must be 1 to 64 letters, digits, dots, hyphens or underscores");
        }
        FileProblem problem = new FileProblem(
                id,
                Times.text(Times.micros(Instant.now())),
                call.by(),
                given.optionalText("asset").map(FileProblemRoutes::cut).orElse(null),
                given.optionalText("structure").map(FileProblemRoutes::cut).orElse(null),
                cut(given.text("file")),
                cut(given.text("problem")));
        call.requireWithin(reach -> isWithin(reach, problem), "what this file is for");
        requireOwn(call, id);
        Waiting.on(table.put(id, Json.tree(new StoredProblem(VERSION, problem))));
        all().stream().skip(MOST_KEPT).forEach(oldest -> Waiting.on(table.put(oldest.id(), null)));
        LOG.warn(
                "A watched folder reports a problem with a file. See the Service page, or {}/file-problems",
                Routes.API);
        return Responses.json(problem);
    }

    @Delete("/{id}")
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.IN_ROUTE)
    @Status(HttpStatus.NO_CONTENT)
    void dismiss(Call call, @PathVariable String id) {
        call.query();
        requireOwn(call, id);
        if (table.get(id).isPresent()) {
            Waiting.on(table.put(id, null));
        }
    }

    private void requireOwn(Call call, String id) {
        call.requireWithin(
                reach -> all().stream().noneMatch(kept -> kept.id().equals(id) && !isWithin(reach, kept)),
                "the problem '" + id + "'");
    }

    private static boolean isWithin(Reach reach, FileProblem problem) {
        return problem.asset() == null
                ? reach.hasStructure(problem.structure())
                : reach.hasTwin(problem.asset())
                        && (problem.structure() == null || reach.hasStructure(problem.structure()));
    }

    private List<FileProblem> all() {
        return table.all().values().stream()
                .filter(stored -> stored.path("version").asInt() <= VERSION)
                .map(stored ->
                        Json.MAPPER.convertValue(stored, StoredProblem.class).problem())
                .sorted(Comparator.comparing((FileProblem problem) -> Instant.parse(problem.time()))
                        .reversed())
                .toList();
    }

    private static String cut(String text) {
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    }
}
