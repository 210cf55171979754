package org.ropetwin.core.sensor;

import java.util.List;
import java.util.function.Consumer;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Severity;

/** The samples of a channel that the sensor checks have flagged in one way. {@code what} says what they did. */
public record FlagCheck(String id, Signal signal, Tally.Kind kind, Severity severity, String what)
        implements LimitCheck {
    /** The flags are in the tallies, which have fingerprints of their own. */
    private static final Fingerprints SAME = Fingerprints.always(1);

    @Override
    public List<Signal> signals() {
        return List.of(signal);
    }

    @Override
    public Fingerprints fingerprints() {
        return SAME;
    }

    @Override
    public long firstSuspect(Period period) {
        return signal.history().firstThatMayHold(period, tally -> mayHold(tally, period));
    }

    @Override
    public boolean scan(Period period, Consumer<Point> points) {
        signal.history().search(period, tally -> mayHold(tally, period), reading -> {
            if (reading.is(kind)) {
                points.accept(Point.of(reading, true, 0));
            }
        });
        return true;
    }

    private boolean mayHold(Tally tally, Period period) {
        return tally.of(kind) > 0 && tally.lastTime(kind) >= period.from();
    }

    @Override
    public Level level(Point point) {
        return new Level(severity, 0);
    }

    @Override
    public Condition.Detail detail(Point worst) {
        return Condition.Detail.of("Samples of " + signal.channel() + " " + what);
    }

    @Override
    public boolean countsSamples() {
        return true;
    }
}
