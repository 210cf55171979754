package org.ropetwin.core.signal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Plan;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.rope.Rope;

/** Works out how to read a channel, through time, from an asset's plan. */
public final class ConditioningPlanner {
    /** Beyond this many breaking loads a reading is no measurement of the rope. */
    private static final double BELIEVABLE = 2;

    private static final double LOADED_ABOVE = 0.02;
    private static final double SPIKE = 0.10;

    private static final double FLAT_SECONDS = 600;

    /** A slow logger repeats a value now and then by chance. */
    private static final int FLAT_SAMPLES = 20;

    private static final int FLAT_SAMPLES_IF_SET = 3;

    private static final double LARGEST = 1e12;
    private static final double MOST_BREAKS = 1e6;

    private ConditioningPlanner() {}

    /** One pass through time, however many corrections there are. */
    static Conditioning of(Plan plan, Channel channel) {
        NavigableMap<Long, List<Runnable>> changes = new TreeMap<>();
        Function<Long, List<Runnable>> at = time -> changes.computeIfAbsent(time, unused -> new ArrayList<>());
        NavigableMap<Integer, Plan.Calibration> inForce = new TreeMap<>();
        int[] exclusions = {0};
        for (int i = 0; i < plan.calibrations().size(); i++) {
            int order = i;
            Plan.Calibration calibration = plan.calibrations().get(i);
            if (calibration.channel().equals(channel.name())) {
                at.apply(calibration.period().from()).add(() -> inForce.put(order, calibration));
                at.apply(calibration.period().to()).add(() -> inForce.remove(order));
            }
        }
        for (Plan.Exclusion exclusion : plan.exclusions()) {
            // Where a load cell is excluded, the estimate is there to stand in for it.
            boolean ofAll = exclusion.channel() == null
                    && (!channel.isEstimated()
                            || plan.asset().segments().stream().allMatch(plan.asset()::isEstimated));
            if (ofAll || channel.name().equals(exclusion.channel())) {
                at.apply(exclusion.period().from()).add(() -> exclusions[0]++);
                at.apply(exclusion.period().to()).add(() -> exclusions[0]--);
            }
        }
        changes.putIfAbsent(Times.DAWN, List.of());
        List<Life> ropes = plan.asset().isStructure()
                ? List.of()
                : plan.lives().get(plan.under(channel).index());
        ropes.forEach(life -> changes.putIfAbsent(life.period().from(), List.of()));
        List<Long> starts = new ArrayList<>();
        List<Conditioning.Stage> stages = new ArrayList<>();
        changes.headMap(Times.END).forEach((time, steps) -> {
            steps.forEach(Runnable::run);
            Conditioning.Stage stage = stage(
                    plan,
                    channel,
                    time,
                    ropes.isEmpty() ? null : plan.lifeAt(ropes.get(0).segment(), time),
                    combined(channel, inForce),
                    exclusions[0] > 0);
            if (stages.isEmpty() || !stage.equals(stages.get(stages.size() - 1))) {
                starts.add(time);
                stages.add(stage);
            }
        });
        return new Conditioning(starts, stages);
    }

    /** The latest that does not combine, and those stated after it. */
    private static Plan.Calibration combined(Channel channel, NavigableMap<Integer, Plan.Calibration> inForce) {
        Deque<Plan.Calibration> applying = new ArrayDeque<>();
        for (Plan.Calibration each : inForce.descendingMap().values()) {
            applying.addFirst(each);
            if (!each.combine()) {
                break;
            }
        }
        return applying.stream()
                .reduce((earlier, later) -> later.over(earlier))
                .orElse(new Plan.Calibration(channel.name(), Period.ALL, 1, 0, false));
    }

    private static Conditioning.Stage stage(
            Plan plan,
            Channel channel,
            long time,
            @Nullable Life life,
            Plan.Calibration calibration,
            boolean excluded) {

        double breakingN = life == null ? 0 : plan.breakingLoadN(life);

        // From the raw number to SI, then from that to what the twin shows: a force, for any load.
        double siScale = channel.unit().factor() * calibration.gain();
        double siOffset = channel.unit().offset() + calibration.offset();
        Channel.Gauge gauge = channel.gauge();
        double perSi = shownPerSi(channel, life == null ? null : life.rope());
        double shift = gauge == null ? 0 : gauge.tensionAtZeroN() - perSi * gauge.zero();
        double scale = siScale * perSi;
        double offset = siOffset * perSi + shift;

        Channel.Checks set = channel.checks();
        boolean counter = channel.measures() == Channel.Measures.BROKEN_WIRES;
        double bound = channel.measures().isLoad() ? BELIEVABLE * breakingN : counter ? MOST_BREAKS : LARGEST;
        double low = ((set.low() != null ? set.low() * perSi + shift : counter ? 0 : -bound) - offset) / scale;
        double high = ((set.high() != null ? set.high() * perSi + shift : bound) - offset) / scale;
        boolean compensated = gauge != null && gauge.temperatureChannel() != null;
        return new Conditioning.Stage(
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
                        life != null && life.fatigue() != null,
                        counter ? plan.sensorSince(channel.name(), time) : Times.DAWN));
    }

    private static double shownPerSi(Channel channel, @Nullable Rope rope) {
        if (channel.measures().isAngle()) {
            return Math.toDegrees(1);
        } else if (rope == null) {
            return 1;
        } else if (channel.gauge() != null) {
            return rope.stiffnessN();
        }
        return channel.unit().dimension() == Dimension.STRESS ? rope.metalAreaM2() : 1;
    }

    private static Conditioning.Checks checks(Channel channel, double breakingN, boolean fatigued, long countsFrom) {
        Channel.Checks set = channel.checks();
        boolean load = channel.measures().isLoad();
        boolean lively = load || channel.measures() == Channel.Measures.ACCELERATION;
        return new Conditioning.Checks(
                load
                        ? Objects.requireNonNullElse(set.dropoutBelowN(), Conditioning.DEAD_BELOW * breakingN)
                        : Double.NEGATIVE_INFINITY,
                load ? LOADED_ABOVE * breakingN : 0,
                load ? Objects.requireNonNullElse(set.spikeN(), SPIKE * breakingN) : Double.POSITIVE_INFINITY,
                set.flatAfterSeconds() != null
                        ? Times.ofSeconds(set.flatAfterSeconds())
                        : lively ? Times.ofSeconds(FLAT_SECONDS) : Times.END,
                set.flatAfterSeconds() != null ? FLAT_SAMPLES_IF_SET : FLAT_SAMPLES,
                set.rateHz() == null ? 0 : Times.ofSeconds(1 / set.rateHz()),
                load && fatigued && !set.resolvesCycles() ? Conditioning.COARSE_ABOVE : Times.END,
                load ? Conditioning.DEAD_BELOW * breakingN : Double.POSITIVE_INFINITY,
                channel.measures() == Channel.Measures.BROKEN_WIRES,
                countsFrom);
    }
}
