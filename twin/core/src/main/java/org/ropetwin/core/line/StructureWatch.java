package org.ropetwin.core.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * Tells a parted line from a dead load cell: only the first makes its neighbours' tension rise. What it finds depends on the
 * lines' means alone, whatever order they came in.
 */
public final class StructureWatch {
    /** By time, then line. */
    private static final String DROP = Key.STRUCTURE_DROP.prefix;

    /** By line, then the slot in which its tension came back, which is the last slot of all if it has not. */
    private static final String RECOVERY = Key.STRUCTURE_RECOVERY.prefix;

    /** {@code told} is what the line's twin has been told. */
    record Drop(
            String line,
            MeanTrace.Fall fall,
            long recovery,
            List<String> neighbours,
            double rise,
            Event.TensionDrop told) {}

    /** What to tell a line's twin. */
    public record News(String asset, Event.TensionDrop drop) {}

    private final Store store;
    private final MeanTraces traces;
    private final MeanTensions load;
    private final List<News> news = new ArrayList<>();

    private StructureWatch(Store store, ArchivedRecords archive, MeanTensions load) {
        this.store = store;
        this.load = load;
        traces = new MeanTraces(store, archive);
    }

    /** Takes some of one line's means into its structure's store, and gives the last word on each drop that has changed. */
    public static List<News> apply(Store structureStore, MeanTensions load) {
        return apply(structureStore, ArchivedRecords.NONE, load);
    }

    static List<News> apply(Store structureStore, ArchivedRecords archive, MeanTensions load) {
        return load.from() == load.to() ? List.of() : new StructureWatch(structureStore, archive, load).take();
    }

    private List<News> take() {
        String line = load.asset();
        boolean joined = traces.enrol(line);
        MeanTrace trace = traces.replace(load, 2 * MeanTrace.REACH);
        long from = Math.max(-MeanTraces.END, load.from() - MeanTrace.REACH);
        // The first means after a gap are compared with the last before it.
        int next = trace.indexOf(load.to() + MeanTrace.REACH / 2);
        long to = Math.max(
                load.to() + MeanTrace.REACH,
                next < trace.slots().length ? trace.slots()[next] + MeanTrace.REACH / 2 + 1 : from);
        Map<Long, MeanTrace.Fall> falls = new TreeMap<>();
        trace.falls(from, to, load.drop(), !load.unloads()).forEach(fall -> falls.put(fall.slot(), fall));
        Map<Long, Drop> own = new HashMap<>();
        for (Drop drop : drops(joined ? -MeanTraces.END : from)) {
            MeanTrace.Fall span = drop.fall();
            if (!joined && (drop.line().equals(line) ? span.slot() : span.slot() - span.unseen()) >= to) {
                continue;
            }
            if (!drop.line().equals(line)) {
                keep(drop, compare(drop.line(), drop.fall(), drop.recovery(), drop.neighbours(), drop.rise()));
            } else if (falls.containsKey(drop.fall().slot())) {
                own.put(drop.fall().slot(), drop);
            } else {
                withdraw(drop);
            }
        }
        falls.forEach((slot, fall) -> revise(own.get(slot), fall, recovery(fall, slot)));
        // Earlier drops whose tension came back in these slots, or may have now.
        for (Store.Item item :
                store.first(recoveryKey(line, from), recoveryKey(line, MeanTraces.END + 1), Integer.MAX_VALUE)) {
            long[] slots = Stored.read(item.value(), long[].class);
            if (slots[0] < from && (slots[1] < to || slots[1] == MeanTraces.END)) {
                Drop drop = Stored.get(store, key(slots[0], line), Drop.class).orElseThrow();
                long within = trace.recovery(drop.fall(), load.drop(), from, to);
                long recovery = within < to || drop.recovery() == MeanTraces.END ? within : recovery(drop.fall(), to);
                if (recovery != drop.recovery()) {
                    revise(drop, drop.fall(), recovery);
                }
            }
        }
        return news;
    }

    private void revise(@Nullable Drop before, MeanTrace.Fall fall, long recovery) {
        keep(before, compare(load.asset(), fall, recovery, load.neighbours(), load.rise()));
    }

    private List<Drop> drops(long from) {
        return store.first(key(from, ""), key(MeanTraces.END, ""), Integer.MAX_VALUE).stream()
                .map(item -> Stored.read(item.value(), Drop.class))
                .toList();
    }

    private static String key(long slot, String line) {
        return DROP + Stored.sortable(slot) + line;
    }

    private static String recoveryKey(String line, long slot) {
        return RECOVERY + line + '\0' + Stored.sortable(slot);
    }

    private static String recoveryKey(Drop drop) {
        return recoveryKey(drop.line(), drop.recovery())
                + Stored.sortable(drop.fall().slot());
    }

    /** The first from a slot on, or {@link MeanTraces#END}. */
    private long recovery(MeanTrace.Fall fall, long start) {
        for (long from = start; ; ) {
            // From a little before, so that no half minute is cut in two.
            MeanTrace trace = traces.readOn(load.asset(), from - MeanTrace.REACH);
            long recovery = trace.recovery(fall, load.drop(), from, MeanTraces.END);
            if (recovery != MeanTraces.END || trace.indexOf(from) == trace.slots().length) {
                return recovery;
            }
            from = trace.slots()[trace.slots().length - 1] + 1;
        }
    }

    private Drop compare(String line, MeanTrace.Fall fall, long recovery, List<String> neighbours, double rise) {
        Map<String, Double> risen = new TreeMap<>();
        List<String> steady = new ArrayList<>();
        List<String> silent = new ArrayList<>();
        for (String other : new TreeSet<>(neighbours.isEmpty() ? traces.lines() : neighbours)) {
            if (other.equals(line)) {
                continue;
            }
            long seen = fall.slot() - fall.unseen();
            OptionalDouble by = traces.read(other, fall.slot() - MeanTrace.REACH, fall.slot() + MeanTrace.REACH)
                    .riseAt(fall, traces.read(other, seen - MeanTrace.REACH, seen));
            if (by.isPresent() && by.getAsDouble() > rise) {
                risen.put(other, by.getAsDouble());
            } else {
                (by.isPresent() ? steady : silent).add(other);
            }
        }
        long since = fall.slot() * MeanTensions.SLOT;
        return new Drop(
                line,
                fall,
                recovery,
                neighbours,
                rise,
                new Event.TensionDrop(
                        since,
                        fall.beforeN(),
                        fall.afterN(),
                        risen,
                        recovery != MeanTraces.END,
                        steady,
                        silent,
                        fall.unseen() * MeanTensions.SLOT,
                        false));
    }

    private void keep(@Nullable Drop before, Drop drop) {
        if (drop.equals(before)) {
            return;
        }
        if (before != null) {
            store.delete(recoveryKey(before));
        }
        Stored.put(store, key(drop.fall().slot(), drop.line()), drop);
        Stored.put(store, recoveryKey(drop), new long[] {drop.fall().slot(), drop.recovery()});
        if (before == null || !before.told().equals(drop.told())) {
            news.add(new News(drop.line(), drop.told()));
        }
    }

    private void withdraw(Drop drop) {
        store.delete(key(drop.fall().slot(), drop.line()));
        store.delete(recoveryKey(drop));
        news.add(new News(
                drop.line(),
                new Event.TensionDrop(drop.told().since(), 0, 0, Map.of(), true, List.of(), List.of(), 0, true)));
    }
}
