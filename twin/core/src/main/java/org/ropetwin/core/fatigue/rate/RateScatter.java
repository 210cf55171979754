package org.ropetwin.core.fatigue.rate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.fatigue.daily.Day;

/**
 * How far the long-term damage rate may be from a record's, when no seasons are fitted.
 *
 * @param variation Student's 95 % point times the coefficient of variation of the rate from one period to another
 */
record RateScatter(double variation, int periods, double periodSeconds) {
    private static final int PERIODS = 12;

    /** Student's 95 % points, by the degrees of freedom less one. */
    private static final double[] STUDENT = IntStream.range(1, PERIODS)
            .mapToDouble(freedom -> new TDistribution(null, freedom).inverseCumulativeProbability(0.95))
            .toArray();

    /**
     * Days of record, and how many times the long-term damage rate may be above or below theirs in nine cases of ten. From
     * a day on these envelop 22 years of waves at a buoy; the first is our extrapolation.
     */
    private static final double[][] BY_LENGTH = {
        {1 / 144.0, 100}, {1, 35}, {7, 10}, {30, 6}, {90, 4.5}, {180, 2.7}, {365, 1.5}
    };

    /** From twelve equal periods of the usable days in a year. */
    static RateScatter of(List<Day> days, Period year) {
        List<Day> usable = days.stream()
                .filter(day -> day.covered() > 0 && day.shareIn(year) > 0)
                .toList();
        if (usable.isEmpty()) {
            return new RateScatter(0, 1, 0);
        }
        long start = Math.max(year.from(), usable.get(0).from());
        long span = usable.get(usable.size() - 1).to() - start;
        double[] rates = IntStream.range(0, PERIODS)
                .mapToDouble(i ->
                        rate(usable, new Period(start + span * i / PERIODS, start + span * (i + 1) / PERIODS)))
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(rates).average().orElse(0);
        if (rates.length < 2 || mean == 0) {
            return new RateScatter(0, 1, 0);
        }
        double squares =
                Arrays.stream(rates).map(rate -> Math.pow(rate / mean - 1, 2)).sum();
        return new RateScatter(
                STUDENT[rates.length - 2] * Math.sqrt(squares / (rates.length - 1)),
                rates.length,
                Times.seconds(span) / PERIODS);
    }

    /** Not a number if none of the period was measured. */
    private static double rate(List<Day> days, Period period) {
        double damage = 0;
        double seconds = 0;
        for (Day day : days) {
            double share = day.shareIn(period);
            damage += share * day.damage();
            seconds += share * Times.seconds(day.covered());
        }
        return damage / seconds;
    }

    /** The prediction interval of the mean rate over so much time. */
    double spread(double seconds) {
        return Math.exp(variation * Math.sqrt(1.0 / periods + (seconds > periodSeconds ? periodSeconds / seconds : 1)));
    }

    /** By the length of a record alone. */
    static double byLength(double recordSeconds) {
        double days = Math.max(BY_LENGTH[0][0], recordSeconds / 86_400);
        for (int i = 1; i < BY_LENGTH.length; i++) {
            if (days < BY_LENGTH[i][0]) {
                double share = Math.log(days / BY_LENGTH[i - 1][0]) / Math.log(BY_LENGTH[i][0] / BY_LENGTH[i - 1][0]);
                return BY_LENGTH[i - 1][1] * Math.pow(BY_LENGTH[i][1] / BY_LENGTH[i - 1][1], share);
            }
        }
        return BY_LENGTH[BY_LENGTH.length - 1][1];
    }
}
