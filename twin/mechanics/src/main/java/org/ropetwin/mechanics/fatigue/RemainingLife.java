package org.ropetwin.mechanics.fatigue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.Inputs;

/**
 * How long a rope has left if its recent loading goes on. The three times are the 5, 50 and 95 % points of whichever
 * comes first, the discard limit or failure, and are null when no damage is being done.
 *
 * @param toDiscard until the factored Miner sum reaches 1
 * @param toFailure until a locked-coil rope breaks, with no fatigue factor, given the breaks seen so far
 * @param breaksFasterThanExplained fewer than 5 % of ropes would show so many breaks at this Miner sum
 * @param expectedBreaks the mean number that this Miner sum explains
 */
public record RemainingLife(
        @Nullable Double lowSeconds,
        @Nullable Double medianSeconds,
        @Nullable Double highSeconds,
        @Nullable Range toDiscard,
        @Nullable Range toFailure,
        double damagePerSecond,
        boolean breaksFasterThanExplained,
        @Nullable Double expectedBreaks,
        List<String> notes) {

    /** Longer times are cut to this, so that every time can be made a date. */
    public static final double LONGEST_SECONDS = 1000 * 365.25 * 86400;

    /** The 5, 50 and 95 % points. */
    public record Range(double lowSeconds, double medianSeconds, double highSeconds) {}

    /**
     * What was seen of a locked-coil rope whose Miner sum is on the prEN curve.
     *
     * @param broken within one recovery length
     * @param peakStressRatio the peak stress over the wire strength; held between 0.02 and 0.98
     * @param detection the chance that a break is found
     */
    public record Breaks(int broken, int wires, double peakStressRatio, double detection) {
        public Breaks {
            Inputs.positive("number of wires", wires);
            Inputs.between("number of broken wires", broken, 0, wires);
            Inputs.require(!Double.isNaN(peakStressRatio), "the peak stress ratio is not a number");
            peakStressRatio = Math.max(0.02, Math.min(0.98, peakStressRatio));
            Inputs.between("chance of detection", detection, 0.01, 1);
        }

        /** With every break found. */
        public Breaks(int broken, int wires, double peakStressRatio) {
            this(broken, wires, peakStressRatio, 1);
        }
    }

    /**
     * Projects the recent rate forward.
     *
     * @param damage the Miner sum without factors
     * @param factored the factored sum, divided by its discard limit if that is not 1
     * @param recentRates damage without factors per covered second, in each of several recent periods
     * @param periodSeconds the length of one such period
     * @param breaks null unless the rope is locked coil
     */
    public static RemainingLife forecast(
            double damage, double factored, double[] recentRates, double periodSeconds, @Nullable Breaks breaks) {
        Inputs.between("Miner sum", damage, 0, Double.MAX_VALUE);
        Inputs.between("factored Miner sum", factored, 0, Double.MAX_VALUE);
        Rate rate = Rate.of(recentRates, Inputs.positive("period", periodSeconds));
        List<String> notes = new ArrayList<>();
        boolean wearing = rate.mean() > 0 && damage > 0 && factored > 0;
        Range toDiscard = null;
        if (factored >= 1) {
            toDiscard = new Range(0, 0, 0);
        } else if (wearing) {
            double left = (1 - factored) * damage / factored;
            toDiscard = rate.time(left, left, left);
            notes.add(rate.note());
        } else {
            notes.add("There is no forecast, since no recent fatigue damage was measured.");
        }
        Range toFailure = null;
        Double expected = null;
        boolean faster = false;
        if (breaks != null) {
            FailureSum failure = new FailureSum(Math.max(1e-100, Math.min(1e6, damage)), breaks);
            expected = failure.expectedBreaks();
            faster = failure.chanceOfSoManyBreaks() < 0.05;
            if (wearing) {
                toFailure = rate.time(failure.left(0.05), failure.left(0.5), failure.left(0.95));
                notes.add("The time to failure goes beyond the paper's area-loss model. Breaks cluster and hide near"
                        + " sockets, so it is optimistic.");
            }
            if (faster) {
                notes.add(String.format(
                        Locale.ROOT,
                        "Wires break faster than the Miner sum explains: %d found, %.1f expected. Look for corrosion,"
                                + " bending, or service before monitoring began (prior-damage). The time to failure"
                                + " does not cover such causes.",
                        breaks.broken(),
                        expected));
            }
        }
        if (toDiscard == null) {
            return new RemainingLife(null, null, null, null, null, rate.mean(), faster, expected, notes);
        }
        Range other = toFailure == null ? toDiscard : toFailure;
        double high = Math.min(toDiscard.highSeconds(), other.highSeconds());
        if (high >= LONGEST_SECONDS) {
            notes.add("Times beyond 1000 years are shown as 1000 years.");
        }
        return new RemainingLife(
                Math.min(toDiscard.lowSeconds(), other.lowSeconds()),
                Math.min(toDiscard.medianSeconds(), other.medianSeconds()),
                high,
                toDiscard,
                toFailure,
                rate.mean(),
                faster,
                expected,
                notes);
    }

    /** {@code variation} is the periods' standard deviation over their mean. */
    private record Rate(double mean, double variation, int periods, double periodSeconds) {
        static Rate of(double[] rates, double periodSeconds) {
            Arrays.stream(rates).forEach(rate -> Inputs.between("damage rate", rate, 0, Double.MAX_VALUE));
            double mean = Arrays.stream(rates).average().orElse(0);
            double squares = Arrays.stream(rates)
                    .map(rate -> Math.pow(rate / mean - 1, 2))
                    .sum();
            double variation = rates.length < 2 ? 1 : Math.sqrt(squares / (rates.length - 1));
            return new Rate(mean, variation, rates.length, periodSeconds);
        }

        /** Adds, in logarithms and in quadrature, a prediction interval for the mean rate over the time to come. */
        Range time(double low, double median, double high) {
            double seconds = median / mean;
            double student =
                    periods < 2 ? 1.645 : new TDistribution(null, periods - 1.0).inverseCumulativeProbability(0.95);
            double spread = student * variation * Math.sqrt(1.0 / periods + Math.min(1, periodSeconds / seconds));
            return new Range(
                    Math.min(LONGEST_SECONDS, seconds / Math.exp(Math.hypot(Math.log(median / low), spread))),
                    Math.min(LONGEST_SECONDS, seconds),
                    Math.min(LONGEST_SECONDS, seconds * Math.exp(Math.hypot(Math.log(high / median), spread))));
        }

        String note() {
            return periods < 2
                    ? "The rate rests on one period, and its spread is assumed to equal it."
                    : "The loading of the last " + periods
                            + " periods is taken to go on. Seasons and storms that they did not see are not covered.";
        }
    }
}
