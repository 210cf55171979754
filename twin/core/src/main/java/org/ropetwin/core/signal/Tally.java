package org.ropetwin.core.signal;

import java.util.List;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Values;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.fold.Sum;
import org.ropetwin.core.fold.Sums;

/** All that is known of a stretch of one channel without reading its samples. Neighbouring tallies join. */
public final class Tally {
    /** What is counted of samples. The order is stored: only ever append. */
    public enum Kind {
        COUNTED,
        MISSING,
        EXCLUDED,
        DROPOUT,
        OUT_OF_RANGE,
        /** These mark samples that are counted too. */
        SPIKE,
        FLAT,
        COUNTER_RESET,
        COUNTER_RISE,
        GAP,
        /** Part of a zigzag between two sources. */
        MIXED
    }

    /** The lowest and highest of some values, and when each was first reached. */
    public static final class Extremes {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        long minTime;
        long maxTime;

        void add(double value, long time) {
            if (value < min) {
                min = value;
                minTime = time;
            }
            if (value > max) {
                max = value;
                maxTime = time;
            }
        }

        void join(Extremes later) {
            if (later.any()) {
                add(later.min, later.minTime);
                add(later.max, later.maxTime);
            }
        }

        public boolean any() {
            return min <= max;
        }

        public double min() {
            return min;
        }

        public double max() {
            return max;
        }

        public long minTime() {
            return minTime;
        }

        public long maxTime() {
            return maxTime;
        }
    }

    private static final int KINDS = Kind.values().length;

    private final long[] counts = new long[KINDS];
    private final long[] lastTimes = new long[KINDS];
    private final Extremes extremes = new Extremes();
    private final Extremes setAside = new Extremes();
    private final Sums sums;

    long first = Times.END;
    long last = Times.DAWN;
    long firstRecorded = Times.END;
    long lastRecorded = Times.DAWN;
    long heard;
    long covered;
    long lastCovered = Times.DAWN;
    long coarse;
    double sum;
    double latest;
    double rise;

    Tally(Sums sums) {
        this.sums = sums;
    }

    /** One that keeps no fold. */
    static Tally bare() {
        return new Tally(new Sums(List.of(), 0, false));
    }

    @SuppressWarnings("EnumOrdinal") // An EnumMap would box the counts.
    void note(Kind kind, long samples, long time) {
        if (samples > 0) {
            counts[kind.ordinal()] += samples;
            lastTimes[kind.ordinal()] = time;
        }
    }

    @SuppressWarnings("EnumOrdinal")
    public long of(Kind kind) {
        return counts[kind.ordinal()];
    }

    /** Meaningful only if there was one. */
    @SuppressWarnings("EnumOrdinal")
    public long lastTime(Kind kind) {
        return lastTimes[kind.ordinal()];
    }

    Sums sums() {
        return sums;
    }

    /** That of a fold which a mechanism keeps of this signal. */
    public <S extends Sum<S>> S sum(Class<S> type) {
        return sums.get(type);
    }

    void join(Tally later) {
        if (later.isEmpty()) {
            return;
        }
        sums.join(later.sums);
        for (int i = 0; i < KINDS; i++) {
            counts[i] += later.counts[i];
            lastTimes[i] = later.counts[i] > 0 ? later.lastTimes[i] : lastTimes[i];
        }
        extremes.join(later.extremes);
        setAside.join(later.setAside);
        first = Math.min(first, later.first);
        last = later.last;
        firstRecorded = Math.min(firstRecorded, later.firstRecorded);
        lastRecorded = Math.max(lastRecorded, later.lastRecorded);
        heard = later.samples() > 0 ? later.heard : heard;
        covered += later.covered;
        lastCovered = Math.max(lastCovered, later.lastCovered);
        coarse += later.coarse;
        sum += later.sum;
        rise += later.rise;
        latest = later.extremes.any() ? later.latest : latest;
    }

    /** This stretch and the one that follows it, leaving both as they are. */
    Tally followedBy(Tally later) {
        Tally both = new Tally(sums.blank());
        both.join(this);
        both.join(later);
        return both;
    }

    public boolean isEmpty() {
        return first > last;
    }

    /** All that have a value, whether counted or not. */
    public long samples() {
        return of(Kind.COUNTED) + of(Kind.EXCLUDED) + of(Kind.DROPOUT) + of(Kind.OUT_OF_RANGE);
    }

    /** Of the samples counted. */
    public Extremes extremes() {
        return extremes;
    }

    /** Of the samples not counted. */
    public Extremes setAside() {
        return setAside;
    }

    public long first() {
        return first;
    }

    public long last() {
        return last;
    }

    /** When the newest sample was recorded. */
    public long heard() {
        return heard;
    }

    /** The time that usable samples stand for: each, the interval that it ends. */
    public long covered() {
        return covered;
    }

    /** The end of the last interval that was covered, or {@link Times#DAWN}. */
    public long lastCovered() {
        return lastCovered;
    }

    /** The time whose samples were sound, but too far apart to show cycles. It is not covered. */
    public long coarse() {
        return coarse;
    }

    /** When the last sample to arrive was recorded, whatever its own time. */
    public long lastRecorded() {
        return lastRecorded;
    }

    public double mean() {
        return sum / of(Kind.COUNTED);
    }

    /** The last value counted. */
    public double latest() {
        return latest;
    }

    /** By how much a running total grew, across resets. */
    public double rise() {
        return rise;
    }

    void write(ByteWriter out) {
        out.number(first)
                .number(last - first)
                .number(firstRecorded)
                .number(lastRecorded - firstRecorded)
                .number(heard - firstRecorded);
        out.number(covered).real(sum).real(latest).real(rise).number(KINDS);
        for (int i = 0; i < KINDS; i++) {
            out.number(counts[i]).number(counts[i] > 0 ? last - lastTimes[i] : 0);
        }
        for (Extremes each : List.of(extremes, setAside)) {
            if (each.any()) {
                out.number(1)
                        .real(each.min)
                        .number(each.minTime - first)
                        .real(each.max)
                        .number(each.maxTime - first);
            } else {
                out.number(0);
            }
        }
        sums.write(out.number(coarse).number(covered > 0 ? last - lastCovered : 0));
    }

    static Tally read(ByteReader in, int format, List<Fold<?>> folds) {
        long first = in.number();
        Tally tally = new Tally(new Sums(folds, first, false));
        tally.first = first;
        tally.last = first + in.number();
        tally.firstRecorded = in.number();
        tally.lastRecorded = tally.firstRecorded + in.number();
        tally.heard = tally.firstRecorded + in.number();
        tally.covered = in.number();
        tally.sum = in.real();
        tally.latest = in.real();
        tally.rise = in.real();
        for (int i = 0, kinds = in.count(); i < kinds; i++) {
            tally.counts[i] = in.number();
            tally.lastTimes[i] = tally.last - in.number();
        }
        for (Extremes each : List.of(tally.extremes, tally.setAside)) {
            if (in.number() == 1) {
                each.add(in.real(), first + in.number());
                each.add(in.real(), first + in.number());
            }
        }
        tally.coarse = format < 2 ? 0 : in.number();
        long sinceCovered = format < 2 ? 0 : in.number();
        tally.lastCovered = tally.covered > 0 ? tally.last - sinceCovered : Times.DAWN;
        if (format < 2) {
            tally.sums.restore("cycles", earlierCycles(in));
        } else {
            tally.sums.read(in);
        }
        return tally;
    }

    /** Data formats 1 and 2 had one fold, with neither name nor length: a rainflow count, and perhaps a second. */
    private static byte[] earlierCycles(ByteReader in) {
        int start = in.position();
        skipCount(in);
        if (in.number() == 1) {
            skipCount(in);
        }
        return in.since(start);
    }

    private static void skipCount(ByteReader in) {
        in.real();
        in.real();
        in.reals();
        in.bytes();
        Values.read(in, in.count());
    }
}
