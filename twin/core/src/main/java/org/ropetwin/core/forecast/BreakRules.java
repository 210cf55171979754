package org.ropetwin.core.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Condition.Detail;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.strength.DamageHistory;
import org.ropetwin.core.strength.discard.BreakTimes;
import org.ropetwin.core.view.Severity;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.RemainingLife;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/** Wires that break too fast: by the asset's limits, or for locked coil by what its Miner sum explains. */
record BreakRules(Assessments rules, JudgedRope rope, DamageHistory history) {
    private static final Rule RULE = ForecastRule.WIRE_BREAK_RATE;

    /** A sign of it, which holds from a moment until a time. The one with the most {@code weight} is shown. */
    private record Sign(Moment moment, long until, double weight, Supplier<Detail> detail) {}

    static boolean followsThePaper(Life life) {
        return life.rope() != null
                && life.rope().construction() == Construction.LOCKED_COIL
                && Objects.requireNonNull(life.fatigue()).rule().curve().id().equals(Curves.LOCKED_COIL.id());
    }

    static RemainingLife.Breaks breaks(Life life, int cluster, Tally load) {
        Rope rope = Objects.requireNonNull(life.rope());
        double peakN = load.extremes().any() ? load.extremes().max() : 0;
        return new RemainingLife.Breaks(cluster, rope.wires(), peakN / (rope.metalAreaM2() * rope.wireStrengthPa()));
    }

    void judge() {

        if (history.at(history.last()).broken() == 0 || history.isStale()) {
            rules.add(
                    rope,
                    RULE,
                    rope.name(),
                    null,
                    () -> Detail.of(""),
                    () -> history.isStale() ? Course.UNDECIDED : Course.NONE);
            return;
        }
        Tally tally = rope.loadSoFar();
        Signal load = followsThePaper(rope.life()) && tally != null && tally.covered() > 0 ? rope.load() : null;
        boolean settled = load == null || !load.isStale(CycleSum.class);
        Signal counted = settled ? load : null;
        Object inputs = counted == null
                ? history
                : List.of(
                        history,
                        counted.versionUntil(history.moment(history.last()).time()),
                        Double.doubleToRawLongBits(MinerSum.of(rope).damage()) >>> 46,
                        Double.doubleToRawLongBits(estimated(Times.END)) >>> 46,
                        budget().days().closed());
        List<List<Sign>> runs = rope.state().remember(rope.id(RULE, "signs"), inputs, () -> runs(counted));
        List<Sign> last = runs.isEmpty() ? List.of() : runs.get(runs.size() - 1);
        boolean holds = last.stream()
                .anyMatch(sign -> sign.until() >= rope.evaluation().scope().moment());
        rules.add(
                rope,
                RULE,
                rope.name(),
                holds ? Severity.WARNING : null,
                () -> shown(last).detail().get(),
                () -> rope.state()
                        .remember(
                                rope.id(RULE, "course"),
                                List.of(inputs, holds, settled, rope.ended()),
                                () -> new Course(
                                        runs.stream()
                                                .map(run -> excursion(run, holds && run.equals(last)))
                                                .toList(),
                                        settled)));
    }

    private static Sign shown(List<Sign> run) {
        return run.stream().reduce((a, b) -> b.weight() > a.weight() ? b : a).orElseThrow();
    }

    private List<List<Sign>> runs(@Nullable Signal load) {
        List<Sign> signs = new ArrayList<>();
        history.breakTimes().bursts(rope.limits().breakRates()).forEach(burst -> signs.add(sign(burst)));
        if (load != null) {
            aheadOfMiner(load, 0, history.last(), signs);
        }
        signs.sort(Comparator.comparingLong(sign -> sign.moment().time()));
        List<List<Sign>> runs = new ArrayList<>();
        long until = Times.DAWN;
        for (Sign sign : signs) {
            if (sign.moment().time() > until) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(sign);
            until = Math.max(until, sign.until());
        }
        return runs;
    }

    private Level level(Sign sign) {
        return new Level(
                Severity.WARNING,
                history.at(history.stepAt(sign.moment().time())).broken());
    }

    private Excursion excursion(List<Sign> run, boolean holds) {
        Sign last = run.get(run.size() - 1);
        return new Excursion(
                new Period(run.get(0).moment().time(), last.moment().time() + 1),
                accepted -> run.get(DamageHistory.first(
                                0,
                                run.size() - 1,
                                i -> Optional.of(level(run.get(i)).worseThan(accepted))))
                        .moment(),
                last.moment(),
                rope.phase(holds),
                level(last),
                level(last).magnitude(),
                0,
                shown(run).detail());
    }

    private Sign sign(BreakTimes.Burst burst) {
        Limits.BreakRate limit = burst.limit();
        Double positionM =
                burst.positionM() == null ? null : rope.life().segment().startM() + burst.positionM();
        double usage = (double) burst.breaks() / limit.breaks();
        return new Sign(
                new Moment(burst.time(), burst.recorded()),
                burst.time() + limit.within(),
                usage,
                () -> Detail.of(Words.count(burst.breaks(), "wire") + rope.of() + " broke "
                                + (burst.took() == 0
                                        ? "at once"
                                        : "within " + Words.duration(Times.seconds(burst.took())))
                                + (positionM == null ? "" : " at " + Words.number(positionM) + " m")
                                + "; the limit is " + limit.breaks() + " within "
                                + Words.duration(Times.seconds(limit.within()))
                                + (Double.isInfinite(limit.alongM())
                                        ? ""
                                        : " and " + Words.number(limit.alongM()) + " m"))
                        .with("broken", burst.breaks())
                        .with("seconds", Times.seconds(burst.took()))
                        .with("limit", limit.breaks())
                        .with("positionM", positionM)
                        .with("usage", usage));
    }

    /** More breaks and a smaller sum are harder to explain, so whole stretches of steps are settled by their ends. */
    private void aheadOfMiner(Signal load, int from, int to, List<Sign> signs) {
        if (!isAhead(load, to, history.moment(from).time())) {
            return;
        }
        boolean throughout = isAhead(load, from, history.endOf(to));
        if (throughout || from == to) {
            for (int step = from; step <= to; step++) {
                Moment moment = history.moment(step);
                int at = step;
                signs.add(new Sign(
                        moment,
                        throughout ? history.endOf(step) : moment.time(),
                        step * 1e-9,
                        () -> unexplained(load, at)));
            }
        } else {
            aheadOfMiner(load, from, (from + to) / 2, signs);
            aheadOfMiner(load, (from + to) / 2 + 1, to, signs);
        }
    }

    private Tally loadUntil(Signal load, long time) {
        return load.history()
                .tally(rope.life()
                        .period()
                        .within(rope.evaluation().scope().untilEnd())
                        .within(new Period(Times.DAWN, time + 1)));
    }

    private LifeBudget budget() {
        return LifeBudget.of(rope).orElseThrow();
    }

    /** For the unmeasured service up to a time. Silence since the last sample and the last finding explains nothing. */
    private double estimated(long time) {
        long lastNews = Math.max(
                history.moment(history.last()).time(),
                Objects.requireNonNull(rope.loadSoFar()).last());
        return budget().estimatedUntil(Math.min(time, lastNews)).plain();
    }

    /** The whole life's Miner sum at a time, when {@code load} had been measured. */
    private double sum(Tally load, long time) {
        return Objects.requireNonNull(rope.life().fatigue()).priorDamage()
                + estimated(time)
                + CycleSum.counted(load)
                        .total(MinerSum.rule(rope.state().plan(), rope.life().segment()))
                        .damage();
    }

    private boolean isAhead(Signal load, int step, long time) {
        int cluster = history.at(step).worstCluster();
        if (cluster == 0) {
            return false;
        }
        Tally then = loadUntil(load, time);
        return RemainingLife.forecast(sum(then, time), 0, new double[0], 1, breaks(rope.life(), cluster, then))
                .breaksFasterThanExplained();
    }

    private Detail unexplained(Signal load, int step) {
        int cluster = history.at(step).worstCluster();
        // When they had broken, and not when an inspection last confirmed it.
        int first = DamageHistory.first(
                0, step, each -> Optional.of(history.at(each).worstCluster() >= cluster));
        long time = history.moment(first).time();
        double sum = sum(loadUntil(load, time), time);
        return Detail.of("Wires" + rope.of() + " are breaking faster than the Miner sum explains: " + cluster
                        + " at one place at a sum of " + Words.number(sum)
                        + (estimated(time) > sum / 100
                                ? ", of which " + Words.number(estimated(time)) + " is estimated"
                                : ""))
                .with("broken", cluster)
                .with("damage", sum);
    }
}
