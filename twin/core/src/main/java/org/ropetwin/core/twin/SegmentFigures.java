package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.discard.RuleSet;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.Fatigue;
import org.ropetwin.core.view.TwinView.Forecast;
import org.ropetwin.mechanics.beam.DamageSite;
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

    /** Of the rope that is in place at the moment looked at. */
    static SegmentFigures of(State state, Segment segment, Scope scope) {
        Life life = state.plan().lifeAt(segment, state.moment(scope));
        SegmentFigures figures = withoutForecast(state, life, scope);
        // The end of life is a date, which neither a period's start nor supposing more years moves.
        Scope soFar = scope.soFar().withoutYears();
        Fatigue whole = soFar.equals(scope) ? figures.fatigue : new FatigueFigures(state, life, soFar).view();
        Forecast forecast = new Forecasts(state, life, scope.soFar(), figures.strength, figures.load)
                .of(whole, Math.max(whole.factoredDamage(), figures.fatigue.factoredDamage()));
        return new SegmentFigures(life, figures.fatigue, figures.strength, forecast, figures.load);
    }

    private static SegmentFigures withoutForecast(State state, Life life, Scope scope) {
        String channel = life.segment().channel();
        Tally load = channel == null
                ? null
                : state.tracks.get(channel).history().running(life.period().within(scope.untilEnd()));
        return new SegmentFigures(
                life,
                new FatigueFigures(state, life, scope).view(),
                StrengthFigures.of(state, life, scope),
                null,
                load);
    }

    /** The ropes that held this place before, oldest first, each over its whole life. */
    List<SegmentFigures> formerRopes(State state, Scope scope) {
        List<SegmentFigures> all = new ArrayList<>();
        for (Life former : state.plan().lives().get(life.segment().index())) {
            long removed = former.period().to();
            if (removed <= life.period().from()) {
                Scope whole = new Scope(
                        Period.ALL, scope.asOf(), scope.now(), scope.live(), scope.solveNow(), Scope.Supposition.NONE);
                Object inputs = List.of(
                        state.solves.version(),
                        scope.solveNow(),
                        state.tracks.all().stream()
                                .map(track -> track.versionUntil(removed))
                                .toList());
                all.add(state.remember("former " + former.name(), inputs, () -> withoutForecast(state, former, whole)));
            }
        }
        return all;
    }

    TwinView.SegmentView view(State state, Scope scope) {
        Segment segment = life.segment();
        Rope rope = life.rope();
        List<String> assumptions = new ArrayList<>(rope == null ? List.of() : rope.assumptions());
        assumptions.addAll(life.fatigue() == null ? List.of() : life.fatigue().assumptions());
        state.asset().discardRules().stream()
                .filter(set -> set.segment().equals(segment.name()))
                .map(RuleSet::note)
                .forEach(assumptions::add);
        List<TwinView.Site> sites = (strength.damage() == null
                        ? List.<DamageSite>of()
                        : strength.damage().sites())
                .stream()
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
                wear(),
                strength.verdicts(),
                formerRopes(state, scope).stream()
                        .map(former -> former.asFormer(state, scope))
                        .toList(),
                assumptions);
    }

    private List<TwinView.Wear> wear() {
        DamageState damage = strength.damage();
        List<TwinView.Wear> wear = new ArrayList<>();
        for (Observation seen :
                damage == null ? List.<Observation>of() : damage.damage().observations()) {
            for (Finding finding : seen.findings()) {
                boolean chainMetal = !life.hasWires() && finding.areaLoss() > 0;
                if (finding.diameterM() != null || finding.grade() != null || chainMetal) {
                    wear.add(new TwinView.Wear(
                            Times.text(seen.time()),
                            finding.positionM() == null ? null : life.segment().startM() + finding.positionM(),
                            finding.diameterM(),
                            finding.grade() == null ? null : Fields.word(finding.grade()),
                            chainMetal ? finding.areaLoss() : null,
                            Objects.requireNonNull(damage).wear().unassessed().stream()
                                    .noneMatch(each -> each.finding().equals(finding))));
                }
            }
        }
        return wear;
    }

    private TwinView.FormerRope asFormer(State state, Scope scope) {
        Period part = life.period().within(scope.period());
        Scope own = new Scope(
                scope.period(), scope.asOf(), scope.now(), scope.live(), scope.solveNow(), Scope.Supposition.NONE);
        Fatigue inPeriod = part.isEmpty() ? null : new FatigueFigures(state, life, own).view();
        boolean measured = inPeriod != null && inPeriod.measuredDamage() != null;
        return new TwinView.FormerRope(
                Times.bound(life.period().from()),
                Times.text(life.period().to()),
                fatigue.cycles(),
                fatigue.damage(),
                strength.view().broken(),
                measured ? inPeriod : null,
                measured
                        ? Views.load(
                                state,
                                own,
                                Objects.requireNonNull(life.segment().channel()),
                                part,
                                null)
                        : null);
    }
}
