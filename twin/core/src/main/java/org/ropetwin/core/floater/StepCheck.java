package org.ropetwin.core.floater;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Json;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

/** The {@link StepTest} at each minute of a floater's track. */
record StepCheck(TwinState twin) implements LimitCheck {
    private static final long SPAN = StepTest.AFTER + StepTest.BEFORE;

    @Override
    public String id() {
        return FloaterRule.POSITION_STEP.word();
    }

    @Override
    public List<Signal> signals() {
        return Stream.of(TrackChannels.X, TrackChannels.Y, TrackChannels.JUMP)
                .map(twin.signals::get)
                .toList();
    }

    @Override
    public Fingerprints fingerprints() {
        return ofLines(twin, 1);
    }

    /** Changes from each time on at which the lines do. */
    static Fingerprints ofLines(TwinState twin, double settings) {
        FloaterLines lines = twin.monitor(TensionFeed.class).lines;
        return twin.remember("lines' fingerprints " + settings, lines.all(), () -> {
            NavigableMap<Long, Long> hashes = new TreeMap<>();
            Stream.concat(Stream.of(Times.DAWN), lines.changes().headSet(Times.END).stream())
                    .forEach(time -> {
                        ByteWriter inputs = new ByteWriter().real(settings);
                        lines.at(time).forEach((id, stage) -> inputs.text(id).bytes(Json.bytes(stage.line())));
                        hashes.put(time, Fingerprints.hash(inputs));
                    });
            return new Fingerprints(hashes);
        });
    }

    /** A parted line does not mend. So time does not end the latest step, and acknowledging its alert does not close it. */
    @Override
    public long clock() {
        return Times.DAWN;
    }

    @Override
    public boolean bySample() {
        return false;
    }

    @Override
    public Period reach(Signal signal, Period changed) {
        return new Period(changed.from(), Math.min(Times.END, changed.to() + SPAN + StepTest.RECENT));
    }

    @Override
    public long firstSuspect(Period period) {
        return signals().get(0).history().firstThatMayHold(period, any -> true);
    }

    @Override
    public boolean scan(Period period, Consumer<Point> points) {
        TrackMinutes track = TrackMinutes.read(twin, new Period(period.from() - SPAN, period.to()));
        NavigableSet<Long> changes = twin.monitor(TensionFeed.class).lines.changes();
        Layout layout = Layout.at(twin, period.from());
        TrackMinutes day = null;
        for (int minute = track.after(period.from() - 1); minute < track.times().length; minute++) {
            long time = track.times()[minute];
            StepTest.Step step =
                    StepTest.candidate(track, minute, layout.shifts()).orElse(null);
            // Work on the lines moves the floater, and a jump has an alert of its own.
            if (step == null
                    || !changes.subSet(time - SPAN, time).isEmpty()
                    || !twin.signals
                            .get(TrackChannels.JUMP)
                            .history()
                            .tally(new Period(time - SPAN, time))
                            .isEmpty()) {
                continue;
            }
            day = day != null
                    ? day
                    : TrackMinutes.read(twin, new Period(period.from() - SPAN - StepTest.RECENT, period.to()));
            if (StepTest.beatsRecent(day, time, step)) {
                points.accept(new Point(
                        time,
                        time,
                        track.times()[minute - 1],
                        track.recorded()[minute],
                        true,
                        Math.hypot(step.x(), step.y()),
                        step.x(),
                        step.y(),
                        step.shiftM()));
            }
        }
        return true;
    }

    @Override
    public Level level(Point point) {
        return new Level(Severity.CRITICAL, 0);
    }

    @Override
    public Condition.Detail detail(Point worst) {
        List<String> lines = Layout.at(twin, worst.time()).behind(worst.values()[0], worst.values()[1]);
        return Condition.Detail.of(
                        "The floater has moved " + FloaterFigures.metres(worst.size()) + " away from "
                                + String.join(", ", lines) + " in one step, as if "
                                + (lines.size() == 1 ? "that line" : "one of those lines")
                                + " had parted. A sudden change of wind or thrust can do the same. This test is our own, and untried on a real failure")
                .with("stepM", worst.size())
                .with("stepXM", worst.values()[0])
                .with("stepYM", worst.values()[1])
                .with("expectedM", worst.values()[2])
                .with(PositionDoubts.LINES, new Value.Names(lines));
    }
}
