package org.ropetwin.core.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.fatigue.rate.OwnRate;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.strength.DamageHistory;
import org.ropetwin.core.strength.DamageState;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.strength.discard.BreakTimes;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.Forecast;
import org.ropetwin.core.view.Working;
import org.ropetwin.mechanics.fatigue.RemainingLife;
import org.ropetwin.mechanics.rope.Rope;

/** When one rope's life ends: by fatigue, by its breaking wires, or as a chain wears thin. */
final class Forecasts {
    private static final long RATE_HOLDS = Times.MINUTE;

    /** A rate that may be out by more than a week's record can be gives no date to show. */
    private static final double WIDEST_SPREAD = 10;

    /** Breaks speed up or stop far more than a steady chance would have them. */
    private static final double BREAK_SPREAD = 3;

    /** That of the paper's suitability test, for a rope whose load is not measured. */
    private static final double TEST_PEAK_RATIO = 0.42;

    private final JudgedRope rope;
    private final TwinState state;
    private final Scope scope;
    private final DamageHistory damage;
    private final RopeStrength strength;
    private final Limits limits;
    private final LifeBudget supposed;
    private final LifeBudget budget;
    private final long moment;
    private final boolean running;
    private final @Nullable FatigueOutlook worn;
    private final @Nullable Outlook breaking;
    private @Nullable Consumer<LifeWorking> breakSteps;

    /** Empty for a conductor. */
    static Optional<Forecasts> of(JudgedRope rope) {
        DamageHistory damage =
                DamageHistory.of(rope.state(), rope.life(), rope.scope().soFar());
        return damage == null
                ? Optional.empty()
                : LifeBudget.of(rope).map(budget -> new Forecasts(rope, damage, budget));
    }

    private Forecasts(JudgedRope rope, DamageHistory damage, LifeBudget supposed) {
        this.rope = rope;
        this.damage = damage;
        this.supposed = supposed;
        state = rope.state();
        strength = RopeStrength.of(rope);
        limits = rope.limits();
        // The end of life is a date, which neither a period's start nor supposing more years moves.
        scope = rope.scope().soFar().withoutYears();
        budget = rope.scope().supposed().years() == 0
                ? supposed
                : new LifeBudget(state, rope.life(), scope, new MinerSum(state, rope.life(), scope).view());
        moment = Math.max(
                scope.moment(),
                damage.last() < 0 ? Times.DAWN : damage.moment(damage.last()).time());
        running = state.plan().retired() > state.moment(scope) && !state.signals.stale();
        worn = running && budget.isComplete()
                ? budget.rate().map(this::byFatigue).orElse(null)
                : null;
        breaking = running && !strength.isDiscarded(limits) ? byBreaks() : null;
    }

    /** The factored sum that can declare a discard. */
    static double known(LifeBudget budget) {
        return budget.prior().factored() + budget.measured().factored();
    }

    @Nullable
    Forecast view() {
        if (strength.isDiscarded(limits)) {
            return discarded();
        }

        Outlook first = Stream.of(worn == null ? null : worn.first(), breaking, byWear())
                .filter(Objects::nonNull)
                .reduce(Outlook::orSooner)
                .orElse(null);
        if (first == null) {
            return null;
        }
        boolean measuredOut = known(budget) >= limits.fatigueDiscard();
        boolean shortRecord = isShortRecord();
        boolean usedUp = measuredOut || (!shortRecord && known(supposed) >= limits.fatigueDiscard());
        long supposedEnd = Math.max(moment, budget.moment())
                + Times.ofSeconds(rope.scope().supposed().years() * Times.YEAR_SECONDS);
        boolean overdue = !usedUp && first.likely() <= supposedEnd;
        List<String> notes = new ArrayList<>();
        if (shortRecord && !measuredOut) {
            notes.add("There is " + (usable() > 0 ? "only " + Words.duration(usable()) + " of" : "no")
                    + " usable load data. An end of life needs a week or more.");
        } else if (overdue && first.likely() <= Math.max(moment, budget.moment())) {
            notes.add("By estimate the life may be used up already. What was measured does not show that.");
        }
        notes.addAll(first.notes());
        if (worn != null && worn.failure() != null && usable() == 0) {
            notes.add("Its peak stress is not measured, and is taken as " + TEST_PEAK_RATIO + " of the wire strength.");
        }
        // Only what was measured or seen may put the end of life in the past.
        long notBefore = measuredOut ? Times.DAWN : tomorrow();
        return new Forecast(
                rope.name(),
                worn == null || first.likely() < worn.first().likely()
                        ? (breaking == null ? TwinView.Basis.DIAMETER : TwinView.Basis.BREAK_RATE)
                        : worn.failure() == null ? TwinView.Basis.MINER : TwinView.Basis.MINER_AND_BREAKS,
                worn == null ? 0 : worn.perYear(),
                date(first.earliest(), notBefore),
                date(first.likely(), notBefore),
                date(first.latest(), notBefore),
                worn != null && worn.ahead(),
                usable(),
                shortRecord,
                usedUp,
                overdue && !shortRecord,
                notes);
    }

    /** Empty if there is no end to come. */
    Optional<Working> working() {
        Forecast forecast = view();
        if (forecast == null || forecast.basis() == TwinView.Basis.DISCARDED) {
            return Optional.empty();
        }
        LifeWorking working = new LifeWorking(budget);
        if (worn != null) {
            working.byFatigue(worn, limits.fatigueDiscard(), !forecast.shortRecord());
        }
        if (breakSteps != null) {
            breakSteps.accept(working);
        }
        Outlook wearing = byWear();
        if (wearing != null) {
            working.byWear(wearing.likely());
        }
        return Optional.of(working.done(rope.name(), forecast));
    }

    /** What observed damage says of a proposal. The fatigue sum has a criterion of its own. */
    List<ExtensionVerdict.Criterion> criteria(Proposal proposal) {
        DamageCriteria criteria = new DamageCriteria(
                rope, moment, proposal.endOfRopeIn(rope.life().segment()));
        if (strength.isDiscarded(limits)) {
            return List.of(criteria.discarded(discardTime()));
        }
        List<ExtensionVerdict.Criterion> all = new ArrayList<>();
        if (!running && strength.worstCluster() > 0) {
            all.add(criteria.recounting());
        }
        if (breaking != null) {
            all.add(criteria.breaking(breaking));
        }
        if (worn != null && worn.failure() != null) {
            all.add(criteria.failure(worn.failure(), isShortRecord(), worn.ahead()));
        }
        return all;
    }

    private double usable() {
        Tally load = rope.loadSoFar();
        return load == null ? 0 : Times.seconds(Math.max(load.covered(), budget.usable()));
    }

    /** Its own record is under a week, and no other source stands in for it. */
    private boolean isShortRecord() {
        return usable() < Times.seconds(LifeBudget.SHORT_RECORD)
                && (worn == null
                        || isWeak(budget.rate().orElseThrow())
                        || budget.estimates().stream()
                                .anyMatch(each -> each.seconds() > Times.seconds(LifeBudget.SHORT_RECORD)
                                        && isWeak(Objects.requireNonNull(
                                                each.fill().rate()))));
    }

    private static boolean isWeak(DamageRate rate) {
        return rate instanceof OwnRate || rate.spread(Times.YEAR_SECONDS) > WIDEST_SPREAD;
    }

    private long tomorrow() {
        return Times.floor(moment, Times.DAY) + Times.DAY;
    }

    private static @Nullable String date(long time, long notBefore) {
        return Times.bound(time == Times.END ? time : Times.floor(Math.max(time, notBefore), Times.SECOND));
    }

    private long discardTime() {
        int step = DamageHistory.first(0, damage.last(), each -> {
            RopeStrength then = damage.at(each).strength(scope.solveNow());
            return then.isPending() ? Optional.empty() : Optional.of(then.isDiscarded(limits));
        });
        return damage.moment(step).time();
    }

    private @Nullable Outlook byWear() {
        return budget.wear()
                .limitDates()
                .filter(dates -> running)
                .map(dates -> new Outlook(
                        dates.earliest(),
                        dates.likely(),
                        dates.latest(),
                        List.of(
                                dates.likely() == Times.END
                                        ? "Within its measuring error, the chain may be wearing toward its least diameter."
                                        : "At its fitted rate of loss, the chain reaches its least diameter about "
                                                + Times.date(dates.likely()) + ". Its life ends then at the latest.")))
                .orElse(null);
    }

    private Forecast discarded() {
        String date = Times.text(discardTime());
        return new Forecast(
                rope.name(),
                TwinView.Basis.DISCARDED,
                worn == null ? 0 : worn.perYear(),
                date,
                date,
                date,
                worn != null && worn.ahead(),
                usable(),
                false,
                true,
                false,
                List.of("Observed damage has met a discard limit, so no life is left, whatever the Miner sum."));
    }

    private FatigueOutlook byFatigue(DamageRate rate) {
        // A live twin cannot afford a forecast for each block. Each rope has its own moment in the minute.
        long minute = (scope.now() + Math.floorMod(state.id.hashCode() * 2_654_435_761L, RATE_HOLDS)) / RATE_HOLDS;
        List<Long> progress = state.remember(
                "progress " + rope.life().name(),
                scope.live() ? minute : scope.now(),
                () -> List.of(
                        budget.moment() / Times.HOUR,
                        growth(usable()),
                        growth(budget.measured().plain()),
                        growth(budget.total().plain()),
                        growth(rate.perSecond())));
        Object inputs = List.of(
                scope.period(),
                scope.supposed(),
                progress,
                budget.days().closed(),
                budget.wear(),
                rate.getClass(),
                growth(Math.max(usable(), Times.seconds(Times.HOUR))) / 4,
                known(budget) >= limits.fatigueDiscard(),
                budget.total().factored() >= limits.fatigueDiscard(),
                strength.worstCluster());
        return state.remember(
                "forecast " + rope.life().name(),
                inputs,
                () -> FatigueOutlook.of(budget, rate, limits.fatigueDiscard(), breaks()));
    }

    /** Changes each time a figure grows by a quarter. */
    private static long growth(double figure) {
        return Double.doubleToRawLongBits(figure) >>> 50;
    }

    /** Null unless it is locked coil whose breaks someone looks for. */
    private RemainingLife.@Nullable Breaks breaks() {
        Life life = rope.life();
        boolean watched = strength.worstCluster() > 0
                || !life.observations().isEmpty()
                || !state.asset().channels(Channel.Measures.BROKEN_WIRES).isEmpty();
        if (!watched || !BreakRules.followsThePaper(life)) {
            return null;
        }
        Tally load = rope.loadSoFar();
        return load != null && load.covered() > 0
                ? BreakRules.breaks(life, strength.worstCluster(), load)
                : new RemainingLife.Breaks(
                        strength.worstCluster(),
                        Objects.requireNonNull(life.rope()).wires(),
                        TEST_PEAK_RATIO);
    }

    /** Wires go on breaking at their rate, at the worst place. */
    private @Nullable Outlook byBreaks() {
        DamageState now = damage.at(damage.last());
        BreakTimes.Rate rate =
                now.broken() == 0 ? null : damage.breakTimes().rate(tomorrow()).orElse(null);
        if (rate == null) {
            return null;
        }
        double ratio = Objects.requireNonNullElse(
                strength.judgedRatio(),
                1 - (double) now.worstCluster() / now.damage().rope().wires());
        Rope built = now.damage().rope();
        // A helical rope that is broken on one side bends, and loses about twice the share of its metal.
        double lossPerBreak = (built.layLengthM() > 0 ? 2.0 : 1.0) / built.wires();
        double breaksLeft = strength.verdicts().stream()
                .filter(verdict -> verdict.unit().equals("breaks") && verdict.value() > 0)
                .mapToDouble(verdict -> verdict.limit() - verdict.value())
                .reduce((ratio - limits.strengthDiscard()) / lossPerBreak, Math::min);
        double steady = Math.max(0, breaksLeft) / rate.perSecond();
        BreakTrend.Growth growth = new BreakTrend(
                        damage.breakTimes().dated(),
                        tomorrow(),
                        rope.life().segment().lengthM())
                .growth()
                .filter(each -> each.secondsUntil(Math.max(0, breaksLeft)) < steady)
                .orElse(null);
        double seconds = growth == null ? steady : growth.secondsUntil(Math.max(0, breaksLeft));
        breakSteps = working -> working.byBreaks(
                Math.max(0, breaksLeft),
                steady,
                rate.perSecond(),
                tomorrow(),
                seconds >= RemainingLife.LONGEST_SECONDS ? Times.END : tomorrow() + Times.ofSeconds(seconds));
        double spread = BREAK_SPREAD * Math.exp(1.645 / Math.sqrt(rate.breaks()));
        return Outlook.of(
                side -> {
                    double left = seconds / Math.pow(spread, side);
                    return left >= RemainingLife.LONGEST_SECONDS ? Times.END : tomorrow() + Times.ofSeconds(left);
                },
                List.of(Words.count(rate.breaks(), "wire") + " broke in the last " + Words.duration(rate.seconds())
                        + (growth == null
                                ? ". At that rate"
                                : ", and the rate has been doubling every "
                                        + Words.duration(growth.seconds() * Math.log(2)) + ". At that growth")
                        + ", and at the worst place, a discard limit is met in about "
                        + Words.duration(seconds)
                        + ". This is our own extrapolation, and breaks tend to speed up."));
    }
}
