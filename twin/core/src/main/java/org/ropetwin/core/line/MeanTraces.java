package org.ropetwin.core.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveIndex;
import org.ropetwin.core.archive.ArchivedRecords;
import org.ropetwin.core.archive.RecordSeries;
import org.ropetwin.core.archive.RecordSeries.Timed;
import org.ropetwin.core.archiving.ArchiveSource;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Integers;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;

/** Every ten-second mean of a structure's lines, an hour to a record, so that a back-fill can be compared with them. */
final class MeanTraces {
    private static final String HOUR = Key.STRUCTURE_MEANS.prefix;
    private static final String LINE = Key.STRUCTURE_LINE.prefix;

    /** Data formats 1 and 2 kept each line's last hour here. */
    private static final String EARLIER = Key.EARLIER_STRUCTURE_MEANS.prefix;

    private static final int FORMAT = 1;
    private static final int SLOTS = 360;
    private static final char KIND = 'm';

    /** Beyond any slot. */
    static final long END = Times.END / MeanTensions.SLOT;

    private final Store store;
    private final ArchivedRecords archive;
    /** One load reads a line's several times, and each opening reads its index. */
    private final Map<String, RecordSeries> series = new HashMap<>();

    MeanTraces(Store store, ArchivedRecords archive) {
        this.store = store;
        this.archive = archive;
    }

    private static ArchiveIndex index(Store store, String line) {
        return new ArchiveIndex(
                store,
                Key.STRUCTURE_MEANS_ARCHIVED.prefix + line + '\0',
                kind -> HOUR + line + '\0',
                MeanTensions.SLOT);
    }

    private RecordSeries series(String line) {
        return series.computeIfAbsent(line, unused -> index(store, line).series(KIND, archive));
    }

    /** No channel can have such a name, so their files never share a folder. */
    List<ArchiveSource> archiveSources() {
        return lines().stream()
                .map(line -> new ArchiveSource("means of " + line, "N", List.of(KIND), within -> index(within, line)))
                .toList();
    }

    /** False if the line was known already. */
    boolean enrol(String line) {
        if (store.get(LINE + line) != null) {
            return false;
        }
        store.put(LINE + line, new ByteWriter().number(FORMAT).toArray());
        store.delete(EARLIER + line);
        return true;
    }

    List<String> lines() {
        return Stream.concat(store.all(LINE).stream(), store.all(EARLIER).stream())
                .map(item -> item.key().substring(1))
                .toList();
    }

    /** When the hour of a slot starts. */
    private static long hour(long slot) {
        return Times.floor(slot, SLOTS) * MeanTensions.SLOT;
    }

    private List<Timed> hours(String line, long from, long to, int limit) {
        return series(line).first(new Period(hour(from), hour(to - 1) + 1), limit);
    }

    /** The whole hours that hold these slots. */
    MeanTrace read(String line, long from, long to) {
        return join(hours(line, from, to, Integer.MAX_VALUE));
    }

    /** The next day's worth of hours that has any means, from that of a slot on. */
    MeanTrace readOn(String line, long from) {
        return join(hours(line, from, END, 24));
    }

    private static MeanTrace join(List<Timed> hours) {
        LongStream.Builder slots = LongStream.builder();
        DoubleStream.Builder means = DoubleStream.builder();
        for (Timed hour : hours) {
            ByteReader in = new ByteReader(hour.value().get()).format("A line's trace", FORMAT);
            int size = in.count();
            for (long slot : Integers.read(in, size)) {
                slots.add(slot);
            }
            for (long mean : Integers.read(in, size)) {
                means.add((double) mean);
            }
        }
        return new MeanTrace(slots.build().toArray(), means.build().toArray());
    }

    /**
     * Takes a load in place of what was held for its slots, and gives the trace to at least {@code margin} either side, and
     * beyond any gap that reaches so far.
     */
    MeanTrace replace(MeanTensions load, int margin) {
        String line = load.asset();
        RecordSeries series = series(line);
        List<Timed> before = new ArrayList<>(hours(line, load.from() - margin, load.to() + margin, Integer.MAX_VALUE));
        before.addAll(hours(line, Times.floor(load.to() + margin - 1, SLOTS) + SLOTS, END + 2 * SLOTS, 2));
        MeanTrace trace = join(before).with(load);
        // A gap that reaches into the margin needs the ten minutes before it.
        int previous = trace.indexOf(load.from() - margin + MeanTrace.REACH / 2 + 1) - 1;
        if (previous < 0 || trace.slots()[previous] - MeanTrace.REACH / 2 < Times.floor(load.from() - margin, SLOTS)) {
            series.lastBefore(hour(load.from() - margin)).ifPresent(last -> {
                before.add(0, last);
                series.lastBefore(last.time()).ifPresent(hour -> before.add(0, hour));
            });
            trace = join(before).with(load);
        }
        Set<Long> written = new HashSet<>();
        long end = Times.floor(load.to() - 1, SLOTS) + SLOTS;
        for (int from = trace.indexOf(Times.floor(load.from(), SLOTS)); from < trace.indexOf(end); ) {
            long slot = trace.slots()[from];
            int to = trace.indexOf(Times.floor(slot, SLOTS) + SLOTS);
            ByteWriter out = new ByteWriter().number(FORMAT).number(to - from);
            Integers.write(out, Arrays.copyOfRange(trace.slots(), from, to));
            long[] means = new long[to - from];
            for (int i = from; i < to; i++) {
                means[i - from] = Math.round(trace.means()[i]);
            }
            Integers.write(out, means);
            series.put(hour(slot), out.toArray());
            written.add(hour(slot));
            from = to;
        }
        before.stream()
                .map(Timed::time)
                .filter(time -> time >= hour(load.from()) && time < hour(end) && !written.contains(time))
                .forEach(series::delete);
        return trace;
    }
}
