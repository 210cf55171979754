package org.ropetwin.core.line;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Integers;

/** The last hour of a line's ten-second means. */
final class Trace {
    private static final int FORMAT = 1;
    private static final int KEPT = 360;

    /** The level before a drop is taken over ten minutes, and the drop must last one. */
    private static final int BEFORE = 60;

    static final int LASTING = 6;

    private static final double STEP_OVER_SPREAD = 3;
    private static final double DEEP = 0.4;

    /** A fall in tension that began in a slot. */
    record Fall(long slot, double beforeN, double afterN) {}

    private long[] slots = {};
    private double[] means = {};
    private int size;

    static Trace read(byte @Nullable [] bytes) {
        Trace trace = new Trace();
        if (bytes != null) {
            ByteReader in = new ByteReader(bytes).format("A line's trace", FORMAT);
            trace.slots = Integers.read(in, in.count());
            trace.means = Arrays.stream(Integers.read(in, trace.slots.length))
                    .asDoubleStream()
                    .toArray();
            trace.size = trace.slots.length;
        }
        return trace;
    }

    /** To the newton, which is finer than any limit. */
    byte[] encode() {
        int from = indexOf(last() - KEPT);
        ByteWriter out = new ByteWriter().number(FORMAT).number(size - from);
        Integers.write(out, Arrays.copyOfRange(slots, from, size));
        Integers.write(
                out, Arrays.stream(means, from, size).mapToLong(Math::round).toArray());
        return out.toArray();
    }

    long last() {
        return size == 0 ? Long.MIN_VALUE / 2 : slots[size - 1];
    }

    void add(long slot, double meanN) {
        if (size == slots.length) {
            int from = indexOf(slot - KEPT);
            slots = Arrays.copyOfRange(slots, from, size + KEPT);
            means = Arrays.copyOfRange(means, from, size + KEPT);
            size -= from;
        }
        slots[size] = slot;
        means[size++] = meanN;
    }

    /** Slots that are older than the hour kept count as gone, whether or not they have been cleared out. */
    private int indexOf(long slot) {
        return Samples.indexOf(slots, 0, size, Math.max(slot, last() - KEPT));
    }

    private DoubleSummaryStatistics between(long from, long to) {
        DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
        for (int i = indexOf(from), end = indexOf(to); i < end; i++) {
            statistics.accept(means[i]);
        }
        return statistics;
    }

    /** The slot just before is left out, since the fall may have begun within it. */
    private DoubleSummaryStatistics before(long slot) {
        return between(slot - 1 - BEFORE, slot - 1);
    }

    /**
     * A fall that has just lasted long enough. Slow drift also takes a mooring line's mean down by a third, so it must be
     * sudden, and then either level or deep.
     */
    Optional<Fall> fall(double share) {
        int start = indexOf(last() - LASTING + 2) - 1;
        if (start <= indexOf(Long.MIN_VALUE)) {
            return Optional.empty();
        }
        int earlier = indexOf(slots[start] - 1) - 1;
        if (earlier < 0 || !(means[start] < (1 - share) * means[earlier])) {
            return Optional.empty();
        }
        DoubleSummaryStatistics before = before(slots[start]);
        DoubleSummaryStatistics after = between(slots[start], last() + 1);
        if (before.getCount() < 2 || before.getAverage() <= 0) {
            return Optional.empty();
        }
        double justBefore = means[earlier];
        boolean settled = justBefore - means[start] > STEP_OVER_SPREAD * (after.getMax() - after.getMin())
                || after.getMax() < DEEP * before.getAverage();
        boolean fell = settled && after.getMax() < (1 - share) * before.getAverage();
        return fell ? Optional.of(new Fall(slots[start], before.getAverage(), after.getAverage())) : Optional.empty();
    }

    boolean recoveredFrom(Fall fall, double share) {
        return between(last() - 2, last() + 1).getMin() > (1 - share / 2) * fall.beforeN();
    }

    /** The share by which the tension rose across a slot; empty until the minute after it is in. */
    OptionalDouble riseAt(long slot) {
        DoubleSummaryStatistics before = before(slot);
        DoubleSummaryStatistics after = between(slot, slot + LASTING + 1);
        return last() < slot + LASTING - 1
                        || before.getCount() == 0
                        || after.getCount() == 0
                        || before.getAverage() <= 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(after.getAverage() / before.getAverage() - 1);
    }
}
