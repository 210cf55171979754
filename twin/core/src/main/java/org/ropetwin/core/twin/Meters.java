package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.track.Meter;
import org.ropetwin.core.units.Dimension;

/** Works out how to read a channel, through time, from an asset's plan. */
final class Meters {
    /** Beyond this many breaking loads a reading is no measurement of the rope. */
    private static final double BELIEVABLE = 2;

    static final double DEAD_BELOW = 0.001;
    private static final double LOADED_ABOVE = 0.02;
    private static final double SPIKE = 0.10;
    private static final double MEAN_BIN = 0.0025;
    private static final double FLAT_SECONDS = 600;

    /** A slow logger repeats a value now and then by chance. */
    private static final int FLAT_SAMPLES = 20;

    private static final int FLAT_SAMPLES_IF_SET = 3;

    /** Waves of ten seconds keep 96 % of their damage when sampled each second, and 55 % at five. */
    static final long COARSE_ABOVE = 2_500_000;

    private static final double LARGEST = 1e12;
    private static final double MOST_BREAKS = 1e6;

    private Meters() {}

    static Meter of(Plan plan, Channel channel) {
        Set<Long> times = new TreeSet<>(List.of(Times.DAWN));
        Stream.of(
                        plan.calibrations().stream().map(Plan.Calibration::period),
                        plan.exclusions().stream().map(Plan.Exclusion::period),
                        plan.lives().stream().flatMap(List::stream).map(Life::period))
                .flatMap(periods -> periods)
                .forEach(period -> times.addAll(List.of(period.from(), period.to())));
        times.remove(Times.END);
        List<Long> starts = new ArrayList<>();
        List<Meter.Stage> stages = new ArrayList<>();
        for (long time : times) {
            Meter.Stage stage = stage(plan, channel, time);
            if (stages.isEmpty() || !stage.equals(stages.get(stages.size() - 1))) {
                starts.add(time);
                stages.add(stage);
            }
        }
        return new Meter(starts, stages);
    }

    private static Meter.Stage stage(Plan plan, Channel channel, long time) {
        Plan.Calibration calibration = plan.calibrations().stream()
                .filter(each ->
                        each.channel().equals(channel.name()) && each.period().holds(time))
                .reduce((earlier, later) -> later.over(earlier))
                .orElse(new Plan.Calibration(channel.name(), Period.ALL, 1, 0, false));
        boolean excluded = plan.exclusions().stream()
                .anyMatch(each -> each.period().holds(time)
                        && (each.channel() == null || channel.name().equals(each.channel())));
        Life life = plan.lifeAt(plan.under(channel), time);
        double breakingN = plan.breakingLoadN(life);

        // From the raw number to SI, then from that to what the twin shows: a force, for any load.
        double siScale = channel.unit().factor() * calibration.gain();
        double siOffset = channel.unit().offset() + calibration.offset();
        Channel.Gauge gauge = channel.gauge();
        double perSi = life.rope() == null
                ? 1
                : gauge != null
                        ? life.rope().stiffnessN()
                        : channel.unit().dimension() == Dimension.STRESS
                                ? life.rope().metalAreaM2()
                                : 1;
        double shift = gauge == null ? 0 : gauge.tensionAtZeroN() - perSi * gauge.zero();
        double scale = siScale * perSi;
        double offset = siOffset * perSi + shift;

        Channel.Checks set = channel.checks();
        boolean counter = channel.measures() == Channel.Measures.BROKEN_WIRES;
        double bound = channel.measures().isLoad() ? BELIEVABLE * breakingN : counter ? MOST_BREAKS : LARGEST;
        double low = ((set.low() != null ? set.low() * perSi + shift : counter ? 0 : -bound) - offset) / scale;
        double high = ((set.high() != null ? set.high() * perSi + shift : bound) - offset) / scale;
        boolean compensated = gauge != null && gauge.temperatureChannel() != null;
        return new Meter.Stage(
                scale,
                offset,
                gauge != null && compensated ? perSi * gauge.expansion() : 0,
                gauge == null ? 0 : gauge.referenceC(),
                excluded,
                Math.min(low, high),
                Math.max(low, high),
                checks(
                        channel,
                        breakingN,
                        life.fatigue() != null,
                        counter ? plan.sensorSince(channel.name(), time) : Times.DAWN),
                plan.governedBy(channel.name()).stream()
                        .map(segment -> Objects.requireNonNull(
                                        plan.lifeAt(segment, time).fatigue())
                                .rule())
                        .toList());
    }

    private static Meter.Checks checks(Channel channel, double breakingN, boolean fatigued, long countsFrom) {
        Channel.Checks set = channel.checks();
        boolean load = channel.measures().isLoad();
        boolean lively = load || channel.measures() == Channel.Measures.ACCELERATION;
        return new Meter.Checks(
                load
                        ? Objects.requireNonNullElse(set.dropoutBelowN(), DEAD_BELOW * breakingN)
                        : Double.NEGATIVE_INFINITY,
                load ? LOADED_ABOVE * breakingN : 0,
                load ? Objects.requireNonNullElse(set.spikeN(), SPIKE * breakingN) : Double.POSITIVE_INFINITY,
                set.flatAfterSeconds() != null
                        ? Times.ofSeconds(set.flatAfterSeconds())
                        : lively ? Times.ofSeconds(FLAT_SECONDS) : Times.END,
                set.flatAfterSeconds() != null ? FLAT_SAMPLES_IF_SET : FLAT_SAMPLES,
                set.rateHz() == null ? 0 : Times.ofSeconds(1 / set.rateHz()),
                load && fatigued && !set.resolvesCycles() ? COARSE_ABOVE : Times.END,
                load ? DEAD_BELOW * breakingN : Double.POSITIVE_INFINITY,
                channel.measures() == Channel.Measures.BROKEN_WIRES,
                countsFrom,
                load ? MEAN_BIN * breakingN : 0);
    }
}
