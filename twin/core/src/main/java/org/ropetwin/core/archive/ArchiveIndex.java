package org.ropetwin.core.archive;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The files that hold one channel's records, by kind and time. The spans of one kind's files never overlap. */
public final class ArchiveIndex {
    private static final int FORMAT = 1;

    private final Store store;
    private final String prefix;
    private final Function<Character, String> records;
    private final long step;
    /** By kind: no record from this time on is in a file. It spares a young channel every look-up. */
    private final Map<Character, Long> until = new TreeMap<>();
    /** The months whose folders may hold files that are not current. */
    private final NavigableSet<YearMonth> untidy = new TreeSet<>();

    private byte[] lastRead = {};
    private @Nullable ArchivedFile lastFile;

    public ArchiveIndex(Store store, String channel) {
        this(store, Key.SIGNAL.prefix + channel + '\0', kind -> Key.SIGNAL.prefix + channel + '\0' + kind, 1);
    }

    /**
     * @param prefix starts its own keys
     * @param records gives the start of the keys of each kind of record
     * @param step the microseconds that those keys count in
     */
    public ArchiveIndex(Store store, String prefix, Function<Character, String> records, long step) {
        this.store = store;
        this.prefix = prefix;
        this.records = records;
        this.step = step;
        reload();
    }

    /** Call once another index of the same channel has changed the store. */
    public void reload() {
        until.clear();
        untidy.clear();
        byte[] bytes = store.get(prefix + Key.OfSignal.ARCHIVED.letter);
        if (bytes != null) {
            ByteReader in = new ByteReader(bytes).format("A channel's archive", FORMAT);
            for (int kinds = in.count(); kinds > 0; kinds--) {
                until.put((char) in.count(), in.number());
            }
            while (in.hasMore()) {
                untidy.add(YearMonth.of(in.count(), in.count()));
            }
        }
    }

    private void save() {
        ByteWriter out = new ByteWriter().number(FORMAT).number(until.size());
        until.forEach((kind, time) -> out.number(kind).number(time));
        untidy.forEach(month -> out.number(month.getYear()).number(month.getMonthValue()));
        store.put(prefix + Key.OfSignal.ARCHIVED.letter, out.toArray());
    }

    /** {@code kind} is the letter or digit that the records have in the store. */
    public RecordSeries series(char kind, ArchivedRecords archive) {
        return new RecordSeries(store, records.apply(kind), step, kind, this, archive);
    }

    public Set<Character> kinds() {
        return Collections.unmodifiableSet(until.keySet());
    }

    public long until(char kind) {
        return until.isEmpty() ? Times.DAWN : until.getOrDefault(kind, Times.DAWN);
    }

    private String key(char kind, long time) {
        return prefix + Key.OfSignal.ARCHIVED_FILE.letter + kind + Stored.sortable(time);
    }

    private ArchivedFile decode(Store.Item item) {
        if (lastFile == null || !Arrays.equals(item.value(), lastRead)) {
            lastFile = ArchivedFile.decode(item.value());
            lastRead = item.value();
        }
        return lastFile;
    }

    /** The last file that starts before a time. */
    public Optional<ArchivedFile> before(char kind, long time) {
        return store.last(prefix + Key.OfSignal.ARCHIVED_FILE.letter + kind, key(kind, time), 1).stream()
                .findFirst()
                .map(this::decode);
    }

    public List<ArchivedFile> startingIn(char kind, Period period, int limit) {
        return period.isEmpty()
                ? List.of()
                : store.first(key(kind, period.from()), key(kind, period.to()), limit).stream()
                        .map(this::decode)
                        .toList();
    }

    /** The first file whose span reaches into a period. */
    public Optional<ArchivedFile> reaching(char kind, Period period) {
        return period.isEmpty() || period.from() >= until(kind)
                ? Optional.empty()
                : before(kind, period.from() + 1)
                        .filter(file -> file.span().to() > period.from())
                        .or(() -> startingIn(kind, period, 1).stream().findFirst());
    }

    public void add(char kind, ArchivedFile file) {
        store.put(key(kind, file.span().from()), file.encode());
        until.merge(kind, file.span().to(), Math::max);
        save();
    }

    /** Deletes the records of a period. It costs the same however many files lie within it. */
    public void remove(char kind, Period period) {
        ArchivedFile first = reaching(kind, period).orElse(null);
        if (first == null) {
            return;
        }
        ArchivedFile last = before(kind, period.to()).orElseThrow();
        boolean changed = cut(kind, first, period);
        if (last.span().from() > first.span().from()) {
            store.deleteRange(
                    key(kind, first.span().to()), key(kind, last.span().from()));
            cut(kind, last, period);
            changed = true;
        }
        if (changed) {
            markUntidy(new Period(first.span().from(), last.span().from() + 1));
        }
    }

    private boolean cut(char kind, ArchivedFile file, Period period) {
        ArchivedFile rest = file.without(period);
        if (rest.times().length == file.times().length) {
            return false;
        }
        if (rest.times().length == 0) {
            store.delete(key(kind, file.span().from()));
        } else {
            store.put(key(kind, file.span().from()), rest.encode());
        }
        return true;
    }

    /** Tells whether any of the period's months was not marked yet. */
    public boolean markUntidy(Period period) {
        boolean changed = false;
        YearMonth last = ArchiveLayout.month(period.to() - 1);
        for (YearMonth month = ArchiveLayout.month(period.from()); !month.isAfter(last); month = month.plusMonths(1)) {
            changed |= untidy.add(month);
        }
        if (changed) {
            save();
        }
        return changed;
    }

    public NavigableSet<YearMonth> untidy() {
        return Collections.unmodifiableNavigableSet(untidy);
    }

    public void tidied(YearMonth month) {
        untidy.remove(month);
        save();
    }
}
