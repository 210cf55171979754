package org.ropetwin.core.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.fatigue.CycleCount;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Tally;

/** The places on a segment where its tension is estimated: its two ends, and the touchdown if that lies in it. */
public final class Stations {
    /** Estimates come a window at a time, some minutes after the motion. */
    static final long LATE_AFTER = 30 * Times.MINUTE;

    private Stations() {}

    static List<String> of(TwinState state, Segment segment) {
        return state.remember("stations " + segment.name(), "", () -> {
            String above = EstimatedChannels.above(state.asset(), segment);
            String below = EstimatedChannels.below(state.asset(), segment);
            return LineProfile.touchesDownIn(state, segment)
                    ? List.of(above, EstimatedChannels.TOUCHDOWN, below)
                    : List.of(above, below);
        });
    }

    static Tally soFar(TwinState state, Life life, Scope scope, String channel) {
        return state.signals.get(channel).history().running(life.period().within(scope.untilEnd()));
    }

    /** On the rope's own curve. */
    static CycleCount.Total damage(Tally tally, Life life) {
        return CycleSum.counted(tally).total(life.segment().index());
    }

    /** The damage at the segment's worst station over that at its upper end; at least 1. */
    public static double worstOverTop(TwinState state, Life life, Scope scope) {
        double[] sums = of(state, life.segment()).stream()
                .mapToDouble(channel ->
                        damage(soFar(state, life, scope, channel), life).damage())
                .toArray();
        return sums[0] > 0 ? Arrays.stream(sums).max().orElseThrow() / sums[0] : 1;
    }

    /** Of the fairlead's estimate, a stretch whose peak a load cell missed. It looks before and after the cell's record, and at the highest of all. */
    public static Optional<Tally> whileUnmeasured(TwinState state, String cell, Tally measured, Period period) {
        if (!EstimatedChannels.areIn(state.asset())
                || state.asset().channel(cell).isEstimated()) {
            return Optional.empty();
        }
        History estimate = state.signals.get(EstimatedChannels.FAIRLEAD).history();
        return Stream.of(
                        period,
                        new Period(period.from(), measured.first()),
                        new Period(measured.lastTime(Tally.Kind.COUNTED) + 1, period.to()))
                .map(estimate::tally)
                .filter(tally -> tally.extremes().any()
                        && !state.signals
                                .get(cell)
                                .history()
                                .tally(new Period(
                                        tally.extremes().maxTime() - 2 * Times.SECOND,
                                        tally.extremes().maxTime() + 2 * Times.SECOND))
                                .extremes()
                                .any())
                .max(Comparator.comparingDouble(tally -> tally.extremes().max()));
    }

    /** Whether its cycles are being estimated, so that it can do without a load cell. */
    public static boolean isCurrent(JudgedRope rope) {
        return EstimatedChannels.areIn(rope.state().asset())
                && isRecent(
                        rope,
                        EstimatedChannels.above(
                                rope.state().asset(), rope.life().segment()));
    }

    static boolean isRecent(JudgedRope rope, String channel) {
        Tally tally = soFar(rope.state(), rope.life(), rope.scope(), channel);
        return tally.extremes().any() && rope.scope().moment() - tally.lastTime(Tally.Kind.COUNTED) <= LATE_AFTER;
    }
}
