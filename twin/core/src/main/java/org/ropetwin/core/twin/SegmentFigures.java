package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.discard.RuleSet;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.track.History;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.Fatigue;
import org.ropetwin.core.view.TwinView.Forecast;
import org.ropetwin.mechanics.fatigue.RemainingLife;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/**
 * The figures of the rope that is in one segment.
 *
 * @param load the governing channel over the rope's life so far, if there is one
 */
record SegmentFigures(
        Life life,
        Fatigue fatigue,
        StrengthFigures strength,
        @Nullable Forecast forecast,
        @Nullable Tally load) {
    private static final long RATE_HOLDS = 60 * Times.SECOND;

    private static final long SHORT_RECORD = 365 * Times.DAY;

    static SegmentFigures of(State state, Segment segment, Scope scope) {
        Life life = state.plan().lifeAt(segment, scope.period().to() - 1);
        Fatigue fatigue = new FatigueFigures(state, life, scope).view();
        StrengthFigures strength = StrengthFigures.of(state, life, scope);
        Tally load = segment.channel() == null
                ? null
                : state.tracks
                        .get(segment.channel())
                        .history()
                        .running(life.period().within(scope.untilEnd()));
        // The end of life is a date, which neither a period's start nor supposing more years moves.
        Scope soFar = scope.soFar().withoutYears();
        Fatigue whole = soFar.equals(scope) ? fatigue : new FatigueFigures(state, life, soFar).view();
        Forecast forecast =
                load == null || load.covered() == 0 ? null : forecast(state, life, soFar, whole, strength, load);
        return new SegmentFigures(
                life,
                fatigue,
                strength,
                isDiscarded(state, strength) ? ended(life, strength, scope, forecast) : forecast,
                load);
    }

    private static boolean isDiscarded(State state, StrengthFigures strength) {
        Double ratio = strength.view().ratio();
        return (ratio != null && RopeRules.severity(ratio, state.asset().limits()) == Severity.DISCARD)
                || strength.verdicts().stream().anyMatch(TwinView.Verdict::discard);
    }

    private static Forecast ended(Life life, StrengthFigures strength, Scope scope, @Nullable Forecast byFatigue) {
        String date = Times.text(
                strength.changed() == Times.DAWN || scope.supposed().broken() > 0
                        ? scope.moment()
                        : strength.changed());
        return new Forecast(
                life.segment().name(),
                "discarded",
                byFatigue == null ? 0 : byFatigue.damagePerYear(),
                date,
                date,
                date,
                byFatigue != null && byFatigue.breaksAheadOfMiner(),
                List.of("Observed damage has met a discard limit, so no life is left, whatever the Miner sum."));
    }

    private static @Nullable Forecast forecast(
            State state, Life life, Scope scope, Fatigue fatigue, StrengthFigures strength, Tally load) {
        Rope rope = life.rope();
        FatigueSpec spec = life.fatigue();
        if (rope == null || spec == null || state.plan().isRetired() || state.tracks.stale()) {
            return null;
        }
        // A forecast reads samples, which a live twin cannot afford for each block. Each rope has its own moment in the
        // minute.
        long minute = (scope.now() + Math.floorMod(state.id.hashCode() * 2_654_435_761L, RATE_HOLDS)) / RATE_HOLDS;
        List<Long> progress = state.remember(
                "progress " + life.segment().name(),
                minute,
                () -> List.of(
                        load.last() / Times.HOUR, growth(Times.seconds(load.covered())), growth(fatigue.damage())));
        Object inputs = List.of(
                life.period(),
                scope.period(),
                scope.supposed(),
                progress,
                growth(Times.seconds(Math.max(load.covered(), Times.HOUR))) / 4,
                strength.worstCluster());
        return state.remember("forecast " + life.segment().name(), inputs, () -> {
            History history = state.tracks
                    .get(Objects.requireNonNull(life.segment().channel()))
                    .history();
            RecentRate rate =
                    RecentRate.of(history, life.period(), load, FatigueFigures.rule(state.plan(), life.segment()));
            boolean onTheCurve = rope.construction() == Construction.LOCKED_COIL
                    && spec.rule().curve().id().equals("pren-1993-1-11-locked-coil");
            boolean watched = strength.worstCluster() > 0
                    || !life.observations().isEmpty()
                    || !state.asset().channels(Channel.Measures.BROKEN_WIRES).isEmpty();
            RemainingLife.Breaks breaks = onTheCurve && watched
                    ? new RemainingLife.Breaks(
                            strength.worstCluster(),
                            rope.wires(),
                            load.extremes().max() / (rope.metalAreaM2() * rope.wireStrengthPa()))
                    : null;
            RemainingLife left = RemainingLife.forecast(
                    fatigue.damage(),
                    fatigue.factoredDamage() / state.asset().limits().fatigueDiscard(),
                    rate.rates(),
                    rate.periodSeconds(),
                    breaks);
            List<String> notes = new ArrayList<>(left.notes());
            if (rate.span() < SHORT_RECORD) {
                notes.add("The rate rests on " + Words.duration(Times.seconds(rate.span()))
                        + " of data. Weather that this did not include is not in the range.");
            }
            long from = load.last();
            return new Forecast(
                    life.segment().name(),
                    breaks == null ? "miner" : "miner-and-breaks",
                    left.damagePerSecond() * Times.YEAR_SECONDS,
                    date(from, left.lowSeconds()),
                    date(from, left.medianSeconds()),
                    date(from, left.highSeconds()),
                    left.breaksFasterThanExplained(),
                    notes);
        });
    }

    /** Changes each time a figure grows by a quarter. */
    private static long growth(double figure) {
        return Double.doubleToRawLongBits(figure) >>> 50;
    }

    private static @Nullable String date(long from, @Nullable Double seconds) {
        return seconds == null || seconds >= RemainingLife.LONGEST_SECONDS
                ? null
                : Times.text((from + Times.ofSeconds(seconds)) / Times.SECOND * Times.SECOND);
    }

    TwinView.SegmentView view(State state) {
        Segment segment = life.segment();
        Rope rope = life.rope();
        List<String> assumptions = new ArrayList<>(rope == null ? List.of() : rope.assumptions());
        assumptions.addAll(life.fatigue() == null ? List.of() : life.fatigue().assumptions());
        state.asset().discardRules().stream()
                .filter(set -> set.segment().equals(segment.name()))
                .map(RuleSet::note)
                .forEach(assumptions::add);
        List<TwinView.Site> sites = strength.sites().stream()
                .map(site -> new TwinView.Site(
                        site.positionM() == null ? null : segment.startM() + site.positionM(),
                        site.broken() + site.elementLoss().size(),
                        site.elementLoss(),
                        site.areaLoss()))
                .toList();
        return new TwinView.SegmentView(
                segment.name(),
                segment.startM(),
                segment.lengthM(),
                segment.channel(),
                Times.bound(life.period().from()),
                rope == null
                        ? null
                        : new TwinView.RopeView(
                                Fields.word(rope.construction()),
                                rope.diameterM(),
                                rope.breakingLoadN(),
                                rope.metalAreaM2(),
                                rope.wires(),
                                Math.min(rope.recoveryLengthM(), segment.lengthM()),
                                rope.stiffnessN()),
                fatigue,
                strength.view(),
                forecast,
                sites,
                strength.verdicts(),
                state.plan().lives().get(segment.index()).stream()
                        .filter(former -> former.period().to() <= life.period().from())
                        .map(former -> former(state, former))
                        .toList(),
                assumptions);
    }

    private static TwinView.FormerRope former(State state, Life life) {
        Scope scope = Scope.present(life.period().to(), true);
        Fatigue fatigue = new FatigueFigures(state, life, scope).view();
        return new TwinView.FormerRope(
                Times.bound(life.period().from()),
                Times.text(life.period().to()),
                fatigue.cycles(),
                fatigue.damage(),
                StrengthFigures.of(state, life, scope).view().broken());
    }
}
