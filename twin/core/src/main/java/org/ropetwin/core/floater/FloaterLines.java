package org.ropetwin.core.floater;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Event.LineGeometry.Stage;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;

/** The geometry that a floater's lines have told it. */
final class FloaterLines {
    record Told(SortedMap<String, List<Stage>> lines) {}

    private final TwinState twin;
    private @Nullable Journal<Told> journal;

    FloaterLines(TwinState twin) {
        this.twin = twin;
    }

    private Journal<Told> journal() {
        if (journal == null) {
            journal = twin.journal(Key.FLOATER_LINES, Told.class, new Told(new TreeMap<>()));
        }
        return journal;
    }

    /** By id. The same object comes again until one changes. */
    SortedMap<String, List<Stage>> all() {
        return journal().get().lines();
    }

    /** Those in place at a time. */
    SortedMap<String, Stage> at(long time) {
        SortedMap<String, Stage> inPlace = new TreeMap<>();
        all().forEach((id, stages) ->
                stages.stream().filter(stage -> stage.period().holds(time)).forEach(stage -> inPlace.put(id, stage)));
        return inPlace;
    }

    /** The times at which a line was put in, adjusted or taken out. */
    NavigableSet<Long> changes() {
        return all().values().stream()
                .flatMap(List::stream)
                .flatMap(stage -> Stream.of(stage.from(), stage.to()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Tells in which periods the line is not as it was. */
    List<Period> take(Event.LineGeometry told, long recorded) {
        SortedMap<String, List<Stage>> lines = new TreeMap<>(all());
        List<Stage> before = lines.getOrDefault(told.asset(), List.of());
        lines.compute(told.asset(), (id, was) -> told.stages().isEmpty() ? null : told.stages());
        journal().set(new Told(lines), recorded);
        return fingerprints(before).differences(fingerprints(told.stages()));
    }

    static Fingerprints fingerprints(List<Stage> stages) {
        NavigableMap<Long, Long> hashes = new TreeMap<>(Map.of(Times.DAWN, 0L));
        for (Stage stage : stages) {
            hashes.put(
                    stage.from(),
                    Fingerprints.hash(
                            new ByteWriter().bytes(Json.bytes(stage.line())).real(stage.breakingLoadN())));
            hashes.put(stage.to(), 0L);
        }
        hashes.remove(Times.END);
        return new Fingerprints(hashes);
    }
}
