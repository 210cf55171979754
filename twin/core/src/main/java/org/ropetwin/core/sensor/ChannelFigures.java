package org.ropetwin.core.sensor;

import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.mechanism.Coverage;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.signal.Tally.Kind;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.ChannelState;

/** One channel over the period looked at. {@code silentAfter} is {@link Times#END} for one that need not report. */
public record ChannelFigures(Channel channel, Signal signal, Tally tally, long silentAfter, boolean silent) {
    private static final long SILENT_AFTER = 600 * Times.SECOND;
    /** A structure passes on about one value in ten minutes. */
    private static final long THINNED_SILENT_AFTER = 3 * SILENT_AFTER;

    private static final int SILENT_INTERVALS = 5;

    static ChannelFigures of(TwinState state, Channel channel, Scope scope) {
        Signal signal = state.signals.get(channel.name());
        Tally tally = signal.history().running(scope.period());
        long silentAfter = silentAfter(channel, signal);
        boolean silent = silentAfter != Times.END
                && (tally.samples() == 0 || scope.moment() - lastNews(tally, scope) > silentAfter);
        return new ChannelFigures(channel, signal, tally, silentAfter, silent);
    }

    static long silentAfter(Channel channel, Signal signal) {
        Double set = channel.checks().silentAfterSeconds();
        return set != null
                ? Times.ofSeconds(set)
                : channel.measures() == Channel.Measures.BROKEN_WIRES
                                || (channel.isEstimated() && channel.name().equals(TrackChannels.JUMP))
                        ? Times.END
                        : Math.max(
                                channel.fromStructure() ? THINNED_SILENT_AFTER : SILENT_AFTER,
                                SILENT_INTERVALS * signal.interval());
    }

    /** A sensor that sends only missing values is silent too. */
    public static long lastValue(Tally tally) {
        return Stream.of(Kind.COUNTED, Kind.EXCLUDED, Kind.DROPOUT, Kind.OUT_OF_RANGE)
                .filter(kind -> tally.of(kind) > 0)
                .mapToLong(tally::lastTime)
                .max()
                .orElse(Times.DAWN);
    }

    /** When a value last arrived, whatever its time. A sensor that sends only missing values is not heard. */
    long lastHeard() {
        return tally.last() > lastValue(tally) && tally.heard() == tally.lastRecorded()
                ? tally.heard() - (tally.last() - lastValue(tally))
                : tally.lastRecorded();
    }

    /** The time that the channel has told nothing since. */
    long lastNews(Scope scope) {
        return lastNews(tally, scope);
    }

    /** A sample stamped ahead says nothing of the time since it came. */
    private static long lastNews(Tally tally, Scope scope) {
        return Math.min(lastValue(tally), scope.live() ? tally.heard() : Times.END);
    }

    boolean hasValue() {
        return tally.extremes().any();
    }

    ChannelState state() {
        long last = lastValue(tally);
        Predicate<Kind> newest = kind -> tally.of(kind) > 0 && tally.lastTime(kind) == last;
        if (tally.samples() == 0) {
            return ChannelState.NO_READINGS;
        } else if (silent) {
            return ChannelState.SILENT;
        } else if (newest.test(Kind.DROPOUT)) {
            return ChannelState.DROPOUT;
        } else if (newest.test(Kind.OUT_OF_RANGE)) {
            return ChannelState.OUT_OF_RANGE;
        } else if (newest.test(Kind.EXCLUDED)) {
            return ChannelState.EXCLUDED;
        } else if (newest.test(Kind.FLAT)) {
            return ChannelState.FLAT;
        }
        boolean mixed = tally.of(Kind.MIXED) > 0 && last - tally.lastTime(Kind.MIXED) < Times.MINUTE;
        return mixed ? ChannelState.MIXED : ChannelState.SOUND;
    }

    public TwinView.ChannelView view(TwinState state, Scope scope) {
        Coverage coverage = Coverage.of(tally, scope, Period.ALL, false);
        boolean any = hasValue();
        boolean uneven = channel.measures() == Channel.Measures.BROKEN_WIRES
                || channel.isShared()
                || channel.name().equals(TrackChannels.JUMP);
        return new TwinView.ChannelView(
                channel.name(),
                Fields.word(channel.measures()),
                channel.measures().shownIn(),
                tally.samples(),
                tally.of(Kind.MISSING),
                tally.isEmpty() ? null : Times.text(tally.first()),
                tally.isEmpty() ? null : Times.text(tally.last()),
                any ? tally.latest() : null,
                any ? Times.text(tally.lastTime(Kind.COUNTED)) : null,
                state(),
                any ? tally.extremes().min() : null,
                any ? tally.extremes().max() : null,
                // Directions either side of north would average to south.
                any
                                && channel.measures() != Channel.Measures.WIND_DIRECTION
                                && channel.measures() != Channel.Measures.HEADING
                        ? tally.mean()
                        : null,
                state.asset().isStructure()
                        ? 0
                        : CycleSum.counted(tally).total(-1).cycles(),
                uneven ? null : coverage.share(),
                uneven ? 0 : tally.of(Kind.GAP),
                uneven ? 0 : coverage.gapSeconds(),
                tally.of(Kind.DROPOUT),
                tally.of(Kind.OUT_OF_RANGE),
                tally.of(Kind.EXCLUDED),
                tally.of(Kind.SPIKE),
                tally.of(Kind.FLAT),
                signal.conflicts().count(),
                tally.of(Kind.MIXED),
                state.monitor(LoggerClocks.class)
                        .of(channel.name())
                        .fault()
                        .map(LoggerClock.Fault::misdated)
                        .orElse(0L),
                Times.seconds(tally.coarse()),
                silent,
                channel.fromStructure() ? state.asset().structure() : null);
    }
}
