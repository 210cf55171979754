package org.ropetwin.core.conductor;

import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.ConductorSpec;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.HeldValues;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.ConductorState;

/** The state of a conductor's aluminium, at each sample of its tension or its temperature. */
public record ConductorCheck(ConductorRule rule, ConductorSpec spec, Signal load, Signal thermometer, Limits limits)
        implements LimitCheck {

    @Override
    public String id() {
        return rule.word();
    }

    @Override
    public List<Signal> signals() {
        return List.of(load, thermometer);
    }

    /** Of what the model gives, so that a change to a default or to the model itself shows. */
    @Override
    public Fingerprints fingerprints() {
        ConductorState hot = spec.state(0.1 * spec.breakingLoadN(), 250);
        return Fingerprints.always(Fingerprints.hash(new ByteWriter()
                .reals(new double[] {
                    (float) hot.kneeTemperatureC(),
                    (float) hot.liftM(),
                    (float) hot.aluminiumStressPa(),
                    limits.deadband(),
                    Objects.requireNonNullElse(spec.liftLimitM(), 0.0),
                    Objects.requireNonNullElse(spec.compressionLimitPa(), 0.0)
                })
                .number(onDelay())
                .text(load.channel())
                .text(thermometer.channel())));
    }

    @Override
    public long clock() {
        return Math.max(load.last(), thermometer.last());
    }

    @Override
    public long onDelay() {
        return limits.onDelay();
    }

    @Override
    public boolean bySample() {
        return false;
    }

    @Override
    public Period reach(Signal signal, Period changed) {
        return HeldValues.reach(signal, changed);
    }

    /** The deadband is taken on the temperature above freezing. */
    private boolean isNear(double tensionN, double temperatureC) {
        return rule.holds(spec.state(Math.max(0, tensionN), temperatureC + limits.deadband() * Math.abs(temperatureC)));
    }

    /** Slack grows with heat and as the tension falls. */
    @Override
    public long firstSuspect(Period period) {
        Tally.Extremes tensions = load.history().running(Period.ALL).extremes();
        if (!tensions.any()) {
            return period.to();
        }
        Tally before = thermometer.history().countedBefore(period.from());
        if (before.extremes().any() && isNear(tensions.min(), before.latest())) {
            return Math.min(
                    load.history().firstThatMayHold(period, tally -> true),
                    thermometer.history().firstThatMayHold(period, tally -> true));
        }
        return thermometer
                .history()
                .firstThatMayHold(
                        period,
                        tally -> tally.extremes().any()
                                && isNear(tensions.min(), tally.extremes().max()));
    }

    @Override
    public boolean scan(Period period, Consumer<Point> points) {
        HeldValues tensions = new HeldValues(load, period);
        HeldValues temperatures = new HeldValues(thermometer, period);
        NavigableSet<Long> times = new TreeSet<>(tensions.times());
        times.addAll(temperatures.times());
        for (long time : times.tailSet(period.from())) {
            HeldValues.Value tension = tensions.at(time);
            HeldValues.Value temperature = temperatures.at(time);
            if (tension != null && temperature != null && isNear(tension.value(), temperature.value())) {
                ConductorState state = spec.state(Math.max(0, tension.value()), temperature.value());
                boolean firm = time - Math.min(tension.time(), temperature.time()) <= HeldValues.TEMPERATURE_HOLDS;
                points.accept(new Point(
                        time,
                        time,
                        Objects.requireNonNullElse(times.lower(time), Times.DAWN),
                        Math.max(tension.recorded(), temperature.recorded()),
                        firm && rule.holds(state),
                        state.temperatureC() - state.kneeTemperatureC(),
                        state.tensionN(),
                        state.temperatureC()));
            }
        }
        return true;
    }

    @Override
    public Level level(Point point) {
        return new Level(rule.severity, 0);
    }

    @Override
    public Condition.Detail detail(Point worst) {
        return rule.describe(spec.state(worst.values()[0], worst.values()[1]));
    }
}
