package org.ropetwin.core.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.MooringSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.LineView;
import org.ropetwin.mechanics.mooring.LineSegment;
import org.ropetwin.mechanics.mooring.LineShape;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.StaticLine;

/** A line as it hangs at the moment looked at, and the places on it where damage is counted. */
final class LineProfile {
    private static final int POINTS = 60;

    private final Evaluation evaluation;
    private final MooringSpec spec;
    private final MooringLine line;
    private final List<String> notes = new ArrayList<>();
    private @Nullable LineShape shape;
    private String shapeFrom = "the floater at rest";

    private LineProfile(Evaluation evaluation, MooringSpec spec, MooringLine line) {
        this.evaluation = evaluation;
        this.spec = spec;
        this.line = line;
        try {
            shape = latestShape();
        } catch (NoSolutionException e) {
            notes.add("There is no profile: " + e.getMessage() + ".");
        }
    }

    private static Optional<LineProfile> at(Evaluation evaluation) {
        long moment = evaluation.state().moment(evaluation.scope());
        return MooringSpec.of(evaluation.asset())
                .flatMap(spec -> evaluation.state().plan().geometry().stream()
                        .filter(stage -> stage.from() <= moment)
                        .reduce((earlier, later) -> later)
                        .map(stage -> new LineProfile(evaluation, spec, stage.line())));
    }

    static Optional<LineView> of(Evaluation evaluation) {
        return at(evaluation).map(LineProfile::view);
    }

    /** A touchdown moves, so any segment counts that holds it between half and twice the tension at rest. */
    static boolean touchesDownIn(TwinState state, Segment segment) {
        List<Segment> downward = MooringSpec.of(state.asset()).orElseThrow().downward();
        int place = downward.stream().map(Segment::name).toList().indexOf(segment.name());
        for (Event.LineGeometry.Stage stage : state.plan().geometry()) {
            double start = stage.line().segments().stream()
                    .limit(place)
                    .mapToDouble(LineSegment::lengthM)
                    .sum();
            try {
                StaticLine statics = new StaticLine(stage.line());
                LineShape rest = statics.atRest();
                if (rest.hangingM() / 1.5
                                <= start + stage.line().segments().get(place).lengthM()
                        && statics.atTension(2 * rest.fairleadN()).hangingM() >= start) {
                    return true;
                }
            } catch (NoSolutionException unknown) {
                return true;
            }
        }
        return false;
    }

    /** By the last ten minutes of a load cell at the fairlead, or else of the estimate. */
    private LineShape latestShape() {
        Segment top = evaluation.asset().segment(spec.downward().get(0).name());
        List<String> channels = new ArrayList<>();
        if (top.channel() != null && !evaluation.asset().isEstimated(top)) {
            channels.add(top.channel());
        }
        if (EstimatedChannels.areIn(evaluation.asset())) {
            channels.add(EstimatedChannels.MEAN);
        }
        long newest = Times.DAWN;
        Double tensionN = null;
        for (String channel : channels) {
            History history = evaluation.state().signals.get(channel).history();
            long last = history.lastCountedBefore(evaluation.scope().moment() + 1);
            if (last > newest + Stations.LATE_AFTER) {
                newest = last;
                tensionN = history.tally(new Period(last - 10 * Times.MINUTE, last + 1))
                        .mean();
                shapeFrom = "a mean tension of " + Words.kilonewtons(tensionN)
                        + (channel.equals(EstimatedChannels.MEAN)
                                ? ", estimated from the position"
                                : ", measured by " + channel)
                        + " up to " + Times.text(Times.floor(last, Times.MINUTE));
            }
        }
        return tensionN == null ? new StaticLine(line).atRest() : new StaticLine(line).atTension(tensionN);
    }

    private LineView view() {
        List<LineView.Node> nodes = new ArrayList<>();
        double start = 0;
        for (int i = 0; shape != null && i < line.segments().size(); i++) {
            double length = line.segments().get(i).lengthM();
            int steps = (int) Math.ceil(POINTS * length / line.lengthM());
            for (int step = 0; step <= steps; step++) {
                double along = step == 0 && i > 0
                        ? Math.nextUp(start)
                        : step == steps ? start + length : start + length * step / steps;
                LineShape.Spot spot = shape.at(along);
                nodes.add(new LineView.Node(
                        spec.downward().get(i).name(),
                        along,
                        shape.spanM() - spot.runM(),
                        line.fairlead().z() - spot.dropM(),
                        spot.tensionN()));
            }
            start += length;
        }
        if (shape != null && shape.upliftN() > 0) {
            notes.add("The line pulls its anchor up by " + Words.kilonewtons(shape.upliftN())
                    + ". A drag anchor is not made for that.");
        }
        double adjustedM = line.lengthM() - evaluation.asset().lengthM();
        notes.add(
                Math.abs(adjustedM) > 1e-6
                        ? "To give its known pretension, the line is taken to be " + Words.number(Math.abs(adjustedM))
                                + " m " + (adjustedM > 0 ? "longer" : "shorter") + " than its definition."
                        : "The length is not calibrated on a known pretension. An error of 0.1 % in it moves the tension by 2 to 5 %.");
        notes.addAll(spec.assumptions(spec.downward().stream()
                .map(segment -> Objects.requireNonNull(rope(segment).life().rope()))
                .toList()));
        return new LineView(
                shapeFrom, -line.anchor().z(), shape == null ? null : shape.groundedM(), nodes, stations(), notes);
    }

    private JudgedRope rope(Segment segment) {
        return evaluation.ropes().get(segment.index());
    }

    private List<LineView.Station> stations() {
        List<LineView.Station> stations = new ArrayList<>();
        double start = 0;
        for (int i = 0; i < line.segments().size(); i++) {
            JudgedRope rope = rope(spec.downward().get(i));
            Segment segment = rope.life().segment();
            double end = start + line.segments().get(i).lengthM();
            if (segment.channel() != null && !evaluation.asset().isEstimated(segment)) {
                String at = Objects.requireNonNullElse(
                        evaluation.asset().channel(segment.channel()).segment(),
                        spec.downward().get(0).name());
                stations.add(station(
                        at.equals(segment.name()) ? "load cell" : "whole segment",
                        rope,
                        start,
                        segment.channel(),
                        MinerSum.rule(evaluation.state().plan(), segment)));
            }
            if (EstimatedChannels.areIn(evaluation.asset())) {
                stations.add(estimated(rope, start, EstimatedChannels.above(evaluation.asset(), segment)));
                if (shape != null && shape.hangingM() > start && shape.hangingM() < end) {
                    stations.add(estimated(rope, shape.hangingM(), EstimatedChannels.TOUCHDOWN));
                }
                stations.add(estimated(rope, end, EstimatedChannels.below(evaluation.asset(), segment)));
            }
            start = end;
        }
        return stations;
    }

    private LineView.Station estimated(JudgedRope rope, double alongM, String channel) {
        return station(
                EstimatedChannels.station(channel),
                rope,
                alongM,
                channel,
                rope.life().segment().index());
    }

    private LineView.Station station(String name, JudgedRope rope, double alongM, String channel, int rule) {
        Tally tally = evaluation
                .state()
                .signals
                .get(channel)
                .history()
                .running(rope.life().period().within(evaluation.scope().period()));
        boolean any = tally.extremes().any();
        return new LineView.Station(
                name,
                rope.name(),
                alongM,
                channel,
                evaluation.asset().channel(channel).isEstimated(),
                any ? tally.extremes().max() : null,
                any ? CycleSum.counted(tally).total(rule).damage() : null);
    }
}
