package org.ropetwin.core.twin;

import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.track.Tally.Kind;
import org.ropetwin.core.track.Track;
import org.ropetwin.core.view.TwinView;

/** One channel over the period looked at. {@code silentAfter} is {@link Times#END} for one that need not report. */
record ChannelFigures(Channel channel, Track track, Tally tally, long silentAfter, boolean silent) {
    private static final long SILENT_AFTER = 600 * Times.SECOND;
    private static final int SILENT_INTERVALS = 5;

    static ChannelFigures of(State state, Channel channel, Scope scope) {
        Track track = state.tracks.get(channel.name());
        Tally tally = track.history().running(scope.period());
        Double set = channel.checks().silentAfterSeconds();
        long silentAfter = set != null
                ? Times.ofSeconds(set)
                : channel.measures() == Channel.Measures.BROKEN_WIRES
                        ? Times.END
                        : Math.max(SILENT_AFTER, SILENT_INTERVALS * track.interval());
        boolean silent = silentAfter != Times.END
                && (tally.samples() == 0 || (scope.live() && scope.moment() - lastValue(tally) > silentAfter));
        return new ChannelFigures(channel, track, tally, silentAfter, silent);
    }

    /** A sensor that sends only missing values is silent too. */
    static long lastValue(Tally tally) {
        return Stream.of(Kind.COUNTED, Kind.EXCLUDED, Kind.DROPOUT, Kind.OUT_OF_RANGE)
                .filter(kind -> tally.of(kind) > 0)
                .mapToLong(tally::lastTime)
                .max()
                .orElse(Times.DAWN);
    }

    boolean hasValue() {
        return tally.extremes().any();
    }

    /** Whether the newest sample was counted, and was not part of a flat line. */
    boolean sound() {
        long last = lastValue(tally);
        return hasValue()
                && !silent
                && tally.lastTime(Kind.COUNTED) == last
                && (tally.of(Kind.FLAT) == 0 || tally.lastTime(Kind.FLAT) < last);
    }

    TwinView.ChannelView view(Scope scope) {
        Coverage coverage = Coverage.of(tally, scope, Period.ALL, false);
        boolean any = hasValue();
        boolean counter = channel.measures() == Channel.Measures.BROKEN_WIRES;
        return new TwinView.ChannelView(
                channel.name(),
                Fields.word(channel.measures()),
                channel.measures().shownIn(),
                tally.samples(),
                tally.of(Kind.MISSING),
                tally.isEmpty() ? null : Times.text(tally.first()),
                tally.isEmpty() ? null : Times.text(tally.last()),
                any ? tally.latest() : null,
                any ? tally.extremes().min() : null,
                any ? tally.extremes().max() : null,
                any ? tally.mean() : null,
                tally.count().total(-1).cycles(),
                counter ? null : coverage.share(),
                counter ? 0 : tally.of(Kind.GAP),
                counter ? 0 : coverage.gapSeconds(),
                tally.of(Kind.DROPOUT),
                tally.of(Kind.OUT_OF_RANGE),
                tally.of(Kind.EXCLUDED),
                tally.of(Kind.SPIKE),
                tally.of(Kind.FLAT),
                track.conflicts(),
                silent);
    }
}
