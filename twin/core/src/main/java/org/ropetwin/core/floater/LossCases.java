package org.ropetwin.core.floater;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.MotionSpec;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.BalanceView;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.mooring.MooringLine;
import org.ropetwin.mechanics.mooring.NoSolutionException;
import org.ropetwin.mechanics.mooring.Pose;
import org.ropetwin.mechanics.mooring.StaticLine;

/** What a floater's other lines would carry with some lost, under the steady force that its position shows. */
record LossCases(TwinState twin, Scope scope) {
    /** Long enough to even out the slow drift. */
    private static final long MEAN_OVER = 30 * Times.MINUTE;

    Layout layout() {
        return Layout.at(twin, twin.moment(scope));
    }

    /** Over the last half hour of track; empty with none. */
    Optional<Pose> meanPose() {
        long last = MotionSpec.of(twin.asset()).isEmpty()
                ? Times.DAWN
                : twin.signals
                        .get(TrackChannels.X)
                        .history()
                        .lastCountedBefore(scope.period().to());
        Period period = new Period(last - MEAN_OVER + 1, last + 1);
        return last == Times.DAWN
                ? Optional.empty()
                : Optional.of(new Pose(mean(TrackChannels.X, period), mean(TrackChannels.Y, period), 0, 0, 0, 0));
    }

    private double mean(String channel, Period period) {
        return twin.signals.get(channel).history().tally(period).mean();
    }

    /** Along x and y. */
    double[] force() {
        Pose pose = meanPose().orElse(null);
        if (pose == null) {
            return new double[2];
        } else if (twin.alerts.open().stream()
                        .anyMatch(alert -> alert.evidence().containsKey(PositionDoubts.LINES))
                || layout().lines.values().stream()
                        .anyMatch(stage -> new StaticLine(stage.line())
                                        .slackOrAt(pose.place(stage.line().fairlead()))
                                        .fairleadN()
                                > stage.breakingLoadN())) {
            throw new NoSolutionException(
                    "a line may be lost already, or the position wrong, so the position does not tell the weather. Give a what-if its force");
        }
        return layout().balance(List.of()).forceToHold(pose);
    }

    BalanceView without(List<String> lost, double[] forceN) {
        Layout layout = layout();
        Map<String, MooringLine> lines = new TreeMap<>();
        layout.lines.forEach((id, stage) -> lines.put(id, stage.line()));
        return BalanceView.of(
                lines, id -> Objects.requireNonNull(layout.lines.get(id)).breakingLoadN(), forceN[0], forceN[1], lost);
    }

    BalanceView.Loss answer(Question.LostLines asked) {
        if (layout().lines.isEmpty()) {
            throw new BadInputException(
                    "lost: no line of " + twin.asset().name() + " gives its geometry. Add mooring to each");
        }
        List<Double> given = asked.forceN();
        double[] forceN = given.isEmpty() ? force() : new double[] {given.get(0), given.get(1)};
        return new BalanceView.Loss(without(List.of(), forceN), without(asked.lost(), forceN));
    }
}
