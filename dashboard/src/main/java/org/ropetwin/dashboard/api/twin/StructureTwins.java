package org.ropetwin.dashboard.api.twin;

import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.http.Responses;
import org.ropetwin.dashboard.api.http.Routes;
import org.ropetwin.dashboard.api.job.Inquiry;
import org.ropetwin.dashboard.work.Waiting;

/** The structures for a route. One that is only a name in its ropes has no twin until something is stated of it. */
@Singleton
public final class StructureTwins {
    /**
     * A structure with the ropes that name it.
     *
     * @param own its kind and channels
     * @param defined whether it has a twin; if not, {@code own} is what its ropes imply
     * @param ropes by id
     */
    public record Found(String name, Asset own, boolean defined, List<Asset> ropes) {
        public String key() {
            return own.id();
        }
    }

    private final Fleet fleet;

    StructureTwins(Fleet fleet) {
        this.fleet = fleet;
    }

    /** By name. */
    public List<Found> all() {
        Map<String, List<Asset>> ropes = new TreeMap<>();
        fleet.structures().forEach(structure -> ropes.put(Structures.name(structure.id()), new ArrayList<>()));
        for (Asset rope : fleet.assets()) {
            if (rope.structure() != null) {
                ropes.computeIfAbsent(rope.structure(), name -> new ArrayList<>())
                        .add(rope);
            }
        }
        return ropes.entrySet().stream()
                .flatMap(each -> of(each.getKey(), each.getValue()).stream())
                .toList();
    }

    /** Knows every rope that had been accepted anywhere, since a statement may have to reach them all. */
    public Optional<Found> find(String name) {
        Waiting.on(fleet.catchUp());
        return of(
                name,
                fleet.assets().stream()
                        .filter(rope -> name.equals(rope.structure()))
                        .toList());
    }

    /** An unknown name is a 404. */
    public Found structure(String name) {
        return find(name).orElseThrow(() -> unknown(name));
    }

    private Problem unknown(String name) {
        List<String> names = all().stream().map(Found::name).toList();
        return new Problem(
                HttpStatus.NOT_FOUND,
                "There is no structure '" + name + "': none is defined so, and no asset names it. "
                        + (names.isEmpty()
                                ? "Define it first, with 'ropetwin structures put' or PUT " + Routes.API
                                        + "/structures/{name}"
                                : Spelling.suggest(name, names)));
    }

    private Optional<Found> of(String name, List<Asset> ropes) {
        List<Asset> byId =
                ropes.stream().sorted(Comparator.comparing(Asset::id)).toList();
        Optional<Asset> defined = fleet.asset(Structures.key(name));
        return defined.isEmpty() && ropes.isEmpty()
                ? Optional.empty()
                : Optional.of(new Found(
                        name,
                        defined.orElseGet(() -> AssetFile.parseRopeOrStructure(Structures.implied(name, byId))),
                        defined.isPresent(),
                        byId));
    }

    /** Gives a twin, and so a ledger, to a structure that was only a name. */
    public void define(Found structure, String by) {
        if (fleet.asset(structure.key()).isEmpty()) {
            Responses.accepted(Waiting.on(fleet.submit(
                    structure.key(), Event.Statement.define(by, structure.own().definition()))));
        }
    }

    static LedgerIndex ledger(Inquiry inquiry, Found structure) {
        return new LedgerIndex(ask(inquiry, structure, LedgerIndex.QUESTION));
    }

    /** One that is only a name answers as a twin with no channels and an empty ledger would. */
    static <A> A ask(Inquiry inquiry, Found structure, Question<A> question) {
        if (structure.defined()) {
            return inquiry.ask(structure.key(), question);
        }
        if (question instanceof Question.Events) {
            return question.answerType().cast(new Answers.Events(List.of()));
        }
        try (LocalTwin blank = new LocalTwin(structure.own())) {
            return blank.ask(question);
        }
    }
}
