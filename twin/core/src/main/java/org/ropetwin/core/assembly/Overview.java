package org.ropetwin.core.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.conductor.ConductorFigures;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.force.ForceFigures;
import org.ropetwin.core.forecast.ForecastFigures;
import org.ropetwin.core.mechanism.Look;
import org.ropetwin.core.mechanism.Presenter;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.overload.OverloadFigures;
import org.ropetwin.core.sensor.ChannelFigures;
import org.ropetwin.core.sensor.SensorFigures;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.socket.SocketFigures;
import org.ropetwin.core.strength.RopeStrength;
import org.ropetwin.core.vibration.VibrationFigures;
import org.ropetwin.core.view.LikeDamage;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.StrengthLeft;

/** Fills the twin's and the fleet's released fields. A new mechanism needs no line here: its figures come as panels. */
final class Overview implements Presenter {
    @Override
    public TwinView twin(Look look, Conclusion conclusion) {
        Asset asset = look.asset();
        Scope scope = look.scope();
        List<String> unknowns = conclusion.unknowns().stream()
                .map(why -> why.endsWith(".") ? why : why + ".")
                .toList();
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
                samples(look),
                fatigue(look),
                strength(look),
                look.figures(ForecastFigures.class).first(),
                look.figures(OverloadFigures.class).load(),
                look.ropes().stream().map(SegmentOverview::of).toList(),
                channels(look).stream()
                        .map(channel -> channel.view(look.state(), scope))
                        .toList(),
                look.figures(SocketFigures.class).sockets(),
                look.figures(ConductorFigures.class).state(),
                look.figures(VibrationFigures.class).view(),
                look.figures(ForceFigures.class).compared(),
                look.figures().stream()
                        .flatMap(figures -> figures.panels().stream())
                        .toList(),
                conclusion.alerts(),
                unknowns,
                notes(look, unknowns));
    }

    private static List<ChannelFigures> channels(Look look) {
        return look.figures(SensorFigures.class).channels();
    }

    private static long samples(Look look) {
        return channels(look).stream()
                .filter(each -> each.channel().measures().isLoad())
                .mapToLong(each -> each.tally().samples())
                .sum();
    }

    private static TwinView.Fatigue fatigue(Look look) {
        return look.ropes().stream()
                .map(MinerSum::of)
                .max(Comparator.comparingDouble(TwinView.Fatigue::factoredDamage))
                .orElseThrow();
    }

    /** If one segment's strength is not known, neither is the line's. */
    private static StrengthLeft strength(Look look) {
        List<StrengthLeft> all =
                look.ropes().stream().map(rope -> RopeStrength.of(rope).view()).toList();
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

    private static List<String> notes(Look look, List<String> unknowns) {
        List<String> notes = new ArrayList<>();
        if (look.asset().simulated()) {
            notes.add("This asset and its data are simulated.");
        }
        notes.addAll(unknowns);
        notes.addAll(look.state().plan().calibrationWarnings());
        look.figures().forEach(figures -> notes.addAll(figures.notes()));
        return notes;
    }

    @Override
    public Summary summary(Look look, Conclusion conclusion) {
        Asset asset = look.asset();
        TwinView.Fatigue fatigue = fatigue(look);
        StrengthLeft strength = strength(look);
        TwinView.Forecast forecast = look.figures(ForecastFigures.class).first();
        String loadChannel = asset.loadChannel().orElse(null);
        Tally load = channels(look).stream()
                .filter(each -> each.channel().name().equals(loadChannel))
                .map(ChannelFigures::tally)
                .findFirst()
                .orElse(null);
        long last = load != null
                ? ChannelFigures.lastValue(load)
                : channels(look).stream()
                        .mapToLong(each -> ChannelFigures.lastValue(each.tally()))
                        .max()
                        .orElse(Times.DAWN);
        // The last value that was counted is no longer the tension once a dead sensor has taken over.
        Double tensionN = load == null
                ? look.figures(VibrationFigures.class).tensionN()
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
                samples(look),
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
                LikeDamage.sumOf(look.ropes().stream().map(MinerSum::of)),
                conclusion.alerts().size(),
                asset.drawing(),
                Times.text(look.scope().now()));
    }
}
