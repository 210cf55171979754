package org.ropetwin.core.socket;

import java.util.List;
import java.util.function.Consumer;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Severity;

/** How far a socket's cone has slipped within its window, which starts on the hour. */
public record SlipGrowthCheck(String id, String socket, Signal gauge, Period life, SocketSpec spec, Limits limits)
        implements LimitCheck {

    @Override
    public List<Signal> signals() {
        return List.of(gauge);
    }

    @Override
    public Fingerprints fingerprints() {
        return Fingerprints.always(Fingerprints.hash(
                        spec.slipGrowthLimitM(), spec.slipWindowSeconds(), limits.deadband(), Times.seconds(onDelay())))
                .within(life);
    }

    @Override
    public long onDelay() {
        return limits.onDelay();
    }

    @Override
    public Period reach(Signal signal, Period changed) {
        return new Period(changed.from(), changed.to() + Times.HOUR + Times.ofSeconds(spec.slipWindowSeconds()));
    }

    /** From the start of the window of a time. */
    private Tally.Extremes back(long time, long to) {
        long from = Times.floor(time, Times.HOUR) - Times.ofSeconds(spec.slipWindowSeconds());
        return gauge.history().tally(life.within(new Period(from, to))).extremes();
    }

    private double clearM() {
        return spec.slipGrowthLimitM() * (1 - limits.deadband());
    }

    @Override
    public long firstSuspect(Period period) {
        Tally.Extremes ever = gauge.history().running(life).extremes();
        Period own = period.within(life);
        for (long from = own.from(); from < own.to() && ever.max() - ever.min() > clearM(); ) {
            from = gauge.history()
                    .firstThatMayHold(
                            new Period(from, own.to()),
                            tally -> tally.extremes().any());
            Period day = own.within(new Period(from, from + Times.DAY));
            double lowestM = day.isEmpty() ? 0 : back(from, day.to()).min();
            long first = gauge.history()
                    .firstThatMayHold(day, tally -> tally.extremes().max() - lowestM > clearM());
            if (first < day.to()) {
                return first;
            }
            from = day.to();
        }
        return period.to();
    }

    @Override
    public boolean scan(Period period, Consumer<Point> points) {
        double[] lowestM = {back(period.from(), period.from()).min()};
        gauge.history().read(period.within(life), tally -> false, reading -> {
            if (reading.counted()) {
                lowestM[0] = Math.min(lowestM[0], reading.value());
                double growthM = reading.value() - lowestM[0];
                if (growthM > clearM()) {
                    points.accept(Point.of(reading, growthM > spec.slipGrowthLimitM(), growthM));
                }
            }
        });
        return true;
    }

    @Override
    public Level level(Point point) {
        return new Level(Severity.WARNING, Math.floor(point.size() / spec.slipGrowthLimitM()));
    }

    @Override
    public Condition.Detail detail(Point worst) {
        return describe(worst.size());
    }

    public Condition.Detail describe(double growthM) {
        return Condition.Detail.of("The slip of " + socket + " grew " + Words.millimetres(growthM) + " within "
                        + Words.duration(spec.slipWindowSeconds()) + "; the limit is "
                        + Words.millimetres(spec.slipGrowthLimitM()))
                .with("growthM", growthM)
                .with("limitM", spec.slipGrowthLimitM())
                .with("usage", growthM / spec.slipGrowthLimitM());
    }
}
