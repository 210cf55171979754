package org.ropetwin.core.floater;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Value;

/** Tells the lines that an open alert on the position names, so that none of them shows as sound on an estimate alone. */
final class PositionDoubts implements Monitor {
    /** The evidence that names them. */
    static final String LINES = "lines";

    record Told(Map<String, String> lines) {}

    private final TwinState twin;
    private @Nullable Told told;

    PositionDoubts(TwinState twin) {
        this.twin = twin;
    }

    @Override
    public boolean afterJudging(Effects out) {
        Map<String, String> doubts = new TreeMap<>();
        for (Alert alert : twin.alerts.open()) {
            if (alert.evidence().get(LINES) instanceof Value.Names named) {
                named.value()
                        .forEach(
                                line -> doubts.putIfAbsent(
                                        line,
                                        "The position of " + twin.asset().name() + " has an open " + alert.rule()
                                                + " alert that bears on this line, and its estimated tension takes the line to be whole and the position true"));
            }
        }
        Map<String, String> before = (told != null
                        ? told
                        : Stored.get(twin.store(), Key.DOUBTS_TOLD.prefix, Told.class)
                                .orElse(new Told(Map.of())))
                .lines();
        told = new Told(doubts);
        if (!doubts.equals(before)) {
            Stream.concat(before.keySet().stream(), doubts.keySet().stream())
                    .distinct()
                    .filter(line -> !Objects.equals(before.get(line), doubts.get(line)))
                    .forEach(line ->
                            out.sent(line, new Event.PositionDoubt(twin.asset().name(), doubts.get(line))));
            Stored.put(twin.store(), Key.DOUBTS_TOLD.prefix, told);
        }
        return false;
    }
}
