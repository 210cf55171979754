package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.InspectionList;
import org.ropetwin.core.view.StructureReliability;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.mechanics.BadInputException;

/** The ranked list of inspections, for which every rope's twin is asked. */
@Controller(Routes.API)
@Routes
final class InspectNextRoutes {
    private final Fleet fleet;
    private final StructureTwins structures;
    private final Jobs jobs;

    InspectNextRoutes(Fleet fleet, StructureTwins structures, Jobs jobs) {
        this.fleet = fleet;
        this.structures = structures;
        this.jobs = jobs;
    }

    @Get("/inspect-next")
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> ofTheFleet(Call call) {
        Question.Figures question = question(call);
        Waiting.on(fleet.catchUp());
        List<Asset> ropes = call.reach().ropes();
        return jobs.answerJson(call, inquiry -> list(inquiry, ropes, question, false));
    }

    @Get("/structures/{name}/inspect-next")
    @Needs(Permission.READ)
    @Scoped(RouteScope.STRUCTURE)
    HttpResponse<?> ofAStructure(Call call, @PathVariable String name) {
        Question.Figures question = question(call);
        List<Asset> ropes = structures.structure(name).ropes();
        return jobs.answerJson(call, inquiry -> list(inquiry, ropes, question, true));
    }

    private static Question.Figures question(Call call) {
        return new Question.Figures(
                Question.read(Question.Kind.TWIN, call.query("asOf").node()).when());
    }

    private InspectNext list(Inquiry inquiry, List<Asset> ropes, Question.Figures question, boolean ofOneStructure) {
        Map<String, Summary> summaries =
                fleet.summaries().stream().collect(Collectors.toMap(Summary::asset, Function.identity()));
        List<InspectionDue> entries = new ArrayList<>();
        // A whole fleet's views would take too much memory, and only a structure's probability needs them together.
        List<TwinView> views = new ArrayList<>();
        List<InspectNext.Unanswered> unanswered = new ArrayList<>();
        List<String> later = new ArrayList<>();
        inquiry.askEach(
                ropes.stream().map(Asset::id).sorted().toList(),
                question,
                view -> {
                    entries.addAll(InspectionList.of(List.of(view), List.of()).entries());
                    if (ofOneStructure) {
                        views.add(view);
                    }
                },
                (id, failure) -> {
                    if (failure instanceof BadInputException && isDefinedLater(inquiry, id, question)) {
                        later.add(id);
                    } else if (summaries.containsKey(id)) {
                        unanswered.add(new InspectNext.Unanswered(
                                id, Objects.requireNonNullElse(failure.getMessage(), "It failed")));
                    } else {
                        throw failure;
                    }
                });
        List<Summary> silent = unanswered.stream()
                .map(rope -> Objects.requireNonNull(summaries.get(rope.asset())))
                .toList();
        InspectionList unjudged = InspectionList.of(List.of(), silent);
        entries.addAll(unjudged.entries());
        entries.sort(InspectionDue.ORDER);
        List<String> notes = new ArrayList<>(unjudged.notes());
        if (!later.isEmpty()) {
            notes.add("It leaves out " + Words.count(later.size(), "asset") + " that had not been defined by then.");
        }
        return new InspectNext(
                entries, notes, unanswered, ofOneStructure ? StructureReliability.of(views, silent) : null);
    }

    private static boolean isDefinedLater(Inquiry inquiry, String id, Question.Figures question) {
        Long asOf = question.when().asOf();
        try {
            return asOf != null
                    && inquiry.ask(id, new Question.Events(Question.When.NOW)).events().stream()
                            .allMatch(entry -> Times.parse("recorded", entry.recorded()) > asOf);
        } catch (BadInputException | UnavailableException e) {
            return false;
        }
    }
}
