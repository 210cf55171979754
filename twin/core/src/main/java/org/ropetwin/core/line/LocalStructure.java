package org.ropetwin.core.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.store.ScratchStore;

/** The structure of a line that is replayed alone. Means are gathered first, since each load rewrites an hour's record. */
public final class LocalStructure implements AutoCloseable {
    private static final int MOST_SLOTS = 2048;

    private final ScratchStore store = new ScratchStore();
    private final List<MeanTensions> gathered = new ArrayList<>();
    private final List<Event.TensionDrop> found = new ArrayList<>();

    public void add(MeanTensions load) {
        if (!gathered.isEmpty()
                && (!follows(gathered.get(gathered.size() - 1), load)
                        || load.to() - gathered.get(0).from() > MOST_SLOTS)) {
            search();
        }
        gathered.add(load);
    }

    private static boolean follows(MeanTensions last, MeanTensions next) {
        return last.to() == next.from() && last.drop() == next.drop();
    }

    /** The drops that have been found, changed or withdrawn since the last call. */
    public List<Event.TensionDrop> drops() {
        search();
        List<Event.TensionDrop> drops = List.copyOf(found);
        found.clear();
        return drops;
    }

    private void search() {
        if (gathered.isEmpty()) {
            return;
        }
        MeanTensions last = gathered.get(gathered.size() - 1);
        MeanTensions all = new MeanTensions(
                last.structure(),
                last.asset(),
                last.neighbours(),
                last.drop(),
                last.rise(),
                last.unloads(),
                gathered.stream()
                        .flatMapToLong(load -> Arrays.stream(load.slots()))
                        .toArray(),
                gathered.stream()
                        .flatMapToDouble(load -> Arrays.stream(load.meansN()))
                        .toArray(),
                gathered.get(0).from(),
                last.to());
        gathered.clear();
        StructureWatch.apply(store, all).forEach(news -> found.add(news.drop()));
    }

    @Override
    public void close() {
        store.close();
    }
}
