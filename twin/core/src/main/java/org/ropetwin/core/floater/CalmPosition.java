package org.ropetwin.core.floater;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Tally;

/**
 * Where a floater lies in quiet weather: the median of the quietest third of some days.
 *
 * @param scatterM of those days about it, as a root mean square
 */
record CalmPosition(double x, double y, double scatterM) {
    private static final int FEWEST_DAYS = 7;
    private static final int FEWEST_MINUTES = 24;

    private record QuietDay(double x, double y, double rangeM) {}

    /** Of whole days. Empty with too few. */
    static Optional<CalmPosition> of(TwinState twin, Period period) {
        List<QuietDay> days = new ArrayList<>();
        for (long from = period.from(); from < period.to(); from += Times.DAY) {
            Period day = new Period(from, from + Times.DAY);
            Tally x = twin.signals.get(TrackChannels.X).history().tally(day);
            if (x.of(Tally.Kind.COUNTED) >= FEWEST_MINUTES && x.last() - x.first() >= Times.DAY / 2) {
                Tally y = twin.signals.get(TrackChannels.Y).history().tally(day);
                days.add(new QuietDay(
                        x.mean(),
                        y.mean(),
                        Math.hypot(
                                x.extremes().max() - x.extremes().min(),
                                y.extremes().max() - y.extremes().min())));
            }
        }
        if (days.size() < FEWEST_DAYS) {
            return Optional.empty();
        }
        List<QuietDay> quiet = days.stream()
                .sorted(Comparator.comparingDouble(QuietDay::rangeM))
                .limit((days.size() + 2) / 3)
                .toList();
        double x = median(quiet, QuietDay::x);
        double y = median(quiet, QuietDay::y);
        return Optional.of(new CalmPosition(
                x,
                y,
                Math.sqrt(quiet.stream()
                        .mapToDouble(day -> Math.pow(day.x() - x, 2) + Math.pow(day.y() - y, 2))
                        .average()
                        .orElseThrow())));
    }

    private static double median(List<QuietDay> days, ToDoubleFunction<QuietDay> axis) {
        double[] sorted = days.stream().mapToDouble(axis).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
