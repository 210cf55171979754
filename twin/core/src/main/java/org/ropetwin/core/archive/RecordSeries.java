package org.ropetwin.core.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/**
 * One kind of a channel's records, by time, wherever they lie. A record in the store takes the place of an archived one of its
 * time. Only reading a value can need a file, so all that changes the series works while the archive is away.
 */
public final class RecordSeries {
    public record Timed(long time, Supplier<byte[]> value) {}

    /** Ends the key of an empty record at the start of each file. RocksDB's scans go over deleted keys until they meet a live one. */
    private static final String STOP = ".";

    private static final int STOP_FORMAT = 1;

    private final Store store;
    private final String prefix;
    private final long step;
    private final char kind;
    private final ArchiveIndex index;
    private final ArchivedRecords archive;

    RecordSeries(Store store, String prefix, long step, char kind, ArchiveIndex index, ArchivedRecords archive) {
        this.store = store;
        this.kind = kind;
        this.index = index;
        this.archive = archive;
        this.prefix = prefix;
        this.step = step;
    }

    private String key(long time) {
        return prefix + Stored.sortable(-Math.floorDiv(-time, step));
    }

    private void collect(List<Store.Item> items, List<Timed> into) {
        for (Store.Item item : items) {
            if (!item.key().endsWith(STOP)) {
                into.add(new Timed(Stored.timeAt(item.key(), prefix.length()) * step, item::value));
            }
        }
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
        List<Timed> archived = firstArchived(period, limit);
        List<Timed> stored = firstStored(
                archived.size() < limit || limit == 0
                        ? period
                        : new Period(period.from(), archived.get(limit - 1).time() + 1),
                limit);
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
        List<Timed> found = new ArrayList<>();
        String from = key(period.from());
        for (boolean more = !period.isEmpty(); more && found.size() < limit; ) {
            int wanted = limit - found.size();
            List<Store.Item> page = store.first(from, key(period.to()), wanted);
            collect(page, found);
            more = page.size() == wanted;
            from = more ? page.get(wanted - 1).key() + '\0' : from;
        }
        return found;
    }

    /** The same, falling. */
    public List<Timed> lastStored(Period period, int limit) {
        List<Timed> found = new ArrayList<>();
        String to = key(period.to());
        for (boolean more = !period.isEmpty(); more && found.size() < limit; ) {
            int wanted = limit - found.size();
            List<Store.Item> page = store.last(key(period.from()), to, wanted);
            collect(page, found);
            more = page.size() == wanted;
            to = more ? page.get(wanted - 1).key() : to;
        }
        return found;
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
        long until = index.until(kind);
        List<Timed> recent = lastStored(new Period(until, time), 1);
        if (!recent.isEmpty() || until == Times.DAWN) {
            return recent.stream().findFirst();
        }
        long before = Math.min(time, until);
        Optional<Timed> archived = lastArchived(before);
        return lastStored(new Period(archived.map(Timed::time).orElse(Times.DAWN), before), 1).stream()
                .findFirst()
                .or(() -> archived);
    }

    private Optional<Timed> lastArchived(long before) {
        Optional<ArchivedFile> file = index.before(kind, before);
        while (file.isPresent() && file.get().indexOf(before) == 0) {
            file = index.before(kind, file.get().span().from());
        }
        return file.map(found -> timed(found, found.indexOf(before) - 1));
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
        store.delete(key(time));
        index.remove(kind, new Period(time, time + 1));
    }

    public void delete(Period period) {
        store.deleteRange(key(period.from()), key(period.to()));
        index.remove(kind, period);
    }

    /** A file now holds these records. */
    public void movedTo(ArchivedFile file, List<Timed> records) {
        records.stream()
                .filter(record -> file.span().holds(record.time()))
                .forEach(record -> store.delete(key(record.time())));
        store.put(
                key(file.span().from()) + STOP,
                new ByteWriter().number(STOP_FORMAT).toArray());
        index.add(kind, file);
    }
}
