package org.ropetwin.core.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.fatigue.CycleCount;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Tally;

/** Holds a day's estimate against a load cell by the hour, and by the minute where either has a gap. */
record DayComparison(TwinState twin, Life life) {
    /** What a channel's samples add between two cuts. */
    private record Step(long covered, double damage, double factored) {}

    String cell() {
        return Objects.requireNonNull(life.segment().channel());
    }

    String top() {
        return EstimatedChannels.above(twin.asset(), life.segment());
    }

    /** The station at which the load cell sits: the fairlead, unless its channel names a segment. */
    String atCell() {
        String segment = twin.asset().channel(cell()).segment();
        return segment == null
                ? EstimatedChannels.FAIRLEAD
                : EstimatedChannels.above(twin.asset(), twin.asset().segment(segment));
    }

    private History history(String channel) {
        return twin.signals.get(channel).history();
    }

    /** {@code period} lies within one day. Null if nothing was estimated in it. */
    @Nullable
    MotionDay of(Period period) {
        Tally estimate = history(top()).tally(period);
        if (!estimate.extremes().any()
                && !history(EstimatedChannels.MEAN).tally(period).extremes().any()) {
            return null;
        }
        List<Long> cuts = new ArrayList<>(List.of(period.from()));
        MotionDay.Pair mean = MotionDay.Pair.NONE;
        if (history(cell()).tally(period).extremes().any()) {
            for (long from = period.from(), to; from < period.to(); from = to) {
                to = Math.min(period.to(), Times.floor(from, Times.HOUR) + Times.HOUR);
                Period hour = new Period(from, to);
                Tally measured = history(cell()).tally(hour);
                Tally estimated = history(atCell()).tally(hour);
                mean = mean.plus(means(
                        measured,
                        estimated.extremes().any() || !atCell().equals(EstimatedChannels.FAIRLEAD)
                                ? atCell()
                                : EstimatedChannels.MEAN,
                        hour));
                boolean mixed = measured.covered() > 0
                        && estimated.covered() > 0
                        && Math.min(measured.covered(), estimated.covered()) < to - from - 5 * Times.SECOND;
                for (long cut = from + Times.MINUTE; mixed && cut < to; cut += Times.MINUTE) {
                    cuts.add(cut);
                }
                cuts.add(to);
            }
        } else {
            cuts.add(period.to());
        }
        return sum(cuts, estimate, mean);
    }

    private MotionDay sum(List<Long> cuts, Tally estimate, MotionDay.Pair mean) {
        List<Step> measured = steps(cell(), MinerSum.rule(twin.plan(), life.segment()), cuts);
        List<Step> own = steps(top(), life.segment().index(), cuts);
        List<Step> beside =
                atCell().equals(top()) ? own : steps(atCell(), life.segment().index(), cuts);
        long covered = 0;
        double damage = 0;
        double factored = 0;
        long first = Times.END;
        long last = cuts.get(0);
        MotionDay.Pair both = MotionDay.Pair.NONE;
        for (int i = 0; i < own.size(); i++) {
            Step cell = measured.get(i);
            Step step = own.get(i);
            // The two count a cut's last interval on different sides of it, which is no gap.
            long missed = step.covered() - cell.covered();
            if (step.covered() > 0 && (cell.covered() == 0 || missed > 5 * Times.SECOND)) {
                covered += missed;
                damage += step.damage() * missed / step.covered();
                factored += step.factored() * missed / step.covered();
                first = Math.min(first, cuts.get(i));
                last = cuts.get(i + 1);
            } else if (step.covered() > 0 && step.covered() > 0.9 * cell.covered()) {
                both = both.plus(new MotionDay.Pair(
                        Times.seconds(step.covered()),
                        cell.damage(),
                        beside.get(i).damage()));
            }
        }
        if (covered == 0) {
            return new MotionDay(new Day(cuts.get(0), cuts.get(0), 0, 0, 0), both, mean);
        }
        long to = Math.min(last - 1, estimate.lastTime(Tally.Kind.COUNTED));
        long from = Math.min(to, Math.max(first, estimate.first()));
        return new MotionDay(new Day(from, to, Math.min(covered, to - from), damage, factored), both, mean);
    }

    /** Over the part of an hour in which both have values. */
    private MotionDay.Pair means(Tally measured, String channel, Period hour) {
        Tally estimated = history(channel).tally(hour);
        if (!measured.extremes().any() || !estimated.extremes().any()) {
            return MotionDay.Pair.NONE;
        }
        // A slow sensor's value, like a static one, stands for the minute about it.
        Period common = new Period(
                        Math.max(measured.first(), estimated.first()) - Times.MINUTE / 2,
                        Math.min(measured.lastTime(Tally.Kind.COUNTED), estimated.last()) + Times.MINUTE / 2)
                .within(hour);
        if (common.isEmpty()) {
            return MotionDay.Pair.NONE;
        }
        Tally cell = common.equals(hour) ? measured : history(cell()).tally(common);
        Tally model = common.equals(hour) ? estimated : history(channel).tally(common);
        double seconds = Times.seconds(common.to() - common.from());
        return cell.extremes().any() && model.extremes().any()
                ? new MotionDay.Pair(seconds, seconds * cell.mean(), seconds * model.mean())
                : MotionDay.Pair.NONE;
    }

    private List<Step> steps(String channel, int rule, List<Long> cuts) {
        List<Step> sums = new ArrayList<>();
        history(channel).accumulate(life.period().from(), cuts, tally -> {
            CycleCount.Total total = CycleSum.counted(tally).total(rule);
            sums.add(new Step(tally.covered(), total.damage(), total.factoredDamage()));
        });
        return IntStream.range(1, sums.size())
                .mapToObj(i -> new Step(
                        sums.get(i).covered() - sums.get(i - 1).covered(),
                        Math.max(0, sums.get(i).damage() - sums.get(i - 1).damage()),
                        Math.max(0, sums.get(i).factored() - sums.get(i - 1).factored())))
                .toList();
    }
}
