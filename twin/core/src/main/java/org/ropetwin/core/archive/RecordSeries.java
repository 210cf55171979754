package org.ropetwin.core.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * One kind of a channel's records, by time, wherever they lie. A record in the store takes the place of an archived one of its
 * time. Only reading a value can need a file, so all that changes the series works while the archive is away.
 */
public final class RecordSeries {
    public record Timed(long time, Supplier<byte[]> value) {}

    private final Store store;
    private final String prefix;
    private final long step; private final char kind;
    private final ArchiveIndex index;
    private final ArchivedRecords archive;

    RecordSeries(Store store, String prefix, long step, char kind, ArchiveIndex index, ArchivedRecords archive) {
        this.store = store;
        this.kind = kind;
        this.index = index;
        this.archive = archive;
        this.prefix = prefix; this.step = step;
    }

    private String key(long time) {
        return prefix + Stored.sortable(-Math.floorDiv(-time, step));
    }

    private List<Timed> timed(List<Store.Item> items) {
        List<Timed> all = new ArrayList<>(items.size());
        for (Store.Item item : items) {
            all.add(new Timed(Stored.timeAt(item.key(), prefix.length()) * step, item::value));
        }
        return all;
    }

    private Timed timed(ArchivedFile file, int record) {
        return new Timed(file.times()[record], () -> archive.read(file.place(record)));
    }

    public Optional<Timed> at(long time) {
        byte[] stored = store.get(key(time));
        if (stored != null) {
            return Optional.of(new Timed(time, () -> stored));
        }
        return time >= index.until(kind)
                ? Optional.empty()
                : firstArchived(new Period(time, time + 1), 1).stream().findFirst();
    }

    public List<Timed> first(Period period, int limit) {
        List<Timed> stored = firstStored(period, limit);
        List<Timed> archived = firstArchived(period, limit);
        if (archived.isEmpty()) {
            return stored;
        }
        Map<Long, Timed> both = new TreeMap<>();
        archived.forEach(record -> both.put(record.time(), record));
        stored.forEach(record -> both.put(record.time(), record));
        return both.values().stream().limit(limit).toList();
    }

    /** Those that are not in a file, or have changed since. */
    public List<Timed> firstStored(Period period, int limit) {
        return period.isEmpty() ? List.of() : timed(store.first(key(period.from()), key(period.to()), limit));
    }

    /** The same, falling. */
    public List<Timed> lastStored(long before, int limit) {
        return timed(store.last(prefix, key(before), limit));
    }

    private List<Timed> firstArchived(Period period, int limit) {
        List<Timed> found = new ArrayList<>();
        for (long from = period.from(); found.size() < limit; ) {
            ArchivedFile file =
                    index.reaching(kind, new Period(from, period.to())).orElse(null);
            if (file == null) {
                break;
            }
            for (int i = file.indexOf(from), end = file.indexOf(period.to()); i < end && found.size() < limit; i++) {
                found.add(timed(file, i));
            }
            from = file.span().to();
        }
        return found;
    }

    public Optional<Timed> lastBefore(long time) {
        Optional<Timed> stored = lastStored(time, 1).stream().findFirst();
        long after = stored.isPresent() ? stored.get().time() + 1 : Times.DAWN;
        for (long before = Math.min(time, index.until(kind)); before > after; ) {
            ArchivedFile file = index.before(kind, before).orElse(null);
            if (file == null) {
                break;
            }
            int record = file.indexOf(before) - 1;
            if (record >= 0) {
                return file.times()[record] >= after ? Optional.of(timed(file, record)) : stored;
            }
            before = file.span().from();
        }
        return stored;
    }

    public void put(long time, byte[] value) {
        store.put(key(time), value);
    }

    /** See {@link Store#putPassing}. */
    public void putPassing(long time, byte[] value) {
        store.putPassing(key(time), value);
    }

    /** See {@link Store#willReplace}. */
    public void willReplace(Period period) {
        store.willReplace(key(period.from()), key(period.to()));
    }

    public void delete(long time) {
        deleteStored(time);
        index.remove(kind, new Period(time, time + 1));
    }

    public void delete(Period period) {
        store.deleteRange(key(period.from()), key(period.to()));
        index.remove(kind, period);
    }

    /** For a record that a file now holds. */
    public void deleteStored(long time) {
        store.delete(key(time));
    }
}
