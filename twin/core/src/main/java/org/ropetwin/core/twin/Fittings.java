package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.ropetwin.core.asset.ConductorSpec;
import org.ropetwin.core.asset.SocketSpec;
import org.ropetwin.core.asset.VibrationSpec;
import org.ropetwin.core.line.LineLoad;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.track.Track;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.vibration.StayForce;

/** What the socket, conductor and vibration models make of an asset's latest readings. */
record Fittings(
        List<SocketState> sockets,
        ConductorSpec.@Nullable State conductor,
        @Nullable Survey survey,
        TwinView.@Nullable Baseline baseline,
        long clock) {
    /** A force is compared with its baseline as a mean over this time, so that traffic and waves drop out. */
    private static final long MEAN_OVER = 600 * Times.SECOND;

    private static final int MOST_SAMPLES = 1 << 20;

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

    record Survey(Period window, StayForce estimate) {}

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
        ConductorSpec.State conductor = asset.conductor() == null || load == null || temperature == null
                ? null
                : asset.conductor().state(Math.max(0, load.latest()), temperature.latest());
        Survey survey = survey(state, scope);
        long clock = Math.max(
                load != null ? load.last() : survey != null ? survey.window().to() : Times.DAWN,
                conductor == null || temperature == null ? Times.DAWN : temperature.last());
        return new Fittings(sockets, conductor, survey, baseline(state, segments.get(0), survey), clock);
    }

    private static @Nullable Tally latest(State state, List<Channel> channels, Period period) {
        return channels.stream()
                .map(channel -> state.tracks.get(channel.name()).history().running(period))
                .filter(tally -> tally.extremes().any())
                .findFirst()
                .orElse(null);
    }

    private static SocketState socket(State state, Scope scope, String end, SocketSpec spec, SegmentFigures segment) {
        List<Channel> gauges = state.asset().channels(Measures.SOCKET_SLIP).stream()
                .filter(channel -> channel.end() == null || end.equals(channel.end()))
                .toList();
        Period life = segment.life().period().within(scope.untilEnd());
        Tally slip = latest(state, gauges, life);
        if (slip == null) {
            return new SocketState(end, spec, segment, null, 0);
        }
        long last = slip.lastTime(Tally.Kind.COUNTED);
        double growthM = state.remember("slip " + end, List.of(life, last, slip.samples()), () -> {
            Tally lately = latest(
                    state, gauges, life.within(new Period(last - Times.ofSeconds(spec.slipWindowSeconds()), last + 1)));
            return lately == null ? 0.0 : lately.latest() - lately.extremes().min();
        });
        return new SocketState(end, spec, segment, slip, growthM);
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
        return state.remember("vibration", List.of(scope.period().to(), all.last() / (length / 4)), () -> {
            Period window = new Period(all.last() + 1 - length, all.last() + 1);
            Tally tally = track.history().tally(window);
            double intervalMicros = Math.max(
                    1,
                    tally.covered()
                            / (double) Math.max(
                                    1,
                                    tally.of(Tally.Kind.COUNTED)
                                            - tally.of(Tally.Kind.GAP)
                                            - (tally.first() == all.first() ? 1 : 0)));
            double[] even = new double
                    [(int) Math.min(MOST_SAMPLES, Math.round((tally.last() - tally.first()) / intervalMicros) + 1)];
            Arrays.fill(even, Double.NaN);
            track.history().read(window, whole -> false, (time, raw, value, kind) -> {
                long place = Math.round((time - tally.first()) / intervalMicros);
                if (kind == Tally.Kind.COUNTED && place < even.length) {
                    even[(int) place] = value;
                }
            });
            return new Survey(window, spec.estimate(even, 1e6 / intervalMicros));
        });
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
                last / LineLoad.SLOT,
                thermometers.stream()
                        .map(channel -> state.tracks.get(channel.name()).last())
                        .toList(),
                load == null ? 0 : load.lastTime(Tally.Kind.EXCLUDED));
        return state.remember("baseline", inputs, () -> {
                    Period lately = segment.life().period().within(new Period(last - MEAN_OVER, last + 1));
                    double forceN = measured
                            ? state.tracks
                                    .get(Objects.requireNonNull(
                                            segment.life().segment().channel()))
                                    .history()
                                    .tally(lately)
                                    .mean()
                            : Objects.requireNonNull(surveyed);
                    Tally temperature = latest(state, thermometers, new Period(last - 6 * Times.HOUR, last + 1));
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
