package org.ropetwin.core;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;

/** Stretches of time with work still to do in them, in order and apart from one another. */
public final class Periods {
    /** Beyond this many, neighbours are joined. That only adds work, and keeps the stored list short. */
    private static final int MOST = 256;

    private final NavigableMap<Long, Long> ends = new TreeMap<>();

    private final int most;

    public Periods() {
        this(MOST);
    }

    private Periods(int most) {
        this.most = most;
    }

    /** One that never joins neighbours. */
    public static Periods exact() {
        return new Periods(Integer.MAX_VALUE);
    }

    public static Periods read(ByteReader in) {
        Periods periods = new Periods();
        for (int i = in.count(); i > 0; i--) {
            periods.add(new Period(in.number(), in.number()));
        }
        return periods;
    }

    public ByteWriter write(ByteWriter out) {
        out.number(ends.size());
        ends.forEach((from, to) -> out.number(from).number(to));
        return out;
    }

    /** False if it was all there already. */
    public boolean add(Period period) {
        Map.Entry<Long, Long> before = ends.floorEntry(period.from());
        if (period.isEmpty() || (before != null && before.getValue() >= period.to())) {
            return false;
        }
        long from = before != null && before.getValue() >= period.from() ? before.getKey() : period.from();
        NavigableMap<Long, Long> touched = ends.subMap(from, true, period.to(), true);
        long to = touched.isEmpty()
                ? period.to()
                : Math.max(period.to(), touched.lastEntry().getValue());
        touched.clear();
        ends.put(from, to);
        if (ends.size() > most) {
            joinNearest();
        }
        return true;
    }

    public void remove(Period period) {
        Map.Entry<Long, Long> last = ends.lowerEntry(period.to());
        if (last != null && last.getValue() > period.to()) {
            ends.put(period.to(), last.getValue());
        }
        Map.Entry<Long, Long> before = ends.lowerEntry(period.from());
        if (before != null && before.getValue() > period.from()) {
            ends.put(before.getKey(), period.from());
        }
        ends.subMap(period.from(), period.to()).clear();
    }

    public boolean overlaps(Period period) {
        Map.Entry<Long, Long> last = ends.lowerEntry(period.to());
        return last != null && period(last).overlaps(period);
    }

    public Period first() {
        return period(ends.firstEntry());
    }

    private void joinNearest() {
        List<Period> all = list();
        int nearest = IntStream.range(1, all.size())
                .boxed()
                .min(Comparator.comparingLong(
                        i -> all.get(i).from() - all.get(i - 1).to()))
                .orElseThrow();
        ends.remove(all.get(nearest).from());
        ends.put(all.get(nearest - 1).from(), all.get(nearest).to());
    }

    public boolean isEmpty() {
        return ends.isEmpty();
    }

    public List<Period> list() {
        return ends.entrySet().stream().map(Periods::period).toList();
    }

    public Period takeLast() {
        return period(ends.pollLastEntry());
    }

    public List<Period> takeAll() {
        List<Period> all = list();
        ends.clear();
        return all;
    }

    private static Period period(Map.Entry<Long, Long> entry) {
        return new Period(entry.getKey(), entry.getValue());
    }
}
