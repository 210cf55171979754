package org.ropetwin.core.fatigue;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.mechanism.Coverage;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Conditioning;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.TwinView.Fatigue;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** The Miner sum of one rope. */
public final class MinerSum {
    private final TwinState state;
    private final Life life;
    private final Scope scope;

    public MinerSum(TwinState state, Life life, Scope scope) {
        this.state = state;
        this.life = life;
        this.scope = scope;
    }

    public static Fatigue of(JudgedRope rope) {
        return rope.figure(Fatigue.class, "", () -> new MinerSum(rope.state(), rope.life(), rope.scope()).view())
                .orElseThrow();
    }

    /** The place of this rope's rule among those of its channel, or -1. */
    public static int rule(Plan plan, Segment segment) {
        return segment.channel() == null
                ? -1
                : plan.governedBy(segment.channel()).indexOf(segment);
    }

    public Fatigue view() {
        Segment segment = life.segment();
        FatigueSpec spec = life.fatigue();
        List<String> notes = new ArrayList<>();
        boolean fromStart = scope.period().from() == Times.DAWN;
        double prior = spec == null || !fromStart ? 0 : spec.priorDamage();
        double factoredPrior = spec == null ? 0 : spec.rule().factored(prior);
        MinerRule.Working working = spec == null ? null : spec.rule().working();
        boolean leastFactor = spec != null && spec.defaultDnvFactor();
        if (spec == null) {
            notes.add("A conductor has no S-N curve: its cycles are counted, but no damage is summed.");
        } else if (state.asset().kind() == Asset.Kind.HOIST_ROPE) {
            notes.add(FatigueSpec.HOIST_NOTE);
        }
        if (segment.channel() == null) {
            notes.add("No channel measures this rope's load, so its fatigue is not known.");
            return new Fatigue(
                    segment.name(),
                    0,
                    prior,
                    factoredPrior,
                    prior,
                    prior,
                    null,
                    0,
                    0,
                    0,
                    null,
                    null,
                    null,
                    0,
                    0,
                    leastFactor,
                    working,
                    null,
                    notes);
        }

        if (state.asset().isEstimated(segment)) {
            notes.add("These cycles are estimated from the floater's motion, and are not measured.");
        }
        History history = state.signals.get(segment.channel()).history();
        int rule = rule(state.plan(), segment);
        Period period = life.period().within(scope.period());
        Tally toEnd = history.running(life.period().within(scope.untilEnd()));
        Tally toStart = history.tally(new Period(life.period().from(), period.from()));
        Tally own = toStart.isEmpty() ? toEnd : history.tally(period);
        CycleCount.Total end = CycleSum.counted(toEnd).total(rule);
        // The difference of two equal sums is only nearly zero.
        boolean counted = own.extremes().any();
        CycleCount.Total measured =
                counted ? less(end, CycleSum.counted(toStart).total(rule)) : CycleCount.Total.NONE;
        boolean filtered = own.of(Tally.Kind.DROPOUT) + own.of(Tally.Kind.OUT_OF_RANGE) > 0;
        double unfiltered = filtered
                ? less(
                                CycleSum.unfiltered(toEnd).total(rule),
                                CycleSum.unfiltered(toStart).total(rule))
                        .damage()
                : measured.damage();
        CycleCount.Total supposed = supposed(history, toEnd, end, rule);

        Coverage coverage = Coverage.of(own, scope, life.period(), !toStart.isEmpty());
        double unmeasured = coverage.coveredSeconds() > 0 ? coverage.gapSeconds() / coverage.coveredSeconds() : 0;
        double allowance = measured.damage() * unmeasured;
        if (spec != null) {
            notes.addAll(spec.rule().notes(measured.damage(), measured.beyond()));
        }
        if (filtered) {
            notes.add(Words.count(own.of(Tally.Kind.DROPOUT), "dropout sample") + " and "
                    + own.of(Tally.Kind.OUT_OF_RANGE) + " out of range were kept out. With them the Miner sum would be "
                    + Words.number(unfiltered + prior) + ".");
        }
        if (coverage.gapSeconds() > 0) {
            notes.add("There are no usable samples for " + Words.duration(coverage.gapSeconds()) + ". "
                    + (coverage.coveredSeconds() > 0
                            ? "At the mean rate that would add " + Words.number(allowance)
                                    + ", which is not in the sum."
                            : "The damage in that time is not known."));
        }
        if (own.coarse() > 0) {
            notes.add("For " + Words.duration(Times.seconds(own.coarse())) + " of that, the samples are over "
                    + Words.duration(Times.seconds(Conditioning.COARSE_ABOVE))
                    + " apart, which shows the mean force but not the cycles. If they do see the cycles that matter, say so"
                    + " with resolves-cycles: true on " + segment.channel() + ".");
        }
        if (scope.period().from() < life.period().from() && !fromStart) {
            notes.add("The rope was replaced on " + Times.text(life.period().from())
                    + "; these figures are for the new one.");
        }
        return new Fatigue(
                segment.name(),
                measured.cycles() + supposed.cycles(),
                prior + measured.damage() + supposed.damage(),
                factoredPrior + measured.factoredDamage() + supposed.factoredDamage(),
                prior,
                prior + unfiltered + supposed.damage(),
                coverage.share(),
                coverage.gapSeconds(),
                allowance,
                measured.factoredDamage() * unmeasured,
                counted ? measured.damage() : null,
                counted ? measured.factoredDamage() : null,
                counted ? unfiltered : null,
                Times.seconds(own.coarse()),
                toStart.isEmpty()
                        ? end.maxRange()
                        : CycleSum.counted(own).total(-1).maxRange(),
                leastFactor,
                working,
                null,
                notes);
    }

    static CycleCount.Total less(CycleCount.Total end, CycleCount.Total start) {
        return new CycleCount.Total(
                end.cycles() - start.cycles(),
                end.maxRange(),
                Math.max(0, end.damage() - start.damage()),
                Math.max(0, end.factoredDamage() - start.factoredDamage()),
                Math.max(0, end.beyond() - start.beyond()));
    }

    /** What a what-if adds: a recorded storm again, then more years. */
    private CycleCount.Total supposed(History history, Tally toEnd, CycleCount.Total end, int rule) {
        Scope.Supposition supposed = scope.supposed();
        CycleCount.Total storms = CycleCount.Total.NONE;
        if (supposed.storms() > 0) {
            storms = less(
                    CycleSum.counted(toEnd)
                            .followedBy(
                                    CycleSum.counted(history.replayed(
                                            supposed.storm(), life.period().from())),
                                    supposed.storms(),
                                    rule),
                    end);
        }
        if (supposed.years() == 0) {
            return storms;
        }
        RecentRate rate = RecentRate.of(history, life.period(), toEnd, rule);
        double times = rate.coveredSeconds() > 0 ? supposed.years() * Times.YEAR_SECONDS / rate.coveredSeconds() : 0;
        return new CycleCount.Total(
                storms.cycles() + times * rate.added().cycles(),
                0,
                storms.damage() + times * rate.added().damage(),
                storms.factoredDamage() + times * rate.added().factoredDamage(),
                0);
    }

    /** Of the period looked at. The rope must have a channel. */
    public Coverage coverage() {
        History history = state.signals
                .get(Objects.requireNonNull(life.segment().channel()))
                .history();
        Period period = life.period().within(scope.period());
        return Coverage.of(
                history.running(period),
                scope,
                life.period(),
                !history.tally(new Period(life.period().from(), period.from())).isEmpty());
    }
}
