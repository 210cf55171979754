package org.ropetwin.core.vibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.ropetwin.mechanics.vibration.ModeDamping;

/** One mode's damping on each day that gave one. */
record DampingTrend(int mode, List<Daily> days) {
    private static final int FEWEST_BEFORE = 3;
    private static final int MOST_BEFORE = 60;

    /** Our proposal. A damper usually gives well over half of a stay's damping. */
    private static final double FALLEN_TO = 0.6;

    record Daily(VibrationDay day, ModeDamping damping) {
        double atMost() {
            return damping.ratio() + 2 * damping.standardError();
        }
    }

    /** Two days or more in a row that are surely below a limit. {@code holds}: the last of all is among them. */
    record Low(List<Daily> run, double against, boolean holds) {
        double ratio() {
            return median(run);
        }
    }

    /** The three lowest modes that have any, since a damper is tuned for those. */
    static List<DampingTrend> of(List<VibrationDay> days) {
        Map<Integer, List<Daily>> byMode = new TreeMap<>();
        days.forEach(day -> day.modes()
                .forEach(mode -> Optional.ofNullable(mode.damping())
                        .ifPresent(damping -> byMode.computeIfAbsent(mode.number(), unused -> new ArrayList<>())
                                .add(new Daily(day, damping)))));
        return byMode.entrySet().stream()
                .limit(3)
                .map(each -> new DampingTrend(each.getKey(), each.getValue()))
                .toList();
    }

    private static double median(List<Daily> some) {
        return some.stream()
                .mapToDouble(each -> each.damping().ratio())
                .sorted()
                .skip(some.size() / 2)
                .findFirst()
                .orElseThrow();
    }

    Daily last() {
        return days.get(days.size() - 1);
    }

    /** Against the median of the days before it. */
    List<Low> falls() {
        return lows(
                from -> from < FEWEST_BEFORE ? 0 : median(days.subList(Math.max(0, from - MOST_BEFORE), from)),
                FALLEN_TO);
    }

    List<Low> below(double ratio) {
        return lows(from -> ratio, 1);
    }

    private List<Low> lows(IntToDoubleFunction level, double share) {
        List<Low> lows = new ArrayList<>();
        for (int from = 0; from + 1 < days.size(); from++) {
            double against = level.applyAsDouble(from);
            if (days.get(from).atMost() < share * against && days.get(from + 1).atMost() < share * against) {
                int to = from + 2;
                // It is over once two days in a row are back.
                while (to < days.size()
                        && !(to + 1 < days.size()
                                && Math.min(
                                                days.get(to).damping().ratio(),
                                                days.get(to + 1).damping().ratio())
                                        > share * against)) {
                    to++;
                }
                lows.add(new Low(days.subList(from, to), against, to == days.size()));
                from = to;
            }
        }
        return lows;
    }
}
