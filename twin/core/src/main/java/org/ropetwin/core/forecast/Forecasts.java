package org.ropetwin.core.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.fatigue.RecentRate;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.strength.DamageHistory;
import org.ropetwin.core.strength.DamageState;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.strength.discard.BreakTimes;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.Fatigue;
import org.ropetwin.core.view.TwinView.Forecast;
import org.ropetwin.mechanics.fatigue.RemainingLife;
import org.ropetwin.mechanics.fatigue.RemainingLife.Range;
import org.ropetwin.mechanics.rope.Rope;

/** When one rope's life ends, by fatigue or by its breaking wires. */
public final class Forecasts {
    private static final long RATE_HOLDS = Times.MINUTE;
    private static final double SHORT_RECORD_SECONDS = 7 * 86_400;

    /**
     * Days of record, and how many times the long-term damage rate may be above or below theirs in nine cases of ten. From
     * a day on these envelop 22 years of waves at a buoy; the first is our extrapolation.
     */
    private static final double[][] SPREAD = {
        {1 / 144.0, 100}, {1, 35}, {7, 10}, {30, 6}, {90, 4.5}, {180, 2.7}, {365, 1.5}
    };

    /** Breaks speed up or stop far more than a steady chance would have them. */
    private static final double BREAK_SPREAD = 3;

    /** {@code left} is the service that remains from a time, and is null if no damage is being done. */
    private record Outlook(
            TwinView.Basis basis, long from, @Nullable Range left, double perYear, boolean ahead, List<String> notes) {
        long at(ToDoubleFunction<Range> point) {
            return left == null || point.applyAsDouble(left) >= RemainingLife.LONGEST_SECONDS
                    ? Times.END
                    : from + Times.ofSeconds(point.applyAsDouble(left));
        }
    }

    private final TwinState state;
    private final Life life;
    private final Scope scope;
    private final RopeStrength strength;
    private final @Nullable Tally load;
    private final Limits limits;

    /** {@code scope} runs from the beginning. */
    Forecasts(TwinState state, Life life, Scope scope, RopeStrength strength, @Nullable Tally load) {
        this.state = state;
        this.life = life;
        this.scope = scope;
        this.strength = strength;
        this.load = load;
        limits = state.asset().limits();
    }

    /** {@code fatigue} is without the years that a what-if supposes, since they do not move a date. */
    @Nullable
    Forecast of(Fatigue fatigue, double factoredWithYears) {
        DamageHistory damage = DamageHistory.of(state, life, scope);
        if (damage == null) {
            return null;
        }
        double usable = load == null ? 0 : Times.seconds(load.covered());
        boolean running = state.plan().retired() > state.moment(scope) && !state.signals.stale();
        Outlook worn = running && load != null && usable > 0 ? byFatigue(fatigue, load) : null;
        if (strength.isDiscarded(limits)) {
            return discarded(damage, worn, usable);
        }
        long moment = Math.max(
                scope.moment(),
                damage.last() < 0 ? Times.DAWN : damage.moment(damage.last()).time());
        Outlook breaking = running ? byBreaks(damage, moment) : null;
        List<Outlook> all = Stream.of(worn, breaking).filter(Objects::nonNull).toList();
        if (all.isEmpty()) {
            return null;
        }
        Outlook first = all.stream()
                .min(Comparator.comparingLong(each -> each.at(Range::medianSeconds)))
                .orElseThrow();
        boolean measuredOut = fatigue.factoredDamage() >= limits.fatigueDiscard();
        boolean shortRecord = usable < SHORT_RECORD_SECONDS;
        boolean usedUp = measuredOut || (!shortRecord && factoredWithYears >= limits.fatigueDiscard());
        long likely = first.at(Range::medianSeconds);
        long latest = earliest(all, Range::highSeconds);
        if (shortRecord && worn != null && first.equals(worn) && !measuredOut && latest != Times.END) {
            // So little data says next to nothing of the time that was not measured.
            latest = new Outlook(worn.basis(), moment, worn.left(), 0, false, List.of()).at(Range::highSeconds);
        }
        List<String> notes = new ArrayList<>();
        boolean overdue =
                !usedUp && likely <= moment + Times.ofSeconds(scope.supposed().years() * Times.YEAR_SECONDS);
        if (shortRecord && !measuredOut) {
            notes.add("There is " + (usable > 0 ? "only " + Words.duration(usable) + " of" : "no")
                    + " usable load data. An end of life needs a week or more.");
        } else if (overdue && likely <= moment) {
            notes.add("By estimate the life may be used up already. What was measured does not show that.");
        }
        all.forEach(each -> notes.addAll(each.notes()));
        // Only what was measured or seen may put the end of life in the past.
        long notBefore = measuredOut ? Times.DAWN : Times.floor(moment, Times.DAY) + Times.DAY;
        return new Forecast(
                life.segment().name(),
                first.basis(),
                worn == null ? 0 : worn.perYear(),
                date(earliest(all, Range::lowSeconds), notBefore),
                date(likely, notBefore),
                date(latest, notBefore),
                worn != null && worn.ahead(),
                usable,
                shortRecord,
                usedUp,
                overdue && !shortRecord,
                notes);
    }

    private static long earliest(List<Outlook> all, ToDoubleFunction<Range> point) {
        return all.stream().mapToLong(each -> each.at(point)).min().orElseThrow();
    }

    private static @Nullable String date(long time, long notBefore) {
        return Times.bound(time == Times.END ? time : Times.floor(Math.max(time, notBefore), Times.SECOND));
    }

    private Forecast discarded(DamageHistory damage, @Nullable Outlook worn, double usable) {
        int step = DamageHistory.first(0, damage.last(), each -> {
            RopeStrength then = damage.at(each).strength(scope.solveNow());
            return then.isPending() ? Optional.empty() : Optional.of(then.isDiscarded(limits));
        });
        String date = Times.text(damage.moment(step).time());
        return new Forecast(
                life.segment().name(),
                TwinView.Basis.DISCARDED,
                worn == null ? 0 : worn.perYear(),
                date,
                date,
                date,
                worn != null && worn.ahead(),
                usable,
                false,
                true,
                false,
                List.of("Observed damage has met a discard limit, so no life is left, whatever the Miner sum."));
    }

    private Outlook byFatigue(Fatigue fatigue, Tally tally) {
        // A forecast reads samples, which a live twin cannot afford for each block. Each rope has its own moment in the
        // minute.
        long minute = (scope.now() + Math.floorMod(state.id.hashCode() * 2_654_435_761L, RATE_HOLDS)) / RATE_HOLDS;
        List<Long> progress = state.remember(
                "progress " + life.name(),
                scope.live() ? minute : scope.now(),
                () -> List.of(
                        tally.last() / Times.HOUR, growth(Times.seconds(tally.covered())), growth(fatigue.damage())));
        Object inputs = List.of(
                scope.period(),
                scope.withoutYears().supposed(),
                progress,
                growth(Times.seconds(Math.max(tally.covered(), Times.HOUR))) / 4,
                fatigue.factoredDamage() >= limits.fatigueDiscard(),
                strength.worstCluster());
        return state.remember("forecast " + life.name(), inputs, () -> project(fatigue, tally));
    }

    /** Changes each time a figure grows by a quarter. */
    private static long growth(double figure) {
        return Double.doubleToRawLongBits(figure) >>> 50;
    }

    private Outlook project(Fatigue fatigue, Tally tally) {
        History history = state.signals
                .get(Objects.requireNonNull(life.segment().channel()))
                .history();
        RecentRate rate = RecentRate.of(history, life.period(), tally, MinerSum.rule(state.plan(), life.segment()));
        double used = fatigue.factoredDamage() / limits.fatigueDiscard();
        double[] factoredRates = rate.scaledTo(rate.added().factoredDamage() / limits.fatigueDiscard());
        RemainingLife toDiscard = RemainingLife.forecast(used, used, factoredRates, rate.periodSeconds(), null);
        boolean watched = strength.worstCluster() > 0
                || !life.observations().isEmpty()
                || !state.asset().channels(Channel.Measures.BROKEN_WIRES).isEmpty();
        RemainingLife toFailure = !watched || !BreakRules.followsThePaper(life)
                ? toDiscard
                : RemainingLife.forecast(
                        fatigue.damage(),
                        used,
                        rate.scaledTo(rate.added().damage()),
                        rate.periodSeconds(),
                        BreakRules.breaks(life, strength.worstCluster(), tally));
        Set<String> notes = new LinkedHashSet<>(toDiscard.notes());
        notes.addAll(toFailure.notes());
        // The library cuts such times short, and the twin leaves them out.
        notes.removeIf(note -> note.startsWith("Times beyond"));
        double spread = spread(rate.coveredSeconds());
        Range left = Stream.of(toDiscard.toDiscard(), toFailure.toFailure())
                .filter(Objects::nonNull)
                .reduce((one, other) -> new Range(
                        Math.min(one.lowSeconds(), other.lowSeconds()),
                        Math.min(one.medianSeconds(), other.medianSeconds()),
                        Math.min(one.highSeconds(), other.highSeconds())))
                .map(range -> new Range(
                        Math.min(range.lowSeconds(), range.medianSeconds() / spread),
                        range.medianSeconds(),
                        Math.max(range.highSeconds(), range.medianSeconds() * spread)))
                .orElse(null);
        notes.add("The rate rests on " + Words.duration(rate.coveredSeconds())
                + " of usable data. The range allows for a" + " long-term rate "
                + Words.number(Math.round(10 * spread) / 10.0) + " times higher or lower.");
        long unmeasured = used >= 1 ? 0 : Math.max(0, tally.last() - tally.first() - tally.covered());
        if (unmeasured > 0) {
            notes.add("The " + Words.duration(Times.seconds(unmeasured))
                    + " without usable samples are taken to have been like the time measured.");
        }
        return new Outlook(
                toFailure.expectedBreaks() == null ? TwinView.Basis.MINER : TwinView.Basis.MINER_AND_BREAKS,
                tally.last() - unmeasured,
                left,
                rate.added().damage() / rate.coveredSeconds() * Times.YEAR_SECONDS,
                toFailure.breaksFasterThanExplained(),
                List.copyOf(notes));
    }

    public static double spread(double recordSeconds) {
        double days = Math.max(SPREAD[0][0], recordSeconds / 86_400);
        for (int i = 1; i < SPREAD.length; i++) {
            if (days < SPREAD[i][0]) {
                double share = Math.log(days / SPREAD[i - 1][0]) / Math.log(SPREAD[i][0] / SPREAD[i - 1][0]);
                return SPREAD[i - 1][1] * Math.pow(SPREAD[i][1] / SPREAD[i - 1][1], share);
            }
        }
        return SPREAD[SPREAD.length - 1][1];
    }

    /** Wires go on breaking at their rate, at the worst place. */
    private @Nullable Outlook byBreaks(DamageHistory damage, long moment) {
        DamageState now = damage.at(damage.last());
        BreakTimes.Rate rate = now.broken() == 0
                ? null
                : damage.breakTimes()
                        .rate(Times.floor(moment, Times.DAY) + Times.DAY)
                        .orElse(null);
        if (rate == null) {
            return null;
        }
        double ratio = Objects.requireNonNullElse(
                strength.judgedRatio(),
                1 - (double) now.worstCluster() / now.damage().rope().wires());
        Rope rope = now.damage().rope();
        // A helical rope that is broken on one side bends, and loses about twice the share of its metal.
        double lossPerBreak = (rope.layLengthM() > 0 ? 2.0 : 1.0) / rope.wires();
        double breaksLeft = strength.verdicts().stream()
                .filter(verdict -> verdict.unit().equals("breaks") && verdict.value() > 0)
                .mapToDouble(verdict -> verdict.limit() - verdict.value())
                .reduce((ratio - limits.strengthDiscard()) / lossPerBreak, Math::min);
        double seconds = Math.max(0, breaksLeft) / rate.perSecond();
        double spread = BREAK_SPREAD * Math.exp(1.645 / Math.sqrt(rate.breaks()));
        return new Outlook(
                TwinView.Basis.BREAK_RATE,
                Times.floor(moment, Times.DAY) + Times.DAY,
                new Range(seconds / spread, seconds, seconds * spread),
                0,
                false,
                List.of(Words.count(rate.breaks(), "wire") + " broke in the last " + Words.duration(rate.seconds())
                        + ". At that rate, and at the worst place, a discard limit is met in about "
                        + Words.duration(seconds)
                        + ". This is our own extrapolation, and breaks tend to speed up."));
    }
}
