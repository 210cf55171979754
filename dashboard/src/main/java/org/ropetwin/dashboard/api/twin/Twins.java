package org.ropetwin.dashboard.api.twin;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Question;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.work.Waiting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The fleet for a route: it waits for answers, and an unknown asset is a 404. */
@Singleton
public final class Twins {
    private static final Logger LOG = LoggerFactory.getLogger(Twins.class);
    private static final Duration RECOUNT_PATIENCE = Duration.ofSeconds(30);
    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 250;

    private final Fleet fleet;

    Twins(Fleet fleet) {
        this.fleet = fleet;
    }

    /** By an asset's id or a structure's key. */
    public Optional<Asset> find(String id) {
        if (AssetFile.isKey(id) && fleet.asset(id).isEmpty()) {
            Waiting.on(fleet.catchUp());
        }
        return fleet.asset(id);
    }

    public Asset asset(String id) {
        return find(id).filter(found -> !found.isStructure())
                .orElseThrow(() -> new Problem(
                        HttpStatus.NOT_FOUND,
                        "There is no asset '" + id + "'. Define it first, with 'ropetwin assets put' or PUT "
                                + Routes.API + "/assets/{id}"));
    }

    LedgerIndex ledger(String id) {
        return new LedgerIndex(Waiting.on(fleet.ask(id, LedgerIndex.QUESTION)));
    }

    Reply tell(String id, String by, JsonNode statement) {
        return Waiting.on(fleet.submit(asset(id).id(), Event.Statement.of(by, statement)));
    }

    /**
     * Waits while the twin counts a changed past again, so that a script which reads it next gets the final figures.
     * After half a minute it gives up; the twin then says that it is still {@code recounting}.
     */
    public void awaitRecount(String id) {
        awaitRecount(List.of(id));
    }

    /** The same for several twins, with half a minute for them all. */
    public void awaitRecount(List<String> ids) {
        long end = System.nanoTime() + RECOUNT_PATIENCE.toNanos();
        ids.forEach(id -> awaitRecount(id, end));
    }

    private void awaitRecount(String id, long end) {
        long pauseMillis = FIRST_PAUSE_MILLIS;
        try {
            while (System.nanoTime() - end < 0 && isRecounting(id)) {
                Waiting.pause(Duration.ofMillis(pauseMillis));
                pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis);
            }
            if (Structures.isKey(id)) {
                awaitRopesOf(id, end);
            }
        } catch (UnavailableException e) {
            // The change is stored, so an error would only make the caller send it twice.
            LOG.debug("Gave up waiting for {} to recount", id, e);
        }
    }

    private boolean isRecounting(String id) {
        return Structures.isKey(id)
                ? Waiting.on(fleet.ask(id, new Question.Structure(Question.When.NOW)))
                        .recounting()
                : Waiting.on(fleet.ask(id, Question.present())).recounting();
    }

    private void awaitRopesOf(String structure, long end) {
        List<String> users = fleet.assets().stream()
                .filter(rope -> Structures.name(structure).equals(rope.structure())
                        && rope.channels().values().stream().anyMatch(Channel::isShared))
                .map(Asset::id)
                .toList();
        if (!users.isEmpty()) {
            // Once its reply shows, so does all that the structure sent before it.
            Waiting.on(fleet.submit(structure, Event.Statement.barrier()));
            Waiting.on(CompletableFuture.allOf(users.stream()
                    .map(rope -> fleet.submit(rope, Event.Statement.barrier()))
                    .toArray(CompletableFuture[]::new)));
            users.forEach(rope -> awaitRecount(rope, end));
        }
    }
}
