package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.BaselineForce;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Channel.Measures;
import org.ropetwin.core.asset.SocketSpec;
import org.ropetwin.core.asset.VibrationSpec;
import org.ropetwin.core.check.BaselineCheck;
import org.ropetwin.core.check.Survey;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.track.Track;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.core.view.TwinView;

/** What the socket, conductor and vibration models make of an asset's latest readings. */
record Fittings(
        List<SocketState> sockets,
        @Nullable ConductorState conductor,
        @Nullable Survey survey,
        TwinView.@Nullable Baseline baseline) {
    /** {@code slip} is the slip channel over the life of the rope in the socket. */
    record SocketState(
            String end,
            SocketSpec spec,
            SegmentFigures segment,
            @Nullable Tally slip,
            double growthM) {
        TwinView.SocketView view() {
            Tally load = segment.load();
            boolean loaded = load != null && load.extremes().any();
            return new TwinView.SocketView(
                    end,
                    load != null && loaded ? spec.check(Math.max(0, load.latest())) : null,
                    load != null && loaded
                            ? spec.check(Math.max(0, load.extremes().max()))
                            : null,
                    slip == null ? null : slip.latest(),
                    slip == null ? null : growthM);
        }
    }

    static Fittings of(State state, Scope scope, List<SegmentFigures> segments) {
        Asset asset = state.asset();
        List<SocketState> sockets = new ArrayList<>();
        asset.sockets()
                .forEach((end, spec) -> sockets.add(
                        socket(state, scope, end, spec, segments.get(end.equals("a") ? 0 : segments.size() - 1))));
        Tally load = segments.get(0).load();
        load = load != null && load.extremes().any() ? load : null;
        Tally temperature = asset.conductor() == null && asset.baseline() == null
                ? null
                : latest(state, asset.channels(Measures.TEMPERATURE), scope.untilEnd());
        ConductorState conductor = asset.conductor() == null || load == null || temperature == null
                ? null
                : asset.conductor().state(Math.max(0, load.latest()), temperature.latest());
        Survey survey = survey(state, scope);
        return new Fittings(sockets, conductor, survey, baseline(state, segments.get(0), survey));
    }

    /** The one that the conductor and the baseline go by: the first that has any readings. */
    static Optional<Track> thermometer(State state) {
        List<Track> all = state.asset().channels(Measures.TEMPERATURE).stream()
                .map(channel -> state.tracks.get(channel.name()))
                .toList();
        return all.stream()
                .filter(track -> track.last() != Times.DAWN)
                .findFirst()
                .or(() -> all.stream().findFirst());
    }

    static List<Channel> gauges(Asset asset, String end) {
        return asset.channels(Measures.SOCKET_SLIP).stream()
                .filter(channel -> channel.end() == null || end.equals(channel.end()))
                .toList();
    }

    private static @Nullable Tally latest(State state, List<Channel> channels, Period period) {
        return channels.stream()
                .map(channel -> state.tracks.get(channel.name()).history().running(period))
                .filter(tally -> tally.extremes().any())
                .findFirst()
                .orElse(null);
    }

    private static SocketState socket(State state, Scope scope, String end, SocketSpec spec, SegmentFigures segment) {
        List<Channel> gauges = gauges(state.asset(), end);
        Period life = segment.life().period().within(scope.untilEnd());
        for (Channel gauge : gauges) {
            Track track = state.tracks.get(gauge.name());
            Tally slip = track.history().running(life);
            if (slip.extremes().any()) {
                return new SocketState(end, spec, segment, slip, growthM(state, track, life, spec, slip));
            }
        }
        return new SocketState(end, spec, segment, null, 0);
    }

    /** Within the window that ends with the last sample of {@code slip}. */
    static double growthM(State state, Track gauge, Period life, SocketSpec spec, Tally slip) {
        if (!slip.extremes().any()) {
            return 0;
        }
        long last = slip.lastTime(Tally.Kind.COUNTED);
        Period window = life.within(new Period(last - Times.ofSeconds(spec.slipWindowSeconds()), last + 1));
        return state.remember(
                "slip " + gauge.channel(),
                List.of(window, gauge.versionUntil(last)),
                () -> slip.latest() - gauge.history().tally(window).extremes().min());
    }

    private static @Nullable Survey survey(State state, Scope scope) {
        VibrationSpec spec = state.asset().vibration();
        List<Channel> sensors = state.asset().channels(Measures.ACCELERATION);
        Tally all =
                spec == null ? null : latest(state, sensors.subList(0, Math.min(1, sensors.size())), scope.untilEnd());
        if (spec == null || all == null) {
            return null;
        }
        Track track = state.tracks.get(sensors.get(0).name());
        long length = Times.ofSeconds(spec.windowSeconds());
        if (all.last() + track.interval() - all.first() < length) {
            return null;
        }
        // A live twin looks again each quarter of a window.
        return state.remember(
                "vibration",
                List.of(scope.period().to(), all.last() / (length / 4), track.versionUntil(Times.DAWN)),
                () -> Survey.of(spec, track.history(), new Period(all.last() + 1 - length, all.last() + 1)));
    }

    private static TwinView.@Nullable Baseline baseline(State state, SegmentFigures segment, @Nullable Survey survey) {
        BaselineForce baseline = state.asset().baseline();
        Tally load = segment.load();
        boolean measured = load != null && load.extremes().any();
        Double surveyed = survey == null ? null : survey.estimate().tensionN();
        if (baseline == null || (!measured && surveyed == null)) {
            return null;
        }
        long last = load != null && measured
                ? load.lastTime(Tally.Kind.COUNTED)
                : Objects.requireNonNull(survey).window().to();
        List<Channel> thermometers = state.asset().channels(Measures.TEMPERATURE);
        Object inputs = List.of(
                last / MeanTensions.SLOT,
                thermometers.stream()
                        .map(channel -> state.tracks.get(channel.name()).last())
                        .toList(),
                state.tracks.all().stream()
                        .map(track -> track.versionUntil(Times.DAWN))
                        .toList(),
                segment.life().period());
        return state.remember("baseline", inputs, () -> {
                    Period lately =
                            segment.life().period().within(new Period(last - BaselineCheck.MEAN_OVER, last + 1));
                    double forceN = measured
                            ? state.tracks
                                    .get(Objects.requireNonNull(
                                            segment.life().segment().channel()))
                                    .history()
                                    .tally(lately)
                                    .mean()
                            : Objects.requireNonNull(surveyed);
                    Tally temperature =
                            latest(state, thermometers, new Period(last - BaselineCheck.TEMPERATURE_HOLDS, last + 1));
                    if (baseline.needsTemperature() && temperature == null) {
                        return Optional.<TwinView.Baseline>empty();
                    }
                    double expectedN =
                            temperature == null ? baseline.forceN() : baseline.expectedN(temperature.latest());
                    return Optional.of(new TwinView.Baseline(
                            forceN,
                            expectedN,
                            temperature == null ? null : temperature.latest(),
                            forceN / expectedN - 1,
                            baseline.tolerance()));
                })
                .orElse(null);
    }
}
