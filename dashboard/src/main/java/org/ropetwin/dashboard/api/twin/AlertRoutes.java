package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.dashboard.api.auth.Needs;
import org.ropetwin.dashboard.api.auth.Permission;
import org.ropetwin.dashboard.api.http.Call;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;

/** Listing alerts, and acting on one. */
@Controller(Routes.API + "/alerts")
@Routes
final class AlertRoutes {
    private static final Comparator<Alert> WORST_FIRST =
            Comparator.comparing(Alert::severity).thenComparing(Alert::raised).reversed();

    private final Fleet fleet;
    private final Twins twins;

    AlertRoutes(Fleet fleet, Twins twins) {
        this.fleet = fleet;
        this.twins = twins;
    }

    @Get
    @Needs(Permission.READ)
    HttpResponse<byte[]> list(Call call) {
        Fields query = call.query("asset", "closed", "from", "to", "asOf");
        ObjectNode question = call.parameters().without("asset");
        if (query.has("asset")) {
            return Responses.json(twins.ask(query.text("asset"), Question.Kind.ALERTS, question));
        }
        boolean onlyOpenNow =
                !query.flag("closed", false) && !query.has("from") && !query.has("to") && !query.has("asOf");
        List<Alert> alerts = onlyOpenNow ? fleet.alerts() : askEveryTwin(Question.read(Question.Kind.ALERTS, question));
        return Responses.json(
                new Answers.Alerts(alerts.stream().sorted(WORST_FIRST).toList()));
    }

    /** Closed alerts are kept only by their twins. A few are asked at a time, so that readings keep their turn. */
    private List<Alert> askEveryTwin(Question<?> question) {
        List<Asset> assets = fleet.assets();
        List<Alert> alerts = new ArrayList<>();
        for (int i = 0; i < assets.size(); i += 32) {
            assets.subList(i, Math.min(assets.size(), i + 32)).stream()
                    .map(asset -> fleet.ask(asset.id(), question))
                    .toList()
                    .forEach(answer -> alerts.addAll(Json.MAPPER
                            .convertValue(Waiting.on(answer), Answers.Alerts.class)
                            .alerts()));
        }
        return alerts;
    }

    @Post("/{id}/acknowledge")
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> acknowledge(Call call, @PathVariable String id) {
        return act(call, id, "acknowledge", "comment");
    }

    @Post("/{id}/comment")
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> comment(Call call, @PathVariable String id) {
        return act(call, id, "comment", "comment");
    }

    @Post("/{id}/shelve")
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> shelve(Call call, @PathVariable String id) {
        return act(call, id, "shelve", "comment", "until");
    }

    @Post("/{id}/close")
    @Needs(Permission.CHANGE)
    HttpResponse<byte[]> close(Call call, @PathVariable String id) {
        return act(call, id, "close", "comment", "decision");
    }

    private HttpResponse<byte[]> act(Call call, String id, String action, String... keys) {
        call.query();
        ObjectNode statement = call.optionalDocument();
        new Fields("", statement).allow(keys);
        String asset = Alert.assetOf(id);
        if (twins.find(asset).isEmpty()) {
            throw new Problem(
                    HttpStatus.NOT_FOUND, "There is no alert '" + id + "'. An alert's id looks like stay-12~3");
        }
        return Responses.of(
                twins.tell(asset, call.by(), statement.put("type", action).put("alert", id)));
    }
}
