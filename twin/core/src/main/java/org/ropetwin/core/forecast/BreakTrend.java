package org.ropetwin.core.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.ropetwin.core.Times;
import org.ropetwin.core.strength.discard.BreakTimes;

/** How a rope's breaks lie in time and along it. The tests are the usual ones for random events, at 5 % for the trend and 1 % for a cluster. */
record BreakTrend(List<BreakTimes.Dated> breaks, long moment, double lengthM) {
    private static final int FEWEST_TIMES = 6;
    private static final long SHORTEST = 30 * Times.DAY;

    /** The rate is {@code perSecond} now, and grows by a factor of e in {@code seconds}. */
    record Growth(double perSecond, double seconds) {
        /** Until so many more have broken. */
        double secondsUntil(double more) {
            return seconds * Math.log1p(more / (perSecond * seconds));
        }
    }

    /** {@code atStart}: at the anchorage that positions count from. */
    record AnchorageCluster(boolean atStart, double withinM, int breaks, int placed) {}

    /** Wires that break at once are one event, and the first event only starts the clock. */
    private double[] shares() {
        long first = breaks.get(0).time();
        return breaks.stream()
                .mapToLong(BreakTimes.Dated::time)
                .distinct()
                .skip(1)
                .mapToDouble(time -> (double) (time - first) / (moment - first))
                .toArray();
    }

    /** Laplace's figure, in standard deviations: above zero if breaks are coming faster. Empty with too few. */
    OptionalDouble trend() {
        double[] shares = breaks.isEmpty() || moment - breaks.get(0).time() < SHORTEST ? new double[0] : shares();
        return shares.length + 1 < FEWEST_TIMES
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        (Arrays.stream(shares).average().orElseThrow() - 0.5) * Math.sqrt(12.0 * shares.length));
    }

    /** The most likely exponential rate, if breaks are speeding up. */
    Optional<Growth> growth() {
        if (trend().orElse(0) < 1.645) {
            return Optional.empty();
        }
        double mean = Math.min(0.99, Arrays.stream(shares()).average().orElseThrow());
        double power = new BrentSolver().solve(200, each -> -1 / Math.expm1(-each) - 1 / each - mean, 1e-4, 200);
        double span = Times.seconds(moment - breaks.get(0).time());
        return Optional.of(new Growth(-(breaks.size() - 1) * power / (span * Math.expm1(-power)), span / power));
    }

    int since(long time) {
        return (int) breaks.stream().filter(each -> each.time() > time).count();
    }

    /** The ends that have more of the placed breaks than chance would give them. */
    List<AnchorageCluster> clusters() {
        double withinM = Math.min(lengthM / 4, Math.max(3, 0.05 * lengthM));
        double[] places = breaks.stream()
                .map(BreakTimes.Dated::positionM)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        return Stream.of(true, false)
                .map(atStart -> new AnchorageCluster(
                        atStart,
                        withinM,
                        (int) Arrays.stream(places)
                                .filter(at -> (atStart ? at : lengthM - at) <= withinM)
                                .count(),
                        places.length))
                .filter(cluster -> cluster.breaks() >= 3
                        && new BinomialDistribution(null, places.length, withinM / lengthM)
                                        .cumulativeProbability(cluster.breaks() - 1)
                                > 0.99)
                .toList();
    }
}
