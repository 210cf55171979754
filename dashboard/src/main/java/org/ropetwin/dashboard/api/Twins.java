package org.ropetwin.dashboard.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetFile;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.twin.Question;
import org.ropetwin.dashboard.Waiting;

/** The fleet for a route: it waits for answers, and an unknown asset is a 404. */
@Singleton
final class Twins {
    private final Fleet fleet;

    Twins(Fleet fleet) {
        this.fleet = fleet;
    }

    Optional<Asset> find(String id) {
        if (AssetFile.isId(id) && fleet.asset(id).isEmpty()) {
            Waiting.on(fleet.catchUp());
        }
        return fleet.asset(id);
    }

    Asset asset(String id) {
        return find(id).orElseThrow(() -> new Problem(HttpStatus.NOT_FOUND,
                "There is no asset '" + id + "'. PUT its definition to " + Routes.API + "/assets/{id} first"));
    }

    JsonNode ask(String id, Question.Kind kind, JsonNode parameters) {
        return Waiting.on(fleet.ask(asset(id).id(), new Question(kind, parameters)));
    }

    Reply tell(String id, String by, JsonNode statement) {
        return Waiting.on(fleet.submit(asset(id).id(), Event.Statement.of(by, statement)));
    }
}
