package org.ropetwin.core.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.estimate.Stations;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.view.TwinView;

/** Why a rope's budget cannot be vouched for, though it may be within its limits. */
record BudgetDoubts(JudgedRope rope, LifeBudget budget) {
    /** With less of the time measured, and under a year of it, the rest cannot be estimated from it well enough to sign. */
    private static final double LEAST_COVERAGE = 0.5;

    List<Figures.Unknown> all() {
        List<Figures.Unknown> all = new ArrayList<>();
        beforeInstallation().ifPresent(why -> all.add(new Figures.Unknown(Figures.Cause.LEDGER, why)));
        Stream.of(
                        budget.lackingSource()
                                .map(source ->
                                        "The unmeasured time" + rope.of() + " is to be estimated from " + source),
                        unmeasured())
                .flatMap(Optional::stream)
                .forEach(why -> all.add(new Figures.Unknown(Figures.Cause.ESTIMATE, why)));
        return all;
    }

    private Optional<String> beforeInstallation() {
        long installed = rope.life().installed();
        Signal load = rope.load();
        return load != null
                        && budget.firstSample() < installed
                        && rope.state()
                                .remember(
                                        "early " + rope.life().name(),
                                        load.versionUntil(installed),
                                        () -> load.history()
                                                .tally(new Period(
                                                        rope.life().period().from(), installed))
                                                .extremes()
                                                .any())
                ? Optional.of(
                        "installed: " + rope.name() + " is given as installed on " + Times.date(installed)
                                + ", but has samples from " + Times.date(budget.firstSample())
                                + ". They are counted. Correct the date or their times, or record an exclusion if they are another rope's")
                : Optional.empty();
    }

    private Optional<String> unmeasured() {
        Tally load = rope.loadSoFar();
        if (load == null) {
            return Optional.of("No channel measures the load cycles" + rope.of()
                    + (budget.rate().isPresent()
                            ? ", so its fatigue is only estimated"
                            : ", so fatigue is not judged"));
        }
        if (load.isEmpty() && budget.usable() == 0 && rope.life().period().from() != Times.DAWN) {
            return Optional.of("There are no readings of the new rope" + rope.of() + " yet");
        }
        return worseByEstimate().or(this::contradicted).or(this::thinRecord).or(this::tooUncertain);
    }

    private Optional<String> contradicted() {
        JudgedSum judged = JudgedSum.of(rope);
        JudgedSum worse = new JudgedSum(judged.known(), judged.estimated() + budget.understated());
        return budget.contradiction().filter(why -> worse.severity(rope.limits()) != judged.severity(rope.limits()));
    }

    private Optional<String> worseByEstimate() {
        JudgedSum judged = JudgedSum.of(rope);
        double unconverted = budget.priorDoubt();
        double allowance = budget.unmeasuredSeconds() < JudgedSum.GRACE_SECONDS
                ? (budget.motion().fillsGaps() ? 0 : MinerSum.of(rope).factoredGapAllowance())
                : Math.max(0, budget.estimated().factored() - judged.estimated());
        JudgedSum worse = new JudgedSum(judged.known() + unconverted + allowance, judged.estimated());
        return worse.severity(rope.limits()) == judged.severity(rope.limits())
                ? Optional.empty()
                : Optional.of("The factored " + JudgedSum.name(rope) + rope.of() + " is " + Words.number(judged.whole())
                        + ", but would be " + Words.number(worse.whole())
                        + (unconverted > allowance
                                ? " if the prior damage is at its worst on this curve"
                                : " if the " + Words.duration(budget.unmeasuredSeconds())
                                        + " without usable samples were like the time measured"));
    }

    /** Why its own samples cannot stand for the rest of its time. */
    Optional<String> thinRecord() {
        Tally load = rope.loadSoFar();
        if (load == null || (load.isEmpty() && budget.usable() == 0)) {
            return Optional.empty();
        }
        String channel = rope.life().segment().channel();
        long sinceCovered = load.lastTime(Tally.Kind.COUNTED) - Math.max(load.lastCovered(), load.first());
        if (Times.seconds(Math.min(load.coarse(), sinceCovered)) >= JudgedSum.GRACE_SECONDS
                && !Stations.isCurrent(rope)) {
            return Optional.of("The samples of " + channel + " are too far apart to show fatigue cycles");
        }
        double byOwn = budget.estimates().stream()
                .filter(each -> each.fill().source() == Statement.UnmeasuredTime.Source.OWN)
                .mapToDouble(LifeBudget.Estimate::seconds)
                .sum();
        if (byOwn < JudgedSum.GRACE_SECONDS || budget.usable() >= 365 * Times.DAY) {
            return Optional.empty();
        }
        TwinView.Fatigue fatigue = MinerSum.of(rope);
        Double coverage = budget.motion().fillsGaps()
                ? Double.valueOf((double) budget.usable() / Math.max(1, budget.moment() - budget.firstSample()))
                : fatigue.coverage();
        if (coverage != null
                && coverage < LEAST_COVERAGE
                && fatigue.gapSeconds() >= JudgedSum.GRACE_SECONDS
                && load.extremes().any()) {
            return Optional.of("Only " + (coverage < 0.001 ? "a trace" : Words.percent(coverage))
                    + " of the time since monitoring began has usable samples of " + channel
                    + ", so the fatigue damage is not known");
        }
        double before = Math.min(
                byOwn, Times.seconds(Math.min(budget.firstSample(), budget.moment()) - budget.estimatedFrom()));
        long usable = Math.max(load.covered(), budget.usable());
        return usable < LifeBudget.SHORT_RECORD && before >= Math.max(JudgedSum.GRACE_SECONDS, Times.seconds(usable))
                ? Optional.of("The " + Words.duration(before) + " of service" + rope.of()
                        + " before the first sample cannot be estimated from "
                        + (usable == 0 ? "no usable data" : Words.duration(Times.seconds(usable)) + " of usable data")
                        + ". That takes a week of it, or prior-damage, a design rate or a neighbour")
                : Optional.empty();
    }

    private Optional<String> tooUncertain() {
        double limit = rope.limits().fatigueDiscard();
        double high = budget.total(1).factored();
        return (budget.unmeasuredSeconds() >= JudgedSum.GRACE_SECONDS
                                || budget.fromMotion().isPresent())
                        && high >= limit
                        && budget.total().factored() < limit
                ? Optional.of("The factored life budget" + rope.of() + " is "
                        + Words.number(budget.total().factored())
                        + ", but its estimated part is so uncertain that it could be " + Words.number(high)
                        + ", past the limit")
                : Optional.empty();
    }
}
