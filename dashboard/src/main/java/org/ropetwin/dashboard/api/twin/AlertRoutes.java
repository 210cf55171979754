package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.statement.Statement.AlertAction;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.api.job.Jobs;

/** Listing alerts, and acting on one. */
@Controller(Routes.API + "/alerts")
@Routes
final class AlertRoutes {
    private static final Comparator<Alert> WORST_FIRST =
            Comparator.comparing(Alert::severity).thenComparing(Alert::raised).reversed();

    private final Fleet fleet;
    private final Twins twins;
    private final Jobs jobs;

    AlertRoutes(Fleet fleet, Twins twins, Jobs jobs) {
        this.fleet = fleet;
        this.twins = twins;
        this.jobs = jobs;
    }

    @Get
    @Needs(Permission.READ)
    HttpResponse<?> list(Call call) {
        Optional<String> asset = call.query("asset", "closed", "from", "to", "asOf")
                .optionalText("asset")
                .map(id -> twins.asset(id).id());
        Question.Alerts question = (Question.Alerts)
                Question.read(Question.Kind.ALERTS, call.parameters().without("asset"));
        return jobs.answerJson(
                call,
                inquiry -> asset.isPresent() ? inquiry.ask(asset.get(), question) : ofTheFleet(inquiry, question));
    }

    /** This instance knows the alerts that are open now. The others are kept only by their twins. */
    private Answers.Alerts ofTheFleet(Inquiry inquiry, Question.Alerts question) {
        Stream<Alert> alerts = !question.closedToo() && question.when().equals(Question.When.NOW)
                ? fleet.alerts().stream()
                : inquiry.askEach(fleet.assets().stream().map(Asset::id).toList(), question).stream()
                        .flatMap(answer -> answer.alerts().stream());
        return new Answers.Alerts(alerts.sorted(WORST_FIRST).toList());
    }

    @Post(uris = {"/{id}/acknowledge", "/{id}/comment", "/{id}/shelve", "/{id}/close"})
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> act(Call call, @PathVariable String id) {
        call.query();
        AlertAction.Kind action = call.lastPathPart(AlertAction.Kind.class);
        ObjectNode statement = call.optionalDocument();
        new Fields("", statement)
                .allow(
                        switch (action) {
                            case ACKNOWLEDGE, COMMENT -> new String[] {"comment"};
                            case SHELVE -> new String[] {"comment", "until"};
                            case CLOSE -> new String[] {"comment", "decision"};
                        });
        String asset = Alert.assetOf(id);
        if (twins.find(asset).isEmpty()) {
            throw new Problem(
                    HttpStatus.NOT_FOUND, "There is no alert '" + id + "'. An alert's id looks like stay-12~3");
        }
        return Responses.of(twins.tell(
                asset, call.by(), statement.put("type", Fields.word(action)).put("alert", id)));
    }
}
