package org.ropetwin.core.floater;

import java.util.List;
import java.util.function.Consumer;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.motion.LineEstimates;
import org.ropetwin.core.motion.MotionWindow;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

/** Each value of one of a floater's track channels against a limit: its offset against the watch circle, or any jump. */
record OffsetCheck(TwinState twin, FloaterRule rule, double limitM) implements LimitCheck {
    private static final double DEADBAND = 0.95;

    private Signal signal() {
        return twin.signals.get(rule == FloaterRule.WATCH_CIRCLE ? TrackChannels.OFFSET : TrackChannels.JUMP);
    }

    @Override
    public String id() {
        return rule.word();
    }

    @Override
    public List<Signal> signals() {
        return List.of(signal());
    }

    @Override
    public Fingerprints fingerprints() {
        return Fingerprints.always(Fingerprints.hash(limitM));
    }

    @Override
    public long firstSuspect(Period period) {
        return signal().history()
                .firstThatMayHold(period, tally -> tally.extremes().max() > DEADBAND * limitM);
    }

    @Override
    public boolean scan(Period period, Consumer<Point> points) {
        signal().history().search(period, tally -> tally.extremes().max() > DEADBAND * limitM, reading -> {
            if (reading.counted() && reading.value() > DEADBAND * limitM) {
                // Jumps have no clear values between them, and each is news.
                points.accept(new Point(
                        reading.time(),
                        reading.time(),
                        rule == FloaterRule.WATCH_CIRCLE ? reading.previous() : reading.time() - 1,
                        reading.recorded(),
                        reading.value() > limitM,
                        reading.value()));
            }
        });
        return true;
    }

    @Override
    public Level level(Point point) {
        return rule == FloaterRule.WATCH_CIRCLE
                ? new Level(Severity.CRITICAL, point.size())
                : new Level(Severity.WARNING, 0);
    }

    @Override
    public Condition.Detail detail(Point worst) {
        Layout layout = Layout.at(twin, worst.time());
        if (rule == FloaterRule.POSITION_JUMP) {
            return Condition.Detail.of(LineEstimates.describe(new MotionWindow.LastingJump(worst.time(), worst.size()))
                            + " Check the receiver, and exclude or calibrate the wrong positions. No tension is estimated until it jumps back, or for six hours."
                            + " If the positions are right, close this alert")
                    .with("jumpM", worst.size())
                    .with(PositionDoubts.LINES, new Value.Names(List.copyOf(layout.lines.keySet())));
        }
        TrackMinutes at = TrackMinutes.read(twin, new Period(worst.time(), worst.time() + 1));
        List<String> lines = at.times().length == 0 ? List.of() : layout.behind(at.x()[0], at.y()[0]);
        return Condition.Detail.of("The floater was " + FloaterFigures.metres(worst.size()) + " from rest"
                        + (lines.isEmpty() ? "" : ", away from " + String.join(", ", lines)) + ". Its watch circle is "
                        + FloaterFigures.metres(limitM))
                .with("offsetM", worst.size())
                .with("limitM", limitM)
                .with(PositionDoubts.LINES, new Value.Names(lines));
    }
}
