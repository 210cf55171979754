package org.ropetwin.core.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** Tells a parted line from a dead load cell: only the first makes its neighbours' tension rise. */
public final class StructureWatch {
    private static final String TRACE = "t";
    private static final String DROPS = "d";

    /** How long, in slots, to wait for a neighbour's data before calling a drop a lone one. */
    private static final int PATIENCE = 18;

    /**
     * @param rises by neighbour, as far as their data is in
     * @param told what the line's twin was last told: nothing, alone or confirmed
     */
    record Drop(Trace.Fall fall, List<String> neighbours, double rise, Map<String, Double> rises, int told) {}

    record Drops(Map<String, Drop> byAsset) {}

    /** What to tell a line's twin. */
    public record News(String asset, Event.TensionDrop drop) {}

    private static final int ALONE = 1;
    private static final int CONFIRMED = 2;

    private final Store store;
    private final Map<String, Drop> drops;
    private final List<News> news = new ArrayList<>();

    private StructureWatch(Store store) {
        this.store = store;
        drops = new TreeMap<>(
                Stored.get(store, DROPS, Drops.class).map(Drops::byAsset).orElse(Map.of()));
    }

    /** Takes one line's newest means into its structure's store, and gives the last word on each drop that has changed, in order. */
    public static List<News> apply(Store structureStore, LineLoad load) {
        StructureWatch watch = new StructureWatch(structureStore);
        Map<String, Drop> before = Map.copyOf(watch.drops);
        Trace trace = Trace.read(structureStore.get(TRACE + load.asset()));
        watch.take(load, trace);
        structureStore.put(TRACE + load.asset(), trace.encode());
        if (!watch.drops.equals(before)) {
            Stored.put(structureStore, DROPS, new Drops(watch.drops));
        }
        return watch.news;
    }

    /** The same for one line with no neighbours, as in a replay, which has nothing to store. */
    public static Function<LineLoad, List<Event.TensionDrop>> alone() {
        StructureWatch watch = new StructureWatch(new MemoryStore());
        Trace trace = new Trace();
        return load -> {
            watch.news.clear();
            watch.take(load, trace);
            return watch.news.stream().map(News::drop).toList();
        };
    }

    private void take(LineLoad load, Trace trace) {
        String line = load.asset();
        for (int i = 0; i < load.slots().length; i++) {
            if (load.slots()[i] > trace.last()) {
                trace.add(load.slots()[i], (double) Math.round(load.meansN()[i]));
                follow(load, trace);
                drops.forEach((other, drop) -> note(other, drop, line, trace));
            }
        }
        List.copyOf(drops.keySet()).forEach(each -> decide(each, each.equals(line) ? trace.last() : Long.MIN_VALUE));
    }

    private void follow(LineLoad load, Trace trace) {
        String line = load.asset();
        Drop drop = drops.get(line);
        if (drop == null) {
            trace.fall(load.drop()).ifPresent(fall -> {
                Drop fresh = new Drop(fall, load.neighbours(), load.rise(), Map.of(), 0);
                drops.put(line, fresh);
                for (Store.Item item : store.all(TRACE)) {
                    note(
                            line,
                            drops.getOrDefault(line, fresh),
                            item.key().substring(TRACE.length()),
                            Trace.read(item.value()));
                }
            });
        } else if (trace.recoveredFrom(drop.fall(), load.drop())) {
            drops.remove(line);
            tell(line, drop, true);
        }
    }

    /** Notes how one line's tension moved across another's drop. */
    private void note(String dropped, Drop drop, String line, Trace trace) {
        if (isNeighbour(dropped, drop, line) && !drop.rises().containsKey(line)) {
            trace.riseAt(drop.fall().slot()).ifPresent(rise -> {
                Map<String, Double> rises = new TreeMap<>(drop.rises());
                rises.put(line, rise);
                drops.put(dropped, new Drop(drop.fall(), drop.neighbours(), drop.rise(), rises, drop.told()));
            });
        }
    }

    private static boolean isNeighbour(String dropped, Drop drop, String line) {
        return !line.equals(dropped)
                && (drop.neighbours().isEmpty() || drop.neighbours().contains(line));
    }

    private void decide(String line, long slot) {
        Drop drop = Objects.requireNonNull(drops.get(line));
        int finding = !risen(drop).isEmpty()
                ? CONFIRMED
                : drop.told() == 0 && (slot >= drop.fall().slot() + PATIENCE || allHeard(line, drop)) ? ALONE : 0;
        if (finding > drop.told()) {
            drops.put(line, new Drop(drop.fall(), drop.neighbours(), drop.rise(), drop.rises(), finding));
            tell(line, drop, false);
        }
    }

    private boolean allHeard(String line, Drop drop) {
        return store.all(TRACE).stream()
                .map(item -> item.key().substring(TRACE.length()))
                .allMatch(
                        other -> !isNeighbour(line, drop, other) || drop.rises().containsKey(other));
    }

    private static Map<String, Double> risen(Drop drop) {
        Map<String, Double> risen = new TreeMap<>(drop.rises());
        risen.values().removeIf(rise -> rise <= drop.rise());
        return risen;
    }

    private void tell(String line, Drop drop, boolean recovered) {
        long since = drop.fall().slot() * LineLoad.SLOT;
        news.removeIf(told -> told.asset().equals(line) && told.drop().since() == since);
        news.add(new News(
                line,
                new Event.TensionDrop(since, drop.fall().beforeN(), drop.fall().afterN(), risen(drop), recovered)));
    }
}
