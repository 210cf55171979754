package org.ropetwin.core.floater;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.review.LimitCheck;
import org.ropetwin.core.view.FloaterView;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Value;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.Pose;
import org.ropetwin.mechanics.mooring.Position;
import org.ropetwin.mechanics.mooring.StaticLine;

/** A floater's position, and the rules on it. */
public record FloaterFigures(Evaluation evaluation) implements Figures {
    private static final long LOOK_AGAIN = 100_000;
    private static final int MOST_FIXES = 720;

    static String metres(double value) {
        return Words.number(Math.round(10 * value) / 10.0) + " m";
    }

    private TwinState twin() {
        return evaluation.state();
    }

    private Optional<MotionSpec> motion() {
        return MotionSpec.of(evaluation.asset());
    }

    @Override
    public void assess(Assessments out) {
        motion().ifPresent(spec -> {
            Double circleM = spec.watchCircleM();
            if (circleM != null) {
                add(
                        out,
                        FloaterRule.WATCH_CIRCLE,
                        new OffsetCheck(twin(), FloaterRule.WATCH_CIRCLE, circleM),
                        evaluation.asset().limits().offDelay());
            }
            // Time does not end it: a wrong position that is believed again would then pass unseen.
            add(
                    out,
                    FloaterRule.POSITION_JUMP,
                    new OffsetCheck(twin(), FloaterRule.POSITION_JUMP, 0),
                    JumpSpans.LONGEST);
            // The test passes for some minutes, not all in a row, and the line stays lost.
            add(out, FloaterRule.POSITION_STEP, new StepCheck(twin()), StepTest.AFTER + StepTest.BEFORE);
            add(out, FloaterRule.POSITION_DRIFT, new DriftCheck(twin(), spec.driftM()), 7 * Times.DAY);
        });
    }

    private void add(Assessments out, FloaterRule rule, LimitCheck check, long offDelay) {
        out.add(
                rule,
                "position",
                null,
                () -> Condition.Detail.of(""),
                () -> twin().reviews.course(check, offDelay, false));
    }

    @Override
    public long holdsFor() {
        return twin().monitor(TensionFeed.class).isWaiting()
                        || twin().monitor(FloaterTrack.class).isBehind()
                ? LOOK_AGAIN
                : Times.END;
    }

    @Override
    public List<Unknown> unknowns() {
        return twin().monitor(FloaterTrack.class).isBehind()
                ? List.of(new Unknown(Cause.BACKLOG, "The track is still being worked out from the motion"))
                : List.of();
    }

    @Override
    public List<Panel> panels() {
        return new FloaterPanels(evaluation).all();
    }

    /** Null unless it has motion, or a line with geometry. */
    public @Nullable FloaterView view() {
        Layout layout = Layout.at(twin(), twin().moment(evaluation.scope()));
        if (motion().isEmpty() && layout.lines.isEmpty()) {
            return null;
        }
        Period period = evaluation.scope().period();
        long last = motion().isEmpty()
                ? Times.DAWN
                : twin().signals.get(TrackChannels.X).history().lastCountedBefore(period.to());
        List<FloaterView.Fix> track = last == Times.DAWN
                ? List.of()
                : track(new Period(period.from() == Times.DAWN ? last - Times.DAY : period.from(), last + 1));
        FloaterView.Fix position = track.isEmpty() ? null : track.get(track.size() - 1);
        double yawDeg = position == null || motion().orElseThrow().turret()
                ? 0
                : twin().signals
                        .get(TrackChannels.YAW)
                        .history()
                        .tally(new Period(last, last + 1))
                        .latest();
        Pose pose =
                position == null ? Pose.REST : new Pose(position.x(), position.y(), 0, 0, 0, Math.toRadians(yawDeg));
        return new FloaterView(
                position,
                track,
                motion().map(MotionSpec::watchCircleM).orElse(null),
                layout.lines.entrySet().stream()
                        .map(line -> leg(line.getKey(), line.getValue().line(), pose))
                        .toList(),
                twin().monitor(TensionFeed.class).pendingSeconds());
    }

    private List<FloaterView.Fix> track(Period period) {
        TrackMinutes track = TrackMinutes.read(twin(), period);
        int size = track.times().length;
        int every = size / MOST_FIXES + 1;
        // Of each few minutes, the one furthest out.
        return IntStream.concat(
                        IntStream.range(0, (size - 1) / every)
                                .map(group -> IntStream.range(group * every, (group + 1) * every)
                                        .boxed()
                                        .max(Comparator.comparingDouble(i -> Math.hypot(track.x()[i], track.y()[i])))
                                        .orElseThrow()),
                        IntStream.range(Math.max(0, size - 1), size))
                .mapToObj(i -> new FloaterView.Fix(Times.text(track.times()[i]), track.x()[i], track.y()[i]))
                .toList();
    }

    private FloaterView.Leg leg(String id, MooringLine line, Pose pose) {
        Position fairlead = pose.place(line.fairlead());
        Double tensionN;
        try {
            tensionN = new StaticLine(line).at(fairlead).fairleadN();
        } catch (NoSolutionException e) {
            tensionN = null;
        }
        boolean suspect = twin().alerts.open().stream()
                .anyMatch(alert -> !alert.rule().equals(FloaterRule.POSITION_JUMP.word())
                        && alert.evidence().get(PositionDoubts.LINES) instanceof Value.Names named
                        && named.value().contains(id));
        return new FloaterView.Leg(
                id, fairlead.x(), fairlead.y(), line.anchor().x(), line.anchor().y(), tensionN, suspect);
    }
}
