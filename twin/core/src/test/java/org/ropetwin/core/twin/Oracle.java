package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.force.BaselineSection;
import org.ropetwin.core.twin.SimulatedLife.Kind;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.ResidualStrength;

/**
 * What the manual says of a simulated life, worked out from all its samples at once, one by one. It shares no code with the
 * rules; only the beam and conductor models are the library's.
 */
final class Oracle {
    /** A time for which a rule's limit was passed. {@code formerRope}: on a rope that was replaced since. */
    record Found(String rule, long first, long last, boolean formerRope) {}

    private static final long QUIET = 600_000_000L;
    private static final Map<String, Double> RATIOS = new ConcurrentHashMap<>();

    final List<Found> found = new ArrayList<>();

    private final SimulatedLife life;
    private final Asset asset;
    private final long[] times;

    /** In kN; NaN where the sample does not count. */
    private final double[] tension;

    Oracle(SimulatedLife life) {
        this.life = life;
        asset = AssetFile.parse(Rig.tree(life.asset()));
        times = life.channels.get("T").times();
        tension = counted();
        if (life.kind == Kind.CONDUCTOR) {
            conductor();
        }
        rope(Long.MIN_VALUE, life.replaced, life.replaced != Times.END);
        if (life.replaced != Times.END) {
            rope(life.replaced, Times.END, false);
        }
    }

    private double breakingKn() {
        return life.kind == Kind.CONDUCTOR ? 140.1 : SimulatedLife.BREAKING_KN;
    }

    private double[] counted() {
        double[] values = life.channels.get("T").values().clone();
        List<Double> before = new ArrayList<>();
        boolean dead = false;
        for (int i = 0; i < values.length; i++) {
            long time = times[i];
            for (SimulatedLife.Calibration calibration : life.calibrations) {
                values[i] *= calibration.period().holds(time) ? calibration.gain() : 1;
            }
            if (!(values[i] <= 2 * breakingKn()) || life.exclusions.stream().anyMatch(each -> each.holds(time))) {
                values[i] = Double.NaN;
                continue;
            }
            int n = before.size();
            boolean steady = n >= 3
                    && before.get(n - 1) > 0.02 * breakingKn()
                    && before.get(n - 1)
                            > 4
                                    * Math.max(
                                            Math.abs(before.get(n - 1) - before.get(n - 2)),
                                            Math.abs(before.get(n - 2) - before.get(n - 3)));
            dead = values[i] <= 0.001 * breakingKn() && (dead || steady);
            if (dead) {
                values[i] = Double.NaN;
            } else {
                before.add(values[i]);
            }
        }
        return values;
    }

    /** The times of the wires that broke on one rope, a time for each. */
    private List<Long> breaks(long from, long to) {
        List<Long> all = new ArrayList<>();
        life.reports.forEach(report -> all.addAll(Collections.nCopies(report.broken(), report.time())));
        Samples counter = life.channels.get("breaks");
        for (int i = 1; counter != null && i < counter.size(); i++) {
            all.addAll(Collections.nCopies((int) (counter.values()[i] - counter.values()[i - 1]), counter.times()[i]));
        }
        return all.stream().filter(time -> time >= from && time < to).sorted().toList();
    }

    private double ratio(int placed, int loose) {
        List<DamageSite> sites = Stream.of(
                        new DamageSite(SimulatedLife.PLACE_M, placed, Map.of(), 0),
                        new DamageSite(null, loose, Map.of(), 0))
                .filter(site -> site.broken() > 0)
                .toList();
        return sites.isEmpty()
                ? 1
                : RATIOS.computeIfAbsent(
                        life.kind + " " + sites,
                        key -> ResidualStrength.solve(asset.segments().get(0).rope(), 100, sites)
                                .ratio());
    }

    private void rope(long from, long to, boolean former) {
        List<Long> breaks = breaks(from, to);
        int earlier = from == Long.MIN_VALUE ? life.foundEarlier : 0;
        LongToDoubleFunction ratioAt = time -> {
            int since = (int) breaks.stream().filter(each -> each <= time).count();
            return life.kind == Kind.STRAND_STAY ? ratio(earlier, since) : ratio(since, 0);
        };
        int first = (int) Arrays.stream(times).filter(time -> time < from).count();
        int end = (int) Arrays.stream(times).filter(time -> time < to).count();
        long[] own = Arrays.copyOfRange(times, first, end);
        double[] usage = new double[own.length];
        Arrays.setAll(
                usage, i -> tension[first + i] / (life.tensionLimit * breakingKn() * ratioAt.applyAsDouble(own[i])));
        excursions("overload", own, i -> usage[i] > 1, i -> usage[i] > 0.95, former);
        if (life.kind == Kind.CONDUCTOR) {
            return;
        }
        fatigue(first, end, former);
        if (ratio(earlier, 0) <= 0.95) {
            found.add(new Found("residual-strength", Times.parse("time", "2020-06-01"), to, former));
        } else {
            breaks.stream()
                    .filter(time -> ratioAt.applyAsDouble(time) <= 0.95)
                    .findFirst()
                    .ifPresent(time -> found.add(new Found("residual-strength", time, to, former)));
        }
        // A life is shorter than a day, so any three breaks are within one.
        if (breaks.size() >= 3) {
            found.add(new Found("wire-break-rate", breaks.get(2), to, former));
        }
        if (life.kind == Kind.HOIST && breaks.size() >= 4) {
            found.add(new Found("discard-criterion", breaks.get(3), to, former));
        }
        if (life.pitted >= from && life.pitted < to) {
            found.add(new Found("unassessed-finding", life.pitted, to, former));
        }
        if (life.channels.containsKey("slip")) {
            slip(from, to, former);
        }
    }

    private void excursions(String rule, long[] at, IntPredicate over, IntPredicate near, boolean former) {
        long first = 0;
        long last = 0;
        long lastNear = 0;
        boolean open = false;
        for (int i = 0; i < at.length; i++) {
            if (over.test(i)) {
                first = open ? first : at[i];
                last = at[i];
                open = true;
            }
            lastNear = near.test(i) ? at[i] : lastNear;
            if (open && (at[i] - lastNear > QUIET || i == at.length - 1)) {
                found.add(new Found(rule, first, last, former));
                open = false;
            }
        }
    }

    double minerSum(int from, int to) {
        List<Double> counted = Arrays.stream(tension, from, to)
                .filter(Double::isFinite)
                .boxed()
                .toList();
        return Rig.astm(counted, range -> Math.pow(range / 100, 3) / SimulatedLife.CYCLES)[1];
    }

    private void fatigue(int from, int to, boolean former) {
        if (minerSum(from, to) < 0.5) {
            return;
        }
        int low = from;
        int high = to;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (minerSum(from, middle) >= 0.5) {
                high = middle;
            } else {
                low = middle;
            }
        }
        found.add(new Found("fatigue", times[high - 1], times[to - 1], former));
    }

    private void slip(long from, long to, boolean former) {
        Samples all = life.channels.get("slip");
        int[] own = IntStream.range(0, all.size())
                .filter(i -> all.times()[i] >= from && all.times()[i] < to)
                .toArray();
        long[] at = Arrays.stream(own).mapToLong(i -> all.times()[i]).toArray();
        double[] slip = Arrays.stream(own).mapToDouble(i -> all.values()[i]).toArray();
        IntStream.range(0, at.length)
                .filter(i -> slip[i] > 7)
                .findFirst()
                .ifPresent(i -> found.add(new Found("socket-slip", at[i], to, former)));
        double[] growth = new double[at.length];
        Arrays.setAll(
                growth,
                i -> slip[i]
                        - IntStream.rangeClosed(0, i)
                                .filter(k -> at[k] >= (at[i] / Times.HOUR - 1) * Times.HOUR)
                                .mapToDouble(k -> slip[k])
                                .min()
                                .orElseThrow());
        excursions("socket-slip-growth", at, i -> growth[i] > 1, i -> growth[i] > 0.95, former);
    }

    private double air(long time) {
        Samples air = life.channels.get("air");
        return air == null
                ? 10
                : air.values()[
                        (int) Arrays.stream(air.times())
                                        .filter(each -> each <= time)
                                        .count()
                                - 1];
    }

    private void conductor() {
        long[] slow = life.channels.get("air").times();
        int[] points = IntStream.range(0, times.length)
                .filter(i -> Double.isFinite(tension[i]) || Arrays.binarySearch(slow, times[i]) >= 0)
                .toArray();
        ConductorState[] now = new ConductorState[points.length];
        ConductorState[] warmer = new ConductorState[points.length];
        double held = 0;
        for (int k = 0; k < points.length; k++) {
            held = Double.isFinite(tension[points[k]]) ? tension[points[k]] * 1e3 : held;
            double air = air(times[points[k]]);
            now[k] = asset.conductor().state(held, air);
            warmer[k] = asset.conductor().state(held, 1.05 * air);
        }
        long[] at = Arrays.stream(points).mapToLong(i -> times[i]).toArray();
        excursions("aluminium-slack", at, k -> now[k].slack(), k -> warmer[k].slack(), false);
        excursions("birdcage-risk", at, k -> now[k].birdcageRisk(), k -> warmer[k].birdcageRisk(), false);
    }

    /** The times at which the mean of a well-filled ten minutes is off its baseline by more than so much. */
    List<Long> offBaseline(double share) {
        List<Long> off = new ArrayList<>();
        for (int i = 0; asset.section(BaselineSection.KEY).orElse(null) != null && i < times.length; i += 10) {
            int end = i;
            double[] window = IntStream.rangeClosed(Math.max(0, i - 300), i)
                    .filter(k -> times[k] > times[end] - QUIET && Double.isFinite(tension[k]))
                    .mapToDouble(k -> tension[k])
                    .toArray();
            double expected = SimulatedLife.FORCE_KN + SimulatedLife.PER_KELVIN_KN * (air(times[i]) - 10);
            if (Double.isFinite(tension[i])
                    && window.length > 250
                    && Math.abs(Arrays.stream(window).average().orElseThrow() / expected - 1) > share) {
                off.add(times[i]);
            }
        }
        return off;
    }

    /** The share of the present rope's monitored time whose samples count and are near enough together. */
    double coverage() {
        int first = (int) Arrays.stream(times)
                .filter(time -> life.replaced != Times.END && time < life.replaced)
                .count();
        long covered = IntStream.range(first + 1, times.length)
                .filter(i -> Double.isFinite(tension[i]) && times[i] - times[i - 1] <= 2_500_000)
                .mapToLong(i -> times[i] - times[i - 1])
                .sum();
        return covered / (double) (times[times.length - 1] - times[first]);
    }

    /** Whether every sample counts, and none is far from the one before. */
    boolean isUneventful() {
        return found.isEmpty()
                && coverage() == 1
                && offBaseline(0.03).isEmpty()
                && IntStream.range(1, times.length)
                        .allMatch(i -> Math.abs(tension[i] - tension[i - 1]) < 0.02 * breakingKn()
                                && tension[i] != tension[i - 1]);
    }
}
