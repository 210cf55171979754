package org.ropetwin.core.line;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.ropetwin.core.Period;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.UnreadableFileException;
import org.ropetwin.core.archiving.ArchiveSource;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.store.BufferedStore;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * A structure's watch that goes on without its archive. Means that need an unreadable file are kept until it is back, and their
 * line is told. Other means go ahead, since only those of one line and time must keep their order.
 */
public final class RunningWatch {
    private static final String WAITING = Key.STRUCTURE_MEANS_WAITING.prefix;
    private static final int LOADS_PER_TRY = 16;

    private final BufferedStore writes;
    private final Runnable save;
    private final ArchivedRecords archive;
    private final BiConsumer<String, Event> tell;
    /** By line, the slots that its waiting means cover. */
    private final Map<String, Period> held = new TreeMap<>();

    private final Map<String, String> told = new HashMap<>();

    /** {@code save} makes the writes last. {@code tell} sends an event to a line's twin, in the same transaction. */
    public RunningWatch(BufferedStore writes, Runnable save, ArchivedRecords archive, BiConsumer<String, Event> tell) {
        this.writes = writes;
        this.save = save;
        this.archive = archive;
        this.tell = tell;
        for (List<Store.Item> next = writes.first(WAITING, WAITING + '~', 1);
                !next.isEmpty();
                next = writes.first(next.get(0).key() + '\0', WAITING + '~', 1)) {
            noteHeld(MeanTensions.decode(next.get(0).value()));
        }
    }

    public static List<ArchiveSource> archiveSources(Store store) {
        return new MeanTraces(store, ArchivedRecords.NONE).archiveSources();
    }

    private void noteHeld(MeanTensions load) {
        held.merge(
                load.asset(),
                new Period(load.from(), load.to()),
                (one, other) -> new Period(Math.min(one.from(), other.from()), Math.max(one.to(), other.to())));
    }

    public void take(MeanTensions load) {
        Period slots = held.get(load.asset());
        if ((slots != null && slots.overlaps(new Period(load.from(), load.to()))) || !compare(load)) {
            String prefix = WAITING + load.asset() + '\0';
            writes.put(prefix + Stored.sortable(Stored.nextNumber(writes, prefix)), load.encode());
            save.run();
            noteHeld(load);
        }
    }

    /** False, with nothing written, if it needs a file that cannot be read. */
    private boolean compare(MeanTensions load) {
        try {
            List<StructureWatch.News> news = StructureWatch.apply(writes, archive, load);
            save.run();
            news.forEach(each -> tell.accept(each.asset(), each.drop()));
            return true;
        } catch (UnreadableFileException e) {
            if (!Objects.equals(told.put(load.asset(), e.getMessage()), e.getMessage())) {
                tell.accept(load.asset(), new Event.MeansHeld(e.getMessage()));
            }
            return false;
        } finally {
            writes.discard();
        }
    }

    public boolean holdsAny() {
        return !held.isEmpty();
    }

    /** Tries the oldest means of each line that has some waiting. */
    public void tryAgain() {
        for (String line : List.copyOf(held.keySet())) {
            String prefix = WAITING + line + '\0';
            List<Store.Item> oldest = writes.first(prefix, prefix + '~', LOADS_PER_TRY);
            int done = 0;
            while (done < oldest.size() && takeOut(oldest.get(done))) {
                done++;
            }
            if (done == oldest.size() && done < LOADS_PER_TRY) {
                held.remove(line);
                told.remove(line);
                tell.accept(line, new Event.MeansHeld(null));
            }
        }
    }

    private boolean takeOut(Store.Item waiting) {
        writes.delete(waiting.key());
        return compare(MeanTensions.decode(waiting.value()));
    }
}
