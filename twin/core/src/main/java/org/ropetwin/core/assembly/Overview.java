package org.ropetwin.core.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.EstimatedChannels;
import org.ropetwin.core.bridge.BridgeFigures;
import org.ropetwin.core.budget.BudgetView;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.conductor.ConductorFigures;
import org.ropetwin.core.estimate.EstimateFigures;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.floater.FloaterFigures;
import org.ropetwin.core.force.ForceFigures;
import org.ropetwin.core.forecast.ForecastFigures;
import org.ropetwin.core.inspection.NextInspections;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Presenter;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.overload.OverloadFigures;
import org.ropetwin.core.reliability.ReliabilityFigures;
import org.ropetwin.core.sensor.ChannelFigures;
import org.ropetwin.core.sensor.SensorFigures;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.socket.SocketFigures;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.vibration.VibrationFigures;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.LikeDamage;
import org.ropetwin.core.view.StructureView;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.StrengthLeft;

/** Fills the twin's and the fleet's released fields. A new mechanism needs no line here: its figures come as panels. */
final class Overview implements Presenter {
    @Override
    public TwinView twin(Evaluation evaluation, Conclusion conclusion) {
        Asset asset = evaluation.asset();
        Scope scope = evaluation.scope();
        List<String> unknowns = unknowns(conclusion);
        NextInspections inspections = new NextInspections(evaluation, conclusion);
        return new TwinView(
                asset.id(),
                asset.name(),
                Fields.word(asset.kind()),
                asset.structure(),
                asset.simulated(),
                conclusion.status(),
                conclusion.governing(),
                Times.bound(scope.period().from()),
                Times.bound(scope.period().to()),
                scope.asOf() == null ? null : Times.text(scope.asOf()),
                conclusion.recounting(),
                conclusion.settling(),
                samples(evaluation),
                fatigue(evaluation),
                strength(evaluation),
                evaluation.figures(ForecastFigures.class).first(),
                evaluation.figures(OverloadFigures.class).load(),
                evaluation.ropes().stream().map(SegmentOverview::of).toList(),
                channels(evaluation).stream()
                        .map(channel -> channel.view(evaluation.state(), scope))
                        .toList(),
                evaluation.figures(SocketFigures.class).sockets(),
                evaluation.figures(ConductorFigures.class).state(),
                evaluation.figures(VibrationFigures.class).view(),
                evaluation.figures(ForceFigures.class).compared(),
                evaluation.figures(ReliabilityFigures.class).view().orElse(null),
                evaluation.figures(EstimateFigures.class).line(),
                inspections.due(),
                Stream.concat(
                                evaluation.figures().stream().flatMap(figures -> figures.panels().stream()),
                                inspections.panel().stream())
                        .toList(),
                evaluation.figures().stream()
                        .flatMap(figures -> figures.workings().stream())
                        .toList(),
                conclusion.alerts(),
                unknowns,
                notes(evaluation, unknowns));
    }

    @Override
    public StructureView structure(Evaluation evaluation, Conclusion conclusion) {
        Asset structure = evaluation.asset();
        Scope scope = evaluation.scope();
        List<String> unknowns = unknowns(conclusion);
        return new StructureView(
                structure.name(),
                Fields.word(structure.kind()),
                structure.simulated(),
                structure.channels().isEmpty() ? null : conclusion.status(),
                Times.bound(scope.period().from()),
                Times.bound(scope.period().to()),
                scope.asOf() == null ? null : Times.text(scope.asOf()),
                conclusion.recounting(),
                channels(evaluation).stream()
                        .map(channel -> channel.view(evaluation.state(), scope))
                        .toList(),
                evaluation.figures(FloaterFigures.class).view(),
                evaluation.figures(BridgeFigures.class).view(),
                evaluation.figures().stream()
                        .flatMap(figures -> figures.panels().stream())
                        .toList(),
                conclusion.alerts(),
                unknowns,
                notes(evaluation, unknowns),
                List.of());
    }

    private static List<String> unknowns(Conclusion conclusion) {
        return conclusion.unknowns().stream()
                .map(why -> why.endsWith(".") ? why : why + ".")
                .toList();
    }

    private static List<ChannelFigures> channels(Evaluation evaluation) {
        return evaluation.figures(SensorFigures.class).channels();
    }

    private static long samples(Evaluation evaluation) {
        return channels(evaluation).stream()
                .filter(each -> each.channel().measures().isLoad()
                        && (!each.channel().isEstimated()
                                || (each.channel().name().equals(EstimatedChannels.FAIRLEAD)
                                        && evaluation.asset().isGoverning(EstimatedChannels.FAIRLEAD))))
                .mapToLong(each -> each.tally().samples())
                .sum();
    }

    private static JudgedRope mostFatigued(Evaluation evaluation) {
        return evaluation.ropes().stream()
                .max(Comparator.comparingDouble(rope -> MinerSum.of(rope).factoredDamage()))
                .orElseThrow();
    }

    /** The budget is that of the segment where it is highest, which need not be the one with the highest Miner sum. */
    private static TwinView.Fatigue fatigue(Evaluation evaluation) {
        return MinerSum.of(mostFatigued(evaluation))
                .with(evaluation.ropes().stream()
                        .map(rope -> BudgetView.fatigue(rope).budget())
                        .filter(Objects::nonNull)
                        .max(Comparator.comparingDouble(Budget::factored))
                        .orElse(null));
    }

    /** If one segment's strength is not known, neither is the line's. */
    private static StrengthLeft strength(Evaluation evaluation) {
        List<StrengthLeft> all = evaluation.ropes().stream()
                .map(rope -> RopeStrength.of(rope).view())
                .toList();
        StrengthLeft worst = all.stream()
                .min(Comparator.comparingDouble((StrengthLeft each) -> Objects.requireNonNullElse(each.ratio(), -1.0))
                        .thenComparingDouble(each -> Objects.requireNonNullElse(each.residualN(), 0.0)))
                .orElseThrow();
        StrengthLeft weakest = worst.residualN() == null
                ? worst
                : all.stream()
                        .min(Comparator.comparingDouble(each -> Objects.requireNonNull(each.residualN())))
                        .orElseThrow();
        return new StrengthLeft(
                worst.segment(),
                worst.state(),
                worst.ratio(),
                weakest.residualN(),
                weakest.segment(),
                all.stream().anyMatch(StrengthLeft::atMost),
                worst.bestRatio(),
                worst.netAreaRatio(),
                worst.failureStrain(),
                worst.positionM(),
                worst.broken(),
                worst.version(),
                worst.notes());
    }

    private static List<String> notes(Evaluation evaluation, List<String> unknowns) {
        List<String> notes = new ArrayList<>();
        if (evaluation.asset().simulated()) {
            notes.add("This " + (evaluation.asset().isStructure() ? "structure" : "asset")
                    + " and its data are simulated.");
        }
        notes.addAll(unknowns);
        notes.addAll(evaluation.state().plan().calibrationWarnings());
        notes.addAll(evaluation.state().uploads.notes(evaluation.state().ledger()));
        if (!evaluation.state().live
                && !evaluation.state().plan().receipts().withdrawn().periods().isEmpty()) {
            notes.add(
                    "A withdrawal takes out what a service had received, so it leaves a replayed record whole. To keep a period out, use an exclusion.");
        }
        evaluation.figures().forEach(figures -> notes.addAll(figures.notes()));
        return notes;
    }

    @Override
    public Summary summary(Evaluation evaluation, Conclusion conclusion) {
        Asset asset = evaluation.asset();
        TwinView.Fatigue fatigue = MinerSum.of(mostFatigued(evaluation));
        StrengthLeft strength = strength(evaluation);
        TwinView.Forecast forecast = evaluation.figures(ForecastFigures.class).first();
        String loadChannel = asset.loadChannel().orElse(null);
        Tally load = channels(evaluation).stream()
                .filter(each -> each.channel().name().equals(loadChannel))
                .map(ChannelFigures::tally)
                .findFirst()
                .orElse(null);
        long last = load != null
                ? ChannelFigures.lastValue(load)
                : channels(evaluation).stream()
                        .mapToLong(each -> ChannelFigures.lastValue(each.tally()))
                        .max()
                        .orElse(Times.DAWN);
        // The last value that was counted is no longer the tension once a dead sensor has taken over.
        Double tensionN = load == null
                ? evaluation.figures(VibrationFigures.class).tensionN()
                : load.extremes().any() && load.lastTime(Tally.Kind.COUNTED) == last
                        ? Double.valueOf(load.latest())
                        : null;
        boolean summed = asset.conductor() == null
                && (fatigue.priorDamage() > 0
                        || (load != null && load.extremes().any()));
        return new Summary(
                asset.id(),
                asset.name(),
                Fields.word(asset.kind()),
                asset.structure(),
                asset.simulated(),
                conclusion.status(),
                conclusion.governing(),
                samples(evaluation),
                Times.bound(last),
                tensionN,
                summed ? fatigue.damage() : null,
                summed ? fatigue.factoredDamage() : null,
                strength.state(),
                strength.ratio(),
                strength.residualN(),
                strength.atMost(),
                fatigue.coverage(),
                forecast == null ? null : forecast.likely(),
                forecast != null && forecast.shortRecord(),
                forecast != null && forecast.usedUp(),
                forecast != null && forecast.mayBeUsedUp(),
                LikeDamage.sumOf(evaluation.ropes().stream().map(MinerSum::of)),
                conclusion.alerts().size(),
                asset.drawing(),
                evaluation.ropes().stream()
                        .flatMap(rope -> LifeBudget.of(rope).stream())
                        .filter(budget -> budget.total().plain() > 0)
                        .map(budget -> budget.total().factored())
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                evaluation.ropes().stream()
                        .flatMap(rope -> LifeBudget.of(rope).stream())
                        .anyMatch(budget -> !budget.isComplete()),
                loadChannel != null && asset.channel(loadChannel).isEstimated(),
                Times.text(evaluation.scope().now()),
                forecast != null && forecast.likely() == null);
    }
}
