package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.StrengthLeft;

/** All of a twin's figures at one look, and the worst of them. */
record Figures(
        State state, Scope scope, List<SegmentFigures> segments, List<ChannelFigures> channels, Fittings fittings) {
    static Figures of(State state, Scope scope) {
        List<SegmentFigures> segments = state.asset().segments().stream()
                .map(segment -> SegmentFigures.of(state, segment, scope))
                .toList();
        return new Figures(
                state,
                scope,
                segments,
                state.asset().channels().values().stream()
                        .map(channel -> ChannelFigures.of(state, channel, scope))
                        .toList(),
                Fittings.of(state, scope, segments));
    }

    Asset asset() {
        return state.asset();
    }

    ChannelFigures channel(String name) {
        return channels.stream()
                .filter(each -> each.channel().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private long samples() {
        return channels.stream()
                .filter(each -> each.channel().measures().isLoad())
                .mapToLong(each -> each.tally().samples())
                .sum();
    }

    private TwinView.Fatigue fatigue() {
        return segments.stream()
                .map(SegmentFigures::fatigue)
                .max(Comparator.comparingDouble(TwinView.Fatigue::factoredDamage))
                .orElseThrow();
    }

    /** If one segment's strength is not known, neither is the line's. */
    StrengthLeft strength() {
        List<StrengthLeft> all =
                segments.stream().map(segment -> segment.strength().view()).toList();
        StrengthLeft worst = all.stream()
                .min(Comparator.comparingDouble((StrengthLeft each) -> Objects.requireNonNullElse(each.ratio(), -1.0))
                        .thenComparingDouble(each -> Objects.requireNonNullElse(each.residualN(), 0.0)))
                .orElseThrow();
        Double weakestN = worst.residualN() == null
                ? null
                : all.stream()
                        .mapToDouble(each -> Objects.requireNonNull(each.residualN()))
                        .min()
                        .orElseThrow();
        return new StrengthLeft(
                worst.segment(),
                worst.state(),
                worst.ratio(),
                weakestN,
                worst.bestRatio(),
                worst.netAreaRatio(),
                worst.failureStrain(),
                worst.positionM(),
                worst.broken(),
                worst.version(),
                worst.notes());
    }

    private TwinView.@Nullable Forecast forecast() {
        return segments.stream()
                .map(SegmentFigures::forecast)
                .filter(Objects::nonNull)
                .min(Comparator.comparing(
                        TwinView.Forecast::likely, Comparator.nullsLast(Comparator.<String>naturalOrder())))
                .orElse(null);
    }

    Optional<ChannelFigures> loadChannel() {
        return segments.stream()
                .map(segment -> segment.life().segment().channel())
                .filter(Objects::nonNull)
                .findFirst()
                .map(this::channel);
    }

    private TwinView.@Nullable Load load() {
        Double residualN = strength().residualN();
        long installed = segments.stream()
                .mapToLong(segment -> segment.life().period().from())
                .min()
                .orElseThrow();
        Tally tally = loadChannel()
                .map(channel ->
                        channel.track().history().running(scope.period().within(new Period(installed, Times.END))))
                .orElse(null);
        return tally == null || !tally.extremes().any()
                ? null
                : new TwinView.Load(
                        tally.latest(),
                        Times.text(tally.lastTime(Tally.Kind.COUNTED)),
                        tally.extremes().max(),
                        Times.text(tally.extremes().maxTime()),
                        residualN == null ? null : residualN * asset().limits().tension(),
                        residualN == null || tally.extremes().max() <= 0
                                ? null
                                : residualN / tally.extremes().max());
    }

    TwinView view(List<Condition> conditions, List<Alert> alerts) {
        Asset asset = asset();
        Standing standing = Standing.of(this, conditions, alerts);
        Fittings.Survey survey = fittings.survey();
        return new TwinView(
                asset.id(),
                asset.name(),
                Fields.word(asset.kind()),
                asset.structure(),
                asset.simulated(),
                standing.status(),
                standing.governing(),
                Times.bound(scope.period().from()),
                Times.bound(scope.period().to()),
                scope.asOf() == null ? null : Times.text(scope.asOf()),
                state.tracks.stale(),
                samples(),
                fatigue(),
                strength(),
                forecast(),
                load(),
                segments.stream().map(segment -> segment.view(state)).toList(),
                channels.stream().map(channel -> channel.view(scope)).toList(),
                fittings.sockets().stream().map(Fittings.SocketState::view).toList(),
                fittings.conductor(),
                survey == null
                        ? null
                        : new TwinView.Vibration(
                                Times.text(survey.window().from()),
                                Times.text(survey.window().to()),
                                survey.estimate()),
                fittings.baseline(),
                alerts,
                notes());
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (asset().simulated()) {
            notes.add("This asset and its data are simulated.");
        }
        Standing.doubt(this).ifPresent(why -> notes.add(why.endsWith(".") ? why : why + "."));
        for (ChannelFigures each : channels) {
            String name = each.channel().name();
            if (each.tally().of(Tally.Kind.MISSING) > 0) {
                notes.add(name + ": " + Words.count(each.tally().of(Tally.Kind.MISSING), "missing value")
                        + " skipped; counting carries on across them.");
            }
            if (each.track().conflicts() > 0) {
                notes.add(name + ": " + Words.count(each.track().conflicts(), "sample")
                        + " came again with another value; the first stands.");
            }
            if (each.tally().of(Tally.Kind.COUNTER_RESET) > 0) {
                notes.add(
                        name + ": the counter fell " + Words.count(each.tally().of(Tally.Kind.COUNTER_RESET), "time")
                                + ". That is taken as a reset, not a repair.");
            }
        }
        if (asset().baseline() != null && fittings.baseline() == null) {
            notes.add(
                    "The force is not compared with its baseline: that needs a force, and a temperature from the six hours before it if per-kelvin is set.");
        }
        return notes;
    }

    Summary summary(List<Condition> conditions, List<Alert> alerts) {
        Asset asset = asset();
        Standing standing = Standing.of(this, conditions, alerts);
        TwinView.Fatigue fatigue = fatigue();
        StrengthLeft strength = strength();
        TwinView.Forecast forecast = forecast();
        Tally load = loadChannel().map(ChannelFigures::tally).orElse(null);
        long last = load != null
                ? ChannelFigures.lastValue(load)
                : channels.stream()
                        .mapToLong(each -> ChannelFigures.lastValue(each.tally()))
                        .max()
                        .orElse(Times.DAWN);
        Double surveyed =
                fittings.survey() == null ? null : fittings.survey().estimate().tensionN();
        boolean summed = asset.conductor() == null
                && (fatigue.priorDamage() > 0
                        || (load != null && load.extremes().any()));
        return new Summary(
                asset.id(),
                asset.name(),
                Fields.word(asset.kind()),
                asset.structure(),
                asset.simulated(),
                standing.status(),
                standing.governing(),
                samples(),
                Times.bound(last),
                load != null && load.extremes().any() ? Double.valueOf(load.latest()) : surveyed,
                summed ? fatigue.damage() : null,
                summed ? fatigue.factoredDamage() : null,
                strength.state(),
                strength.ratio(),
                strength.residualN(),
                fatigue.coverage(),
                forecast == null ? null : forecast.likely(),
                alerts.size(),
                asset.drawing(),
                Times.text(scope.now()));
    }
}
