package org.ropetwin.core.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.force.BaselineSection;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.StepMeans;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.Working;

/** A stay's latest day against its first. With no baseline, it could otherwise go slack by degrees and stay OK. */
record ForceChange(Signal load, DayMean first, DayMean latest) {
    /** A given baseline's default tolerance, which the seasons seldom reach. */
    private static final double MUCH = 0.1;

    /** Over 24 hours, in which the sun and the traffic even out. */
    record DayMean(long from, double forceN) {
        static DayMean of(Signal load, Period day) {
            double[] hours = StepMeans.of(load.history(), day, Times.HOUR).values();
            return new DayMean(day.from(), Arrays.stream(hours).average().orElse(Double.NaN));
        }
    }

    /** Empty unless it is a stay with no given baseline, and has two days of readings since it was last tensioned. */
    static Optional<ForceChange> of(JudgedRope rope) {
        TwinState state = rope.state();
        Signal load = rope.load();
        Tally soFar = rope.loadSoFar();
        if (state.asset().kind() != Asset.Kind.STAY_CABLE
                || state.asset().section(BaselineSection.KEY).isPresent()
                || load == null
                || soFar == null
                || !soFar.extremes().any()
                || load.isStale()) {
            return Optional.empty();
        }
        long hour = Times.floor(soFar.lastTime(Tally.Kind.COUNTED), Times.HOUR);
        long since = state.plan().retensioning().stream()
                .filter(work -> work.from() < hour)
                .mapToLong(Period::to)
                .reduce(rope.life().period().from(), Math::max);
        if (Math.max(since, soFar.first()) > hour - 2 * Times.DAY) {
            return Optional.empty();
        }
        Object revision = load.versionUntil(Times.DAWN);
        long start = state.remember(
                "first force",
                List.of(since, revision),
                () -> load.history()
                        .until(
                                new Period(since, Times.END),
                                tally -> tally.extremes().any())
                        .map(Tally::last)
                        .orElse(Times.END));
        if (start > hour - 2 * Times.DAY) {
            return Optional.empty();
        }
        DayMean first = state.remember(
                "first day's force",
                List.of(start, revision),
                () -> DayMean.of(load, new Period(start, start + Times.DAY)));
        DayMean latest = state.remember("latest day's force", List.of(start, hour, revision), () -> {
            long end = Times.floor(load.history().lastCountedBefore(hour), Times.HOUR) + Times.HOUR;
            return DayMean.of(load, new Period(Math.max(start, end - Times.DAY), end));
        });
        return Optional.of(new ForceChange(load, first, latest)).filter(unused -> first.forceN() > 0);
    }

    private double share() {
        return latest.forceN() / first.forceN() - 1;
    }

    boolean isLarge() {
        return isFarOff(latest.forceN());
    }

    private boolean isFarOff(double forceN) {
        return Math.abs(forceN / first.forceN() - 1) > MUCH;
    }

    /** For a large change: the day since which every day's mean has been far off. */
    long since() {
        long since = Times.floor(latest.from(), Times.DAY);
        Samples days = StepMeans.of(load.history(), new Period(first.from(), Math.max(first.from(), since)), Times.DAY);
        for (int day = days.size() - 1; day >= 0 && isFarOff(days.values()[day]); day--) {
            since = days.times()[day];
        }
        return since;
    }

    String doubt() {
        return "Its force has " + (share() < 0 ? "fallen" : "risen") + " by " + Words.percent(Math.abs(share()))
                + " since " + Times.date(first.from()) + ", from " + Words.kilonewtons(first.forceN()) + " to "
                + Words.kilonewtons(latest.forceN()) + ", and no baseline says what it should be."
                + " Find out why; then give a baseline, or record the retensioning";
    }

    String note() {
        return "No baseline judges its force. A day's mean is " + Words.kilonewtons(latest.forceN()) + ", and was "
                + Words.kilonewtons(first.forceN()) + " on " + Times.date(first.from())
                + ". Only a change of over " + Words.percent(MUCH) + " would show in the status.";
    }

    Working working() {
        Steps steps = new Steps();
        String was = steps.given("Mean force in the 24 hours from " + Times.text(first.from()), first.forceN(), "N");
        String is = steps.given("Mean force in the 24 hours from " + Times.text(latest.from()), latest.forceN(), "N");
        steps.derived("Change", is + " / " + was + " − 1", share());
        return steps.done("force-change", null, "Change of force, with no baseline");
    }
}
