package org.ropetwin.core.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Integers;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** Every ten-second mean of a structure's lines, an hour to a record, so that a back-fill can be compared with them. */
final class MeanTraces {
    private static final String HOUR = Key.STRUCTURE_MEANS.prefix;
    private static final String LINE = Key.STRUCTURE_LINE.prefix;

    /** Data formats 1 and 2 kept each line's last hour here. */
    private static final String EARLIER = Key.EARLIER_STRUCTURE_MEANS.prefix;

    private static final int FORMAT = 1;
    private static final int SLOTS = 360;

    /** Beyond any slot. */
    static final long END = Times.END / MeanTensions.SLOT;

    private final Store store;

    MeanTraces(Store store) {
        this.store = store;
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

    private static String key(String line, long slot) {
        return HOUR + line + '\0' + Stored.sortable(Times.floor(slot, SLOTS));
    }

    private List<Store.Item> hours(String line, long from, long to, int limit) {
        return store.first(key(line, from), key(line, to - 1) + '\0', limit);
    }

    /** The whole hours that hold these slots. */
    MeanTrace read(String line, long from, long to) {
        return join(hours(line, from, to, Integer.MAX_VALUE));
    }

    /** The next day's worth of hours that has any means, from that of a slot on. */
    MeanTrace readOn(String line, long from) {
        return join(hours(line, from, END, 24));
    }

    private static MeanTrace join(List<Store.Item> hours) {
        LongStream.Builder slots = LongStream.builder();
        DoubleStream.Builder means = DoubleStream.builder();
        for (Store.Item hour : hours) {
            ByteReader in = new ByteReader(hour.value()).format("A line's trace", FORMAT);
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
        List<Store.Item> before =
                new ArrayList<>(hours(line, load.from() - margin, load.to() + margin, Integer.MAX_VALUE));
        before.addAll(hours(line, Times.floor(load.to() + margin - 1, SLOTS) + SLOTS, END + 2 * SLOTS, 2));
        MeanTrace trace = join(before).with(load);
        // A gap that reaches into the margin needs the ten minutes before it.
        int previous = trace.indexOf(load.from() - margin + MeanTrace.REACH / 2 + 1) - 1;
        if (previous < 0 || trace.slots()[previous] - MeanTrace.REACH / 2 < Times.floor(load.from() - margin, SLOTS)) {
            store.last(HOUR + line + '\0', key(line, load.from() - margin), 2).forEach(hour -> before.add(0, hour));
            trace = join(before).with(load);
        }
        Set<String> written = new HashSet<>();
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
            store.put(key(load.asset(), slot), out.toArray());
            written.add(key(load.asset(), slot));
            from = to;
        }
        before.stream()
                .map(Store.Item::key)
                .filter(key -> key.compareTo(key(load.asset(), load.from())) >= 0
                        && key.compareTo(key(load.asset(), end)) < 0
                        && !written.contains(key))
                .forEach(store::delete);
        return trace;
    }
}
