package org.ropetwin.core.budget;

import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.fatigue.rate.DamageRate;

/** A rate from a record that was estimated from motion, wholly or in part: {@code times} as high, and less sure by {@code doubt}. */
record MotionRate(DamageRate rate, double times, double doubt) implements DamageRate {
    @Override
    public double perSecond() {
        return times * rate.perSecond();
    }

    @Override
    public Weighting weighting() {
        return rate.weighting();
    }

    @Override
    public double factor() {
        return rate.factor();
    }

    @Override
    public double factorToCome() {
        return rate.factorToCome();
    }

    @Override
    public double toCome(Period period) {
        return times * rate.toCome(period);
    }

    @Override
    public double spread(double seconds) {
        return widened(rate.spread(seconds));
    }

    @Override
    public double spreadOfPast(double seconds) {
        return widened(rate.spreadOfPast(seconds));
    }

    private double widened(double spread) {
        return Math.exp(Math.hypot(Math.log(spread), Math.log(doubt)));
    }

    @Override
    public String source() {
        return rate.source() + ", with tension estimated from motion";
    }

    @Override
    public String uncertainty() {
        return rate.uncertainty() + "; and from the estimate of the tension";
    }

    @Override
    public double recentPerSecond() {
        return times * rate.recentPerSecond();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(
                        Stream.of("The forecast rests on tension that is estimated from the floater's motion."),
                        rate.notes().stream())
                .toList();
    }
}
