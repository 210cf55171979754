package org.ropetwin.core.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.LineView;
import org.ropetwin.core.view.Panel;

/** A line's estimated tension: whether there is any to go by, and whether a load cell bears it out. */
public record EstimateFigures(Evaluation evaluation) implements Figures {
    private boolean applies() {
        return EstimatedChannels.areIn(evaluation.asset());
    }

    private EstimateLink.News news() {
        return evaluation.state().monitor(EstimateLink.class).news();
    }

    /** Null unless the asset gives its geometry. */
    public @Nullable LineView line() {
        return LineProfile.of(evaluation).orElse(null);
    }

    @Override
    public void assess(Assessments out) {
        if (applies()) {
            out.ropes().forEach(rope -> Mismatch.of(rope).ifPresent(mismatch -> mismatch.judge(out)));
        }
    }

    @Override
    public List<Unknown> unknowns() {
        if (!applies()) {
            return List.of();
        }
        List<Unknown> all = new ArrayList<>();
        String doubt = news().doubt();
        // A working load cell knows better.
        if (doubt != null
                && evaluation.ropes().stream()
                        .noneMatch(rope ->
                                !evaluation.asset().isEstimated(rope.life().segment())
                                        && Stations.isRecent(
                                                rope,
                                                Objects.requireNonNull(
                                                        rope.life().segment().channel())))) {
            all.add(new Unknown(Cause.MODEL, doubt));
        }
        if (news().pendingSeconds() > 0) {
            all.add(new Unknown(
                    Cause.BACKLOG,
                    "The tension for " + Words.duration(news().pendingSeconds())
                            + " of the floater's motion is still being worked out"));
        }
        evaluation.ropes().stream()
                .filter(rope -> evaluation.asset().isEstimated(rope.life().segment()) && !Stations.isCurrent(rope))
                .findFirst()
                .ifPresent(rope -> all.add(new Unknown(Cause.SENSOR, whyNotCurrent(rope))));
        return all;
    }

    private String whyNotCurrent(JudgedRope rope) {
        Tally cycles = Objects.requireNonNull(rope.loadSoFar());
        long last = cycles.extremes().any() ? cycles.lastTime(Tally.Kind.COUNTED) : Times.DAWN;
        String why = news().whyFrom() >= last - Stations.LATE_AFTER
                        && news().whyFrom() <= evaluation.scope().moment()
                ? news().why()
                : null;
        String floater = "The motion of " + evaluation.asset().structure();
        return (Stations.isRecent(rope, EstimatedChannels.MEAN)
                        ? floater + " gives this line's mean tension only, so its fatigue is not followed"
                        : last == Times.DAWN
                                ? floater + " has given no load cycles for this line, and it has no load cell"
                                : floater + " has given no load cycles for this line since " + Times.text(last))
                + (why == null ? "" : ". " + why);
    }

    @Override
    public long holdsFor() {
        return applies() ? Stations.LATE_AFTER / 2 : Times.END;
    }

    @Override
    public List<Panel> panels() {
        return LineProfile.of(evaluation).stream()
                .flatMap(line -> Stream.concat(estimate(line).stream(), Stream.of(ProfilePanel.of(line))))
                .toList();
    }

    private Optional<Panel> estimate(LineView line) {
        return !applies()
                ? Optional.empty()
                : new EstimatePanel(
                                evaluation,
                                evaluation.ropes().stream()
                                        .flatMap(rope -> Mismatch.of(rope).stream())
                                        .toList())
                        .panel(line.stations(), withoutCycles().stream().toList());
    }

    /** Said where a tenth or more of the time with a position gave no cycles, or none gave anything. */
    private Optional<String> withoutCycles() {
        JudgedRope rope = evaluation.ropes().get(0);
        long positions = Stations.soFar(evaluation.state(), rope.life(), evaluation.scope(), EstimatedChannels.MEAN)
                        .samples()
                * Times.MINUTE;
        long cycles = Stations.soFar(evaluation.state(), rope.life(), evaluation.scope(), EstimatedChannels.FAIRLEAD)
                .covered();
        String why = news().whyFrom() <= evaluation.scope().moment() ? news().why() : null;
        return why == null || (positions > 0 && positions - cycles < Math.max(3 * Times.MINUTE, positions / 10))
                ? Optional.empty()
                : Optional.of((positions == 0
                                ? "The motion has given no tension. "
                                : "For " + Words.duration(Times.seconds(positions - cycles)) + " of "
                                        + Words.duration(Times.seconds(positions))
                                        + ", the motion gave the mean tension only. The latest reason: ")
                        + why);
    }

    @Override
    public List<String> notes() {
        if (!applies()) {
            return List.of();
        }
        Optional<String> standsIn = evaluation.ropes().stream()
                .filter(Stations::isCurrent)
                .findFirst()
                .map(rope -> evaluation.asset().isEstimated(rope.life().segment())
                        ? "Its tension is estimated from the motion of "
                                + evaluation.asset().structure() + ", and is not measured."
                        : Stations.isRecent(
                                        rope,
                                        Objects.requireNonNull(
                                                rope.life().segment().channel()))
                                ? null
                                : "Its load cell gives nothing usable, and the tension estimated from the motion of "
                                        + evaluation.asset().structure() + " stands in.");
        return Stream.concat(standsIn.stream(), withoutCycles().stream()).toList();
    }
}
