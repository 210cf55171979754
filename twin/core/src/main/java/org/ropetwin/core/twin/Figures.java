package org.ropetwin.core.twin;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Asset;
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

    boolean governs(String channel) {
        return asset().segments().stream().anyMatch(segment -> channel.equals(segment.channel()));
    }

    boolean isRetired() {
        return state.plan().retired() <= state.moment(scope);
    }

    long samples() {
        return channels.stream()
                .filter(each -> each.channel().measures().isLoad())
                .mapToLong(each -> each.tally().samples())
                .sum();
    }

    TwinView.Fatigue fatigue() {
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

    TwinView.@Nullable Forecast forecast() {
        return segments.stream()
                .map(SegmentFigures::forecast)
                .filter(Objects::nonNull)
                .min(Comparator.comparing((TwinView.Forecast each) -> !each.usedUp())
                        .thenComparing(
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
}
