package org.ropetwin.core.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * Tells a parted line from a dead load cell: only the first makes its neighbours' tension rise. What it finds depends on the
 * lines' means alone, whatever order they came in.
 */
public final class StructureWatch {
    /** By time, then line. */
    private static final String DROP = "f";

    /** By line, then time: the drops whose tension has not come back. */
    private static final String UNRECOVERED = "u";

    /** {@code told} is what the line's twin has been told. */
    record Drop(String line, Trace.Fall fall, List<String> neighbours, double rise, Event.TensionDrop told) {}

    /** What to tell a line's twin. */
    public record News(String asset, Event.TensionDrop drop) {}

    private final Store store;
    private final Traces traces;
    private final LineLoad load;
    private final List<News> news = new ArrayList<>();

    private StructureWatch(Store store, LineLoad load) {
        this.store = store;
        this.load = load;
        traces = new Traces(store);
    }

    /** Takes some of one line's means into its structure's store, and gives the last word on each drop that has changed. */
    public static List<News> apply(Store structureStore, LineLoad load) {
        return load.from() == load.to() ? List.of() : new StructureWatch(structureStore, load).take();
    }

    private List<News> take() {
        String line = load.asset();
        boolean joined = traces.enrol(line);
        Trace trace = traces.replace(load, 2 * Trace.REACH);
        long from = Math.max(-Traces.END, load.from() - Trace.REACH);
        long to = load.to() + Trace.REACH;
        Map<Long, Trace.Fall> falls = new TreeMap<>();
        trace.falls(from, to, load.drop()).forEach(fall -> falls.put(fall.slot(), fall));
        Map<Long, Drop> own = new HashMap<>();
        for (Drop drop : joined ? drops(-Traces.END, Traces.END) : drops(from, to)) {
            if (!drop.line().equals(line)) {
                keep(
                        drop,
                        compare(
                                drop.line(),
                                drop.fall(),
                                drop.neighbours(),
                                drop.rise(),
                                drop.told().recovered()));
            } else if (falls.containsKey(drop.fall().slot())) {
                own.put(drop.fall().slot(), drop);
            } else {
                withdraw(drop);
            }
        }
        falls.forEach((slot, fall) ->
                keep(own.get(slot), compare(line, fall, load.neighbours(), load.rise(), recovers(fall))));
        for (Store.Item item :
                store.first(unrecoveredKey(line, -Traces.END), unrecoveredKey(line, from), Integer.MAX_VALUE)) {
            Trace.Fall fall = Stored.read(item.value(), Trace.Fall.class);
            if (trace.recovers(fall, load.drop(), Traces.END)) {
                keep(null, compare(line, fall, load.neighbours(), load.rise(), true));
            }
        }
        return news;
    }

    private List<Drop> drops(long from, long to) {
        return store.first(key(from, ""), key(to, ""), Integer.MAX_VALUE).stream()
                .map(item -> Stored.read(item.value(), Drop.class))
                .toList();
    }

    private static String key(long slot, String line) {
        return DROP + Stored.sortable(slot) + line;
    }

    private static String unrecoveredKey(String line, long slot) {
        return UNRECOVERED + line + '\0' + Stored.sortable(slot);
    }

    private boolean recovers(Trace.Fall fall) {
        for (long from = fall.slot() - Trace.REACH, seen = from; ; ) {
            Trace trace = traces.readOn(load.asset(), from);
            if (trace.recovers(fall, load.drop(), Traces.END)) {
                return true;
            }
            if (trace.indexOf(seen + 1) == trace.slots().length) {
                return false;
            }
            // From the last hour again, so that no half minute is cut in two.
            seen = trace.slots()[trace.slots().length - 1];
            from = seen;
        }
    }

    private Drop compare(String line, Trace.Fall fall, List<String> neighbours, double rise, boolean recovered) {
        Map<String, Double> risen = new TreeMap<>();
        List<String> steady = new ArrayList<>();
        List<String> silent = new ArrayList<>();
        for (String other : new TreeSet<>(neighbours.isEmpty() ? traces.lines() : neighbours)) {
            if (other.equals(line)) {
                continue;
            }
            OptionalDouble by = traces.read(other, fall.slot() - Trace.REACH, fall.slot() + Trace.REACH)
                    .riseAt(fall.slot());
            if (by.isPresent() && by.getAsDouble() > rise) {
                risen.put(other, by.getAsDouble());
            } else {
                (by.isPresent() ? steady : silent).add(other);
            }
        }
        long since = fall.slot() * LineLoad.SLOT;
        return new Drop(
                line,
                fall,
                neighbours,
                rise,
                new Event.TensionDrop(since, fall.beforeN(), fall.afterN(), risen, recovered, steady, silent, false));
    }

    private void keep(@Nullable Drop before, Drop drop) {
        if (drop.equals(before)) {
            return;
        }
        long slot = drop.fall().slot();
        Stored.put(store, key(slot, drop.line()), drop);
        if (drop.told().recovered()) {
            store.delete(unrecoveredKey(drop.line(), slot));
        } else {
            Stored.put(store, unrecoveredKey(drop.line(), slot), drop.fall());
        }
        news.add(new News(drop.line(), drop.told()));
    }

    private void withdraw(Drop drop) {
        store.delete(key(drop.fall().slot(), drop.line()));
        store.delete(unrecoveredKey(drop.line(), drop.fall().slot()));
        news.add(new News(
                drop.line(),
                new Event.TensionDrop(drop.told().since(), 0, 0, Map.of(), true, List.of(), List.of(), true)));
    }
}
