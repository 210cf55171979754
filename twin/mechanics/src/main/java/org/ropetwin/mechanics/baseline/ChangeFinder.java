package org.ropetwin.mechanics.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the lasting steps and drifts in one stay's daily deviations. A step is judged by the days just before it, so a season does not hide one. */
final class ChangeFinder {
    private static final int BASE_DAYS = 10;
    private static final int FEWEST_BASE_DAYS = 3;
    private static final int SETTLING_DAYS = 5;

    /** {@code until} is the day on which it was over, or -1. {@code size} is a share of the mean force. */
    static final class Change {
        final int from;

        /** Before {@code from} if it came in a gap. */
        int earliest;

        final int found;
        final boolean step;
        double size;
        double limit;
        int until = -1;

        Change(int from, int found, boolean step, double size, double limit) {
            this.from = from;
            earliest = from;
            this.found = found;
            this.step = step;
            this.size = size;
            this.limit = limit;
        }
    }

    /** Planned work. If it was not on this stay, it explains a change of no more than {@code reach}. */
    record Restart(boolean own, double reach) {
        Restart and(Restart other) {
            return new Restart(own || other.own, reach + other.reach);
        }
    }

    final List<Change> changes = new ArrayList<>();

    /** What planned work has moved the stay by, on each day. */
    final double[] planned;

    private final double[] daily;
    private final double[] level;
    private final List<Change> open = new ArrayList<>();
    private double offset;
    private double plannedOffset;
    private int started;

    /**
     * @param daily with NaN on the days of planned work
     * @param restarts the first day after each planned work
     */
    ChangeFinder(double[] daily, double stepLimit, IntToDoubleFunction driftLimit, Map<Integer, Restart> restarts) {
        this.daily = daily;
        level = new double[daily.length];
        planned = new double[daily.length];
        Arrays.fill(level, Double.NaN);
        for (int day = 0, before = -1; day < daily.length; day++) {
            Restart work = restarts.get(day);
            if (work != null) {
                restart(day, work, stepLimit);
                before = -1;
            }
            planned[day] = plannedOffset;
            if (!Double.isNaN(daily[day])) {
                level[day] = daily[day] - offset;
                if (before < 0 || !step(before, day, stepLimit)) {
                    drift(day, driftLimit.applyAsDouble(day), stepLimit);
                }
                before = day;
            }
        }
    }

    /** The median of the first few days with values, from one on. */
    private double settled(int from) {
        return Robust.median(
                Robust.present(daily, from, daily.length).limit(SETTLING_DAYS).toArray());
    }

    /** The last few levels before a day, however long ago. */
    private double[] lately(int before, int most) {
        return IntStream.iterate(before - 1, day -> day >= started, day -> day - 1)
                .mapToDouble(day -> level[day])
                .filter(value -> !Double.isNaN(value))
                .limit(most)
                .toArray();
    }

    private void restart(int day, Restart work, double limit) {
        boolean own = work.own();
        double was = own ? 0 : Robust.median(lately(day, SETTLING_DAYS));
        if (own) {
            open.forEach(change -> change.until = day);
            open.clear();
            started = day;
        }
        // Two days only, so that a loss soon after the work is not taken for its result.
        double now =
                Robust.median(Robust.present(daily, day, daily.length).limit(2).toArray());
        if (!Double.isNaN(now)) {
            double moved = now - (Double.isNaN(was) ? 0 : was) - offset;
            offset += moved;
            if (!own && Math.abs(moved) > work.reach() + limit) {
                begin(new Change(day, Math.min(daily.length - 1, day + 1), true, moved, limit));
            }
            plannedOffset = offset
                    - open.stream()
                            .filter(change -> change.step)
                            .mapToDouble(change -> change.size)
                            .sum();
        }
    }

    /** The day before the two may hold part of the step, and is left out. */
    private boolean step(int first, int second, double limit) {
        double[] earlier = lately(first - 1, BASE_DAYS);
        double base = Robust.median(earlier);
        double one = level[first] - base;
        double other = level[second] - base;
        if (earlier.length < FEWEST_BASE_DAYS || Math.min(Math.abs(one), Math.abs(other)) < limit || one * other < 0) {
            return false;
        }
        double settled = settled(second) - offset - base;
        double size = settled / other > 0.5 ? settled : other;
        offset += size;
        Arrays.fill(level, Math.max(0, first - 1), second, Double.NaN);
        level[second] -= size;
        Change undone = open.stream()
                .filter(change -> Math.abs(change.size + size) < Math.max(limit, 0.3 * Math.abs(size)))
                .findFirst()
                .orElse(null);
        if (undone != null) {
            undone.until = first;
            open.remove(undone);
            if (!undone.step) {
                forget(size, second);
            }
        } else {
            // What seemed a drift in the last few days was this step.
            List<Change> mistaken = open.stream()
                    .filter(drift -> !drift.step && drift.from >= first - 1 && drift.size * size > 0)
                    .toList();
            open.removeAll(mistaken);
            changes.removeAll(mistaken);
            Change change = new Change(first, second, true, size, limit);
            while (change.earliest > 0 && Double.isNaN(daily[change.earliest - 1])) {
                change.earliest--;
            }
            begin(change);
        }
        return true;
    }

    /** Goes by the baseline again, where a step proves to have been none. */
    private void forget(double size, int day) {
        offset -= size;
        for (int earlier = started; earlier <= day; earlier++) {
            level[earlier] += size;
        }
    }

    private void begin(Change change) {
        changes.add(change);
        open.add(change);
    }

    private void drift(int day, double limit, double stepLimit) {
        double[] recent = lately(day + 1, SETTLING_DAYS);
        if (recent.length < SETTLING_DAYS) {
            return;
        }
        double now = Robust.median(recent);
        // A step that has crept back is over.
        Change undone = open.stream()
                .filter(change -> change.step && Math.abs(change.size + now) < stepLimit / 2)
                .findFirst()
                .orElse(null);
        Change drifting =
                open.stream().filter(change -> !change.step).findFirst().orElse(null);
        if (undone != null) {
            undone.until = day;
            open.remove(undone);
            forget(undone.size, day);
        } else if (drifting == null && Math.abs(now) > limit) {
            begin(new Change(day, day, false, now, limit));
        } else if (drifting != null && now / drifting.size * Math.abs(drifting.size) < drifting.limit / 2) {
            drifting.until = day;
            open.remove(drifting);
        } else if (drifting != null && Math.abs(now) > Math.abs(drifting.size)) {
            drifting.size = now;
        }
    }
}
