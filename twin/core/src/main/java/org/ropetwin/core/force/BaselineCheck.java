package org.ropetwin.core.force;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.HeldValues;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.view.Severity;

/** A stay's force against its baseline. A subclass says what the force is. */
public abstract class BaselineCheck implements LimitCheck {
    /** A force is compared with its baseline as a mean over this time, so that traffic and waves drop out. */
    public static final long MEAN_OVER = 10 * Times.MINUTE;

    /** {@code thermometer} is null if the baseline needs none. */
    public record Setting(
            BaselineForce baseline,
            Limits limits,
            List<Period> retensioning,
            @Nullable Signal thermometer) {}

    final Signal source;
    final Setting setting;

    BaselineCheck(Signal source, Setting setting) {
        this.source = source;
        this.setting = setting;
    }

    /** How far either side of a point its samples can lie. */
    abstract long window();

    /** The settings of the subclass, and the version of its algorithm. */
    abstract ByteWriter settings();

    @Override
    public String id() {
        return ForceRule.FORCE_DEVIATION.word();
    }

    @Override
    public List<Signal> signals() {
        return setting.thermometer() == null ? List.of(source) : List.of(source, setting.thermometer());
    }

    @Override
    public Fingerprints fingerprints() {
        BaselineForce baseline = setting.baseline();
        ByteWriter out = settings()
                .reals(new double[] {
                    baseline.forceN(),
                    baseline.tolerance(),
                    baseline.temperatureC(),
                    baseline.newtonsPerKelvin(),
                    setting.limits().deadband()
                })
                .number(onDelay());
        signals().forEach(signal -> out.text(signal.channel()));
        setting.retensioning().forEach(work -> out.number(work.from()).number(work.to()));
        return Fingerprints.always(Fingerprints.hash(out));
    }

    @Override
    public long onDelay() {
        return setting.limits().onDelay();
    }

    @Override
    public boolean bySample() {
        return false;
    }

    @Override
    public Period reach(Signal signal, Period changed) {
        return signal.equals(source)
                ? new Period(changed.from() - window(), changed.to() + window())
                : HeldValues.reach(signal, changed);
    }

    /**
     * A force, as the mean over the time up to a point.
     *
     * @param firm false if the mean has too little behind it to begin an excursion
     */
    record Force(long since, long time, LongSupplier previous, long recorded, double forceN, boolean firm) {}

    void judge(Force force, HeldValues temperatures, Consumer<Point> points) {
        HeldValues.Value temperature = temperatures.at(force.time());
        if (temperature == null && setting.thermometer() != null) {
            return;
        }
        BaselineForce baseline = setting.baseline();
        double expectedN = temperature == null ? baseline.forceN() : baseline.expectedN(temperature.value());
        double usage = baseline.usage(force.forceN(), expectedN);
        if (usage > 1 - setting.limits().deadband()) {
            Period mean = new Period(force.time() - MEAN_OVER, force.time() + 1);
            boolean firm = force.firm()
                    && (temperature == null || force.time() - temperature.time() <= HeldValues.TEMPERATURE_HOLDS)
                    && setting.retensioning().stream().noneMatch(mean::overlaps);
            points.accept(new Point(
                    force.since(),
                    force.time(),
                    force.previous().getAsLong(),
                    Math.max(force.recorded(), temperature == null ? Times.DAWN : temperature.recorded()),
                    firm && usage > 1,
                    usage,
                    force.forceN(),
                    expectedN,
                    temperature == null ? Double.NaN : temperature.value()));
        }
    }

    @Override
    public Level level(Point point) {
        return new Level(Severity.WARNING, Math.floor(2 * point.size()));
    }

    @Override
    public Condition.Detail detail(Point worst) {
        double[] values = worst.values();
        return describe(
                setting.baseline(), "reached", values[0], values[1], Double.isNaN(values[2]) ? null : values[2]);
    }

    public static Condition.Detail describe(
            BaselineForce baseline, String verb, double forceN, double expectedN, @Nullable Double temperatureC) {
        return Condition.Detail.of("The force " + verb + " " + Words.kilonewtons(forceN) + ", "
                        + Words.percent(Math.abs(forceN / expectedN - 1)) + (forceN > expectedN ? " above" : " below")
                        + " the " + Words.kilonewtons(expectedN) + " expected")
                .with("measuredN", forceN)
                .with("expectedN", expectedN)
                .with("temperatureC", temperatureC)
                .with("tolerance", baseline.tolerance())
                .with("usage", baseline.usage(forceN, expectedN));
    }
}
