package org.ropetwin.core.floater;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

/** At each midnight, the last two weeks' {@link CalmPosition} against that of the first four since the lines were last changed. */
record DriftCheck(TwinState twin, @Nullable Double limitM) implements LimitCheck {
    private static final long BASELINE = 28 * Times.DAY;
    private static final long LATELY = 14 * Times.DAY;

    /** Our proposals. An anchor that drags 10 m moves a floater on nine lines by 1.9 m. */
    private static final double LEAST_M = 1.5;

    private static final double TIMES_THE_SCATTER = 3;
    private static final double DEADBAND = 0.7;

    record Drift(double x, double y, double limitM) {
        double size() {
            return Math.hypot(x, y);
        }
    }

    @Override
    public String id() {
        return FloaterRule.POSITION_DRIFT.word();
    }

    @Override
    public List<Signal> signals() {
        return List.of(twin.signals.get(TrackChannels.X), twin.signals.get(TrackChannels.Y));
    }

    @Override
    public Fingerprints fingerprints() {
        return StepCheck.ofLines(twin, limitM == null ? -1 : limitM);
    }

    @Override
    public boolean bySample() {
        return false;
    }

    @Override
    public long clock() {
        return Times.floor(signals().get(0).last(), Times.DAY);
    }

    /** It starts with the first whole day of track since the lines changed. */
    private Period baseline(long time) {
        long changed = Objects.requireNonNullElse(
                twin.monitor(TensionFeed.class).lines.changes().floor(time), Times.DAWN);
        long first = signals()
                .get(0)
                .history()
                .rawFrom(changed)
                .map(samples -> samples.times()[0])
                .orElse(time);
        long from = Times.floor(first, Times.DAY) + Times.DAY;
        return new Period(from, from + BASELINE);
    }

    @Override
    public Period reach(Signal signal, Period changed) {
        boolean ofBaseline =
                changed.from() < baseline(Math.min(changed.to(), signal.last())).to();
        return new Period(
                changed.from(), ofBaseline ? Times.END : Math.min(Times.END, changed.to() + LATELY + Times.DAY));
    }

    @Override
    public long firstSuspect(Period period) {
        long first = signals()
                .get(0)
                .history()
                .firstThatMayHold(new Period(period.from() - Times.DAY, period.to()), any -> true);
        return Math.min(period.to(), Times.floor(Math.max(period.from(), first) - 1, Times.DAY) + Times.DAY);
    }

    /** Empty until there is a baseline, and two weeks after it. */
    Optional<Drift> at(long midnight) {
        Period baseline = baseline(midnight);
        return midnight - LATELY < baseline.to()
                ? Optional.empty()
                : CalmPosition.of(twin, baseline)
                        .flatMap(was -> CalmPosition.of(twin, new Period(midnight - LATELY, midnight))
                                .map(now -> new Drift(
                                        now.x() - was.x(),
                                        now.y() - was.y(),
                                        limitM != null
                                                ? limitM
                                                : Math.max(
                                                        LEAST_M,
                                                        TIMES_THE_SCATTER
                                                                * Math.max(was.scatterM(), now.scatterM())))));
    }

    @Override
    public boolean scan(Period period, Consumer<Point> points) {
        long midnight = Times.floor(period.to() - 1, Times.DAY);
        if (period.holds(midnight)) {
            at(midnight)
                    .filter(drift -> drift.size() > DEADBAND * drift.limitM())
                    .ifPresent(drift -> points.accept(new Point(
                            midnight,
                            midnight,
                            midnight - Times.DAY,
                            signals().get(0).history().countedBefore(midnight).lastRecorded(),
                            drift.size() > drift.limitM(),
                            drift.size(),
                            drift.x(),
                            drift.y(),
                            drift.limitM())));
        }
        return true;
    }

    @Override
    public Level level(Point point) {
        return new Level(Severity.WARNING, Math.floor(point.size() / point.values()[2]));
    }

    @Override
    public Condition.Detail detail(Point worst) {
        List<String> lines = Layout.at(twin, worst.time()).behind(worst.values()[0], worst.values()[1]);
        return Condition.Detail.of(
                        "In quiet weather the floater lies " + FloaterFigures.metres(worst.size())
                                + " from where it did"
                                + (lines.isEmpty() ? "" : ", away from " + String.join(", ", lines))
                                + ". An anchor may have dragged, or a line stretched or parted. A current that lasts for weeks can do the same")
                .with("driftM", worst.size())
                .with("driftXM", worst.values()[0])
                .with("driftYM", worst.values()[1])
                .with("limitM", worst.values()[2])
                .with(PositionDoubts.LINES, new Value.Names(lines));
    }
}
