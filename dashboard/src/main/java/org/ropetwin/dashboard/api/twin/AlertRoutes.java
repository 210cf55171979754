package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Statement.AlertAction;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Evidence;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.auth.RouteScope;
import org.ropetwin.dashboard.api.auth.Scoped;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.api.job.Jobs;
import org.ropetwin.dashboard.work.Waiting;

/** Listing alerts, and acting on one. */
@Controller(Routes.API + "/alerts")
@Routes
final class AlertRoutes {
    private static final Comparator<Alert> WORST_FIRST =
            Comparator.comparing(Alert::severity).thenComparing(Alert::raised).reversed();

    private final Fleet fleet;
    private final Twins twins;
    private final StructureTwins structures;
    private final Jobs jobs;

    AlertRoutes(Fleet fleet, Twins twins, StructureTwins structures, Jobs jobs) {
        this.structures = structures;
        this.fleet = fleet;
        this.twins = twins;
        this.jobs = jobs;
    }

    @Get
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> list(Call call) {
        Fields query = call.query("asset", "structure", "closed", "from", "to", "asOf");
        if (query.has("asset") && query.has("structure")) {
            throw query.error("structure", "give this or asset, not both");
        }
        Optional<String> asset = query.optionalText("asset")
                .map(id -> keyOf(call, id).orElseGet(() -> twins.asset(id).id()));
        Predicate<String> wanted =
                query.optionalText("structure").map(name -> twinsOf(call, name)).orElse(call.reach()::hasTwin);
        Question.Alerts question = (Question.Alerts)
                Question.read(Question.Kind.ALERTS, call.parameters().without(List.of("asset", "structure")));
        return jobs.answerJson(
                call,
                inquiry ->
                        asset.isPresent() ? inquiry.ask(asset.get(), question) : ofTheFleet(inquiry, question, wanted));
    }

    private Predicate<String> twinsOf(Call call, String name) {
        // The 404 would suggest the names of other structures.
        call.requireWithin(
                reach -> !reach.isLimited()
                        || (reach.hasStructure(name) && structures.find(name).isPresent()),
                "a structure '" + name + "'");
        StructureTwins.Found structure = structures.structure(name);
        Set<String> keys = Stream.concat(Stream.of(structure.own()), structure.ropes().stream())
                .map(Asset::id)
                .collect(Collectors.toSet());
        return keys::contains;
    }

    /** A structure's key has percent signs. Pasted into an address as it is, it arrives without them. */
    private Optional<String> keyOf(Call call, String asset) {
        Optional<String> key = twins.find(asset)
                .or(() -> asset.length() > 1 && asset.startsWith("@")
                        ? twins.find(Structures.key(asset.substring(1)))
                        : Optional.empty())
                .map(Asset::id);
        call.requireWithin(reach -> reach.hasTwin(key.orElse(asset)), "the alerts of '" + asset + "'");
        return key;
    }

    /** This instance knows the alerts that are open now. The others are kept only by their twins. */
    private Answers.Alerts ofTheFleet(Inquiry inquiry, Question.Alerts question, Predicate<String> wanted) {
        Stream<Alert> alerts = !question.closedToo() && question.when().equals(Question.When.NOW)
                ? fleet.alerts().stream().filter(alert -> wanted.test(alert.asset()))
                : inquiry
                        .askEach(
                                Stream.concat(fleet.assets().stream(), fleet.structures().stream())
                                        .map(Asset::id)
                                        .filter(wanted)
                                        .toList(),
                                question)
                        .stream()
                        .flatMap(answer -> answer.alerts().stream());
        return new Answers.Alerts(alerts.sorted(WORST_FIRST).toList());
    }

    @Post(uris = {"/{id}/acknowledge", "/{id}/comment", "/{id}/shelve", "/{id}/unshelve", "/{id}/close"})
    @Needs(Permission.CHANGE)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<byte[]> act(Call call, @PathVariable String id) {
        call.query();
        AlertAction.Kind action = call.lastPathPart(AlertAction.Kind.class);
        ObjectNode statement = call.optionalDocument();
        new Fields("", statement)
                .allow(
                        switch (action) {
                            case ACKNOWLEDGE, COMMENT, UNSHELVE -> new String[] {"id", "comment"};
                            case SHELVE -> new String[] {"id", "comment", "until"};
                            case CLOSE -> new String[] {"id", "comment", "decision"};
                        });
        String own = ownId(call, id);
        statement.put("type", Fields.word(action)).put("alert", own);
        return Responses.of(Waiting.on(fleet.submit(Alert.assetOf(own), Event.Statement.of(call.by(), statement))));
    }

    @Get("/{id}/evidence")
    @Needs(Permission.READ)
    @Scoped(RouteScope.IN_ROUTE)
    HttpResponse<?> evidence(Call call, @PathVariable String id) {
        call.query();
        String own = ownId(call, id);
        Predicate<Alert> wanted = alert -> alert.id().equals(own);
        return jobs.answerJson(
                call,
                inquiry -> Evidence.of(fleet.alerts().stream()
                        .filter(wanted)
                        .findFirst()
                        .or(() ->
                                inquiry
                                        .ask(Alert.assetOf(own), new Question.Alerts(Question.When.NOW, true))
                                        .alerts()
                                        .stream()
                                        .filter(wanted)
                                        .findFirst())
                        .orElseThrow(() -> unknown(id))));
    }

    /** As its twin writes it. */
    private String ownId(Call call, String id) {
        int number = Math.max(0, id.lastIndexOf('~'));
        return keyOf(call, id.substring(0, number)).orElseThrow(() -> unknown(id)) + id.substring(number);
    }

    private static Problem unknown(String id) {
        return new Problem(HttpStatus.NOT_FOUND, "There is no alert '" + id + "'. An alert's id looks like stay-12~3");
    }
}
