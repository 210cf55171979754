package org.ropetwin.core.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.core.event.MeanTensions;

/** A stretch of a line's ten-second means, by rising slot. */
record MeanTrace(long[] slots, double[] means) {
    /** The level before a drop is taken over ten minutes, and the drop must last one. */
    private static final int BEFORE = 60;

    private static final int LASTING = 6;

    /** Longer than a trough of slow drift. */
    private static final int OUTLASTING = 18;

    /** No finding at a slot depends on means further off than this, but for the last ones before a gap. */
    static final int REACH = 2 * (BEFORE + 2);

    private static final double STEP_OVER_SPREAD = 3;
    private static final double DEEP = 0.4;

    /** A fall in tension that began in a slot, or in the {@code unseen} slots before it, which have no means. */
    record Fall(long slot, long unseen, double beforeN, double afterN) {}

    int indexOf(long slot) {
        return Samples.indexOf(slots, 0, slots.length, slot);
    }

    MeanTrace with(MeanTensions load) {
        int head = indexOf(load.from());
        int tail = indexOf(load.to());
        int added = load.slots().length;
        int size = head + added + slots.length - tail;
        MeanTrace joined = new MeanTrace(Arrays.copyOf(slots, size), Arrays.copyOf(means, size));
        System.arraycopy(load.slots(), 0, joined.slots, head, added);
        System.arraycopy(load.meansN(), 0, joined.means, head, added);
        System.arraycopy(slots, tail, joined.slots, head + added, slots.length - tail);
        System.arraycopy(means, tail, joined.means, head + added, slots.length - tail);
        return joined;
    }

    private DoubleSummaryStatistics between(long from, long to) {
        return Arrays.stream(means, indexOf(from), indexOf(to)).summaryStatistics();
    }

    /** The slot just before is left out, since the fall may have begun within it. */
    private DoubleSummaryStatistics before(long slot) {
        return between(slot - 1 - BEFORE, slot - 1);
    }

    /** The falls that begin in some slots. One that follows another closely, with no recovery between, is part of it. */
    List<Fall> falls(long from, long to, double share, boolean acrossGaps) {
        List<Fall> falls = new ArrayList<>();
        Fall last = null;
        for (int i = indexOf(from - BEFORE - 1), end = indexOf(to); i < end; i++) {
            Fall fall = i > 0 && slots[i] - slots[i - 1] >= BEFORE
                    ? acrossGaps ? fallInGap(i, share) : null
                    : fall(i, share);
            if (fall != null) {
                boolean anew = last == null
                        || fall.slot() - last.slot() > BEFORE + 1
                        || recovery(last, share, last.slot(), fall.slot()) != MeanTraces.END;
                if (anew && fall.slot() >= from) {
                    falls.add(fall);
                }
                last = fall;
            }
        }
        return falls;
    }

    /** Slow drift also takes a mooring line's mean down by a third, so a fall must be sudden, and then either level or deep. */
    private @Nullable Fall fall(int start, double share) {
        long slot = slots[start];
        int earlier = start > 0 && slots[start - 1] == slot - 1 ? start - 2 : start - 1;
        if (earlier < 0 || !(means[start] < (1 - share) * means[earlier])) {
            return null;
        }
        int end = indexOf(slot + LASTING - 1);
        DoubleSummaryStatistics before = before(slot);
        if (end == slots.length || slots[end] > slot + BEFORE || before.getCount() < 2 || before.getAverage() <= 0) {
            return null;
        }
        DoubleSummaryStatistics after = between(slot, slots[end] + 1);
        boolean settled = means[earlier] - means[start] > STEP_OVER_SPREAD * (after.getMax() - after.getMin())
                || after.getMax() < DEEP * before.getAverage();
        // The first slot may hold some of the tension from before.
        return settled && after.getMax() < (1 - share) * before.getAverage() && !mayBeDrift(slot, before, after, share)
                ? new Fall(
                        slot,
                        0,
                        before.getAverage(),
                        between(slot + 1, slots[end] + 1).getAverage())
                : null;
    }

    /** A fall to a level that the line had lately swung down to counts only once it has outlasted such a swing. */
    private boolean mayBeDrift(long slot, DoubleSummaryStatistics before, DoubleSummaryStatistics after, double share) {
        if (after.getMax() < before.getMin()
                || Math.min(after.getMax(), before.getMin()) < DEEP * before.getAverage()) {
            return false;
        }
        int end = indexOf(slot + OUTLASTING - 1);
        return end == slots.length
                || slots[end] > slot + BEFORE
                || between(slot, slots[end] + 1).getAverage() >= (1 - share) * before.getAverage();
    }

    /** Weather can change a lot in a gap, so only a deep fall counts. */
    private @Nullable Fall fallInGap(int start, double share) {
        long slot = slots[start];
        long unseen = slot - slots[start - 1] - 1;
        double beforeN = between(slot - unseen - BEFORE, slot - unseen).getAverage();
        int end = indexOf(slot + LASTING - 1);
        if (end == slots.length || slots[end] > slot + BEFORE) {
            return null;
        }
        DoubleSummaryStatistics after = between(slot, slots[end] + 1);
        return beforeN > 0 && after.getMax() < Math.min(DEEP, 1 - share) * beforeN
                ? new Fall(slot, unseen, beforeN, after.getAverage())
                : null;
    }

    /** The first of some slots that ends half a minute with the tension back after a fall, or {@link MeanTraces#END}. */
    long recovery(Fall fall, double share, long from, long to) {
        double backN = (1 - share / 2) * fall.beforeN();
        for (int i = indexOf(Math.max(from, fall.slot() + LASTING)), end = indexOf(to); i < end; i++) {
            if (means[i] > backN && between(slots[i] - 2, slots[i] + 1).getMin() > backN) {
                return slots[i];
            }
        }
        return MeanTraces.END;
    }

    /** The share by which the tension rose across another line's fall, from what {@code earlier} shows; empty without the minute after it. */
    OptionalDouble riseAt(Fall fall, MeanTrace earlier) {
        long slot = fall.slot();
        DoubleSummaryStatistics before = fall.unseen() == 0
                ? before(slot)
                : earlier.between(slot - fall.unseen() - BEFORE, slot - fall.unseen());
        DoubleSummaryStatistics after = between(slot, slot + LASTING + 1);
        return between(slot + LASTING - 1, slot + BEFORE).getCount() == 0
                        || before.getCount() == 0
                        || after.getCount() == 0
                        || before.getAverage() <= 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(after.getAverage() / before.getAverage() - 1);
    }
}
