package org.ropetwin.core.review;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.view.Severity;

/**
 * Tension against a limit that can change through a rope's life.
 *
 * @param peakN no sample in {@code period} is higher
 * @param describe given the peak and the limit that it passed
 */
public record PeakCheck(
        String id,
        Signal signal,
        Period period,
        double peakN,
        Limit limit,
        double deadband,
        BiFunction<Double, Double, Condition.Detail> describe)
        implements LimitCheck {

    /** {@code known} is false while a beam solve is pending; the limit is then the most that it can be. */
    public record Stage(double limitN, boolean known) {}

    public interface Limit {
        Fingerprints fingerprints();

        /** No stage has a lower limit. */
        double leastN();

        /** When the stage that holds at a time ends. */
        long until(long time);

        /** May ask for a solve, so it is called only for a time with tension above {@link #leastN}. */
        Stage at(long time);
    }

    public record Fixed(double leastN, Fingerprints fingerprints) implements Limit {
        public Fixed(double limitN, double deadband) {
            this(limitN, Fingerprints.always(Fingerprints.hash(limitN, deadband)));
        }

        @Override
        public long until(long time) {
            return Times.END;
        }

        @Override
        public Stage at(long time) {
            return new Stage(leastN, true);
        }
    }

    @Override
    public List<Signal> signals() {
        return List.of(signal);
    }

    @Override
    public Fingerprints fingerprints() {
        return limit.fingerprints().within(period);
    }

    @Override
    public long firstSuspect(Period asked) {
        double clearN = limit.leastN() * (1 - deadband);
        Period own = asked.within(period);
        long first = peakN <= clearN && !signal.isStale()
                ? own.to()
                : signal.history()
                        .firstThatMayHold(own, tally -> tally.extremes().max() > clearN);
        return first < own.to() ? first : asked.to();
    }

    @Override
    public boolean scan(Period asked, Consumer<Point> points) {
        boolean known = true;
        Period own = asked.within(period);
        for (long from = own.from(); from < own.to(); from = limit.until(from)) {
            Period part = own.within(new Period(from, limit.until(from)));
            if (firstSuspect(part) < part.to()) {
                Stage stage = limit.at(from);
                known &= stage.known();
                double clearN = stage.limitN() * (1 - deadband);
                signal.history().search(part, tally -> tally.extremes().max() > clearN, reading -> {
                    double tensionN = reading.value();
                    if (reading.counted() && tensionN > clearN) {
                        points.accept(Point.of(reading, tensionN > stage.limitN(), tensionN, stage.limitN()));
                    }
                });
            }
        }
        return known;
    }

    @Override
    public Level level(Point point) {
        return new Level(Severity.CRITICAL, point.size());
    }

    @Override
    public Condition.Detail detail(Point worst) {
        return describe.apply(worst.size(), worst.values()[0]);
    }
}
