package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;

/** A simulated life of one asset: its readings with their faults, and what people stated, all drawn from a seed. */
final class SimulatedLife {
    enum Kind {
        LOCKED_COIL_STAY,
        STRAND_STAY,
        MOORING,
        HOIST,
        CONDUCTOR
    }

    /** A fatigue curve of one slope on the range in kN: the damage of a cycle is (range / 100)^3 / CYCLES. */
    static final double CYCLES = 2e4;

    static final double BREAKING_KN = 1400;
    static final double FORCE_KN = 400;
    static final double PER_KELVIN_KN = -2;
    static final double PLACE_M = 50;

    record Report(long time, int broken) {}

    record Calibration(Period period, double gain) {}

    /** {@code due} is when it is stated. A {@code correction} changes the past, and so is one of the acts of people. */
    record Statement(long due, String yaml, boolean correction) {}

    final Kind kind;
    final long seed;
    final Map<String, Samples> channels = new LinkedHashMap<>();
    final List<Statement> statements = new ArrayList<>();

    /** The times at which everything earlier is in and people act. The last is the end. */
    final List<Long> stops = new ArrayList<>();

    final List<Report> reports = new ArrayList<>();
    final List<Calibration> calibrations = new ArrayList<>();
    final List<Period> exclusions = new ArrayList<>();
    final long start = Rig.START;
    long replaced = Times.END;
    int foundEarlier;
    long pitted = Times.END;
    double tensionLimit;

    private final Random random;
    private final boolean troubled;
    private final long[] times;

    SimulatedLife(long seed) {
        this.seed = seed;
        random = new Random(new SplittableRandom(seed).nextLong());
        kind = Kind.values()[(int) (seed % Kind.values().length)];
        troubled = random.nextInt(6) > 0;
        tensionLimit = kind == Kind.MOORING ? 0.6 : 0.45;
        times = times();
        for (int i = random.nextInt(3); i > 0; i--) {
            stops.add(sometime());
        }
        stops.add(times[times.length - 1]);
        stops.sort(null);
        readings();
        if (troubled && kind != Kind.CONDUCTOR) {
            damage();
        }
        corrections();
        statements.sort(Comparator.comparingLong(Statement::due));
    }

    private UnaryOperator<String> amendment = yaml -> yaml;

    void amend(String was, String now) {
        amendment = yaml -> yaml.replace(was, now);
    }

    String asset() {
        return amendment.apply(definition());
    }

    private String definition() {
        String curve = "{curve: {name: plain, basis: breaking-load, range: " + 100 / BREAKING_KN + ", cycles: " + CYCLES
                + ", slope: 3}}";
        String steel = "diameter: 38 mm, metal-area: 900 mm2, breaking-load: 1400 kN";
        String load = "channels:\n  T: {measures: tension, unit: kN}\n";
        return "id: life\nsimulated: true\n"
                + switch (kind) {
                    case LOCKED_COIL_STAY ->
                        "kind: stay-cable\nlength: 100 m\nrope: {construction: locked-coil, wires: 61, " + steel + "}\n"
                                + "fatigue: " + curve + "\n"
                                + "baseline: {force: 400 kN, tolerance: 10 %, temperature: 10 degC, per-kelvin: -2 kN/K}\n"
                                + "sockets: {a: {bearing: front-bearing, cone-diameter: 150 mm, cone-length: 300 mm, wall: 45 mm, allowable-stress: 300 MPa, slip-window: 1 h}}\n"
                                + load
                                + "  air: {measures: temperature, unit: degC}\n  slip: {measures: socket-slip, unit: mm}\n";
                    case STRAND_STAY ->
                        "kind: stay-cable\nlength: 100 m\n"
                                + "rope: {construction: parallel-wire, wires: 61, diameter: 40 mm, metal-area: 840 mm2, breaking-load: 1400 kN}\n"
                                + "fatigue: " + curve + "\nbaseline: {force: 400 kN, tolerance: 10 %}\n" + load
                                + "  breaks: {measures: broken-wires}\n";
                    case MOORING ->
                        "kind: mooring-line\nsegments:\n"
                                + "  - {name: wire, length: 100 m, rope: {construction: spiral-strand, wires: 61, "
                                + steel + "}, fatigue: " + curve + "}\n"
                                + "  - {name: chain, length: 50 m, rope: {construction: studless-chain, diameter: 60 mm, breaking-load: 3500 kN}, fatigue: {curve: dnv-os-e301-studless}}\n"
                                + load;
                    case HOIST ->
                        "kind: hoist-rope\nlength: 100 m\nrope: {construction: spiral-strand, wires: 61, " + steel
                                + "}\n" + "fatigue: " + curve
                                + "\ndiscard-rules: [{name: ours, rules: [{measure: breaks, within: 6d, limit: 4}]}]\n"
                                + load;
                    case CONDUCTOR ->
                        "kind: conductor\nlength: 300 m\nconductor: {type: drake, lift-limit: 0.1 mm}\n" + load
                                + "  air: {measures: temperature, unit: degC}\n";
                };
    }

    /** Every two seconds, with gaps and coarse stretches. Some lives begin with so many hours that a recount takes several ticks. */
    private long[] times() {
        LongStream.Builder all = LongStream.builder();
        for (int hour = random.nextInt(7) == 0 ? 600 : 0; hour > 0; hour--) {
            all.add(start - hour * Times.HOUR);
        }
        long time = start + random.nextInt(3000) * Times.SECOND;
        for (int stretches = 1 + random.nextInt(3); stretches > 0; stretches--) {
            for (int i = 900 + random.nextInt(1200); i > 0; i--) {
                time += 2 * Times.SECOND;
                all.add(time);
            }
            if (stretches > 1 && troubled && random.nextBoolean()) {
                time += random.nextInt(random.nextBoolean() ? 900 : 9000) * Times.SECOND;
            } else if (stretches > 1 && troubled) {
                for (int i = random.nextInt(12); i > 0; i--) {
                    time += 5 * Times.MINUTE;
                    all.add(time);
                }
            }
        }
        return all.build().toArray();
    }

    private long sometime() {
        int first = Samples.indexOf(times, 0, times.length, start);
        return times[first + 10 + random.nextInt(times.length - first - 20)];
    }

    private int some(int most) {
        return troubled ? Math.max(0, random.nextInt(2 * most + 1) - most + 1) : 0;
    }

    private void during(double[] values, long[] at, long from, long length, DoubleUnaryOperator change) {
        for (int i = Samples.indexOf(at, 0, at.length, from); i < at.length && at[i] < from + length; i++) {
            values[i] = change.applyAsDouble(values[i]);
        }
    }

    private long minutes(int least, int most) {
        return (least + random.nextInt(most - least + 1)) * Times.MINUTE;
    }

    private void readings() {
        double scale = kind == Kind.CONDUCTOR ? 0.05 : 1;
        double swing = troubled && random.nextInt(3) == 0 ? 60 + random.nextInt(100) : 10;
        double[] load = new double[times.length];
        for (int i = 0; i < load.length; i++) {
            load[i] = FORCE_KN + (times[i] < start ? 5 : swing) * Math.sin(i * 1.3) + random.nextInt(1000) / 250.0;
        }
        for (int i = some(2); i > 0; i--) {
            double gain = List.of(0.8, 1.2, 0.45).get(random.nextInt(3));
            during(load, times, sometime(), minutes(3, 30), value -> value * gain);
        }
        for (int i = some(4); i > 0; i--) {
            double peak = BREAKING_KN * tensionLimit * (0.85 + 0.3 * random.nextDouble());
            during(load, times, sometime(), (1 + random.nextInt(40)) * Times.SECOND, value -> peak + random.nextInt(9));
        }
        for (double fault : new double[] {0, Double.NaN, 99_999, 404}) {
            if (troubled && random.nextInt(5) == 0) {
                during(load, times, sometime(), fault == 404 ? minutes(8, 16) : minutes(1, 3), value -> fault);
            }
        }
        channels.put(
                "T",
                new Samples(
                        times, Arrays.stream(load).map(value -> value * scale).toArray(), 2 * Times.SECOND));
        long[] slow = IntStream.range(0, times.length)
                .filter(i -> i % 45 == 0 || i == times.length - 1 || times[i] - times[i - 1] > Times.MINUTE)
                .mapToLong(i -> times[i])
                .toArray();
        if (kind == Kind.LOCKED_COIL_STAY || kind == Kind.CONDUCTOR) {
            double[] air = random.doubles(slow.length, 8, 12).toArray();
            for (int i = some(3); i > 0; i--) {
                double hot = kind == Kind.CONDUCTOR ? 90 + random.nextInt(160) : 45;
                during(air, slow, sometime(), minutes(2, 25), value -> value + hot);
            }
            channels.put(
                    "air",
                    new Samples(
                            slow,
                            Arrays.stream(air)
                                    .map(value -> Math.min(value, 280))
                                    .toArray(),
                            0));
        }
        if (kind == Kind.LOCKED_COIL_STAY) {
            double[] slip = random.doubles(slow.length, 3, 3.1).toArray();
            for (int i = some(3); i > 0; i--) {
                double step = 0.5 + 3 * random.nextDouble();
                during(slip, slow, sometime(), Times.DAY, value -> value + step);
            }
            channels.put("slip", new Samples(slow, slip, 0));
        }
        if (kind == Kind.STRAND_STAY) {
            double[] total = new double[slow.length];
            for (int i = some(4); i > 0; i--) {
                int more = 1 + random.nextInt(2);
                during(total, slow, Math.max(sometime(), slow[1]), Times.DAY, value -> value + more);
            }
            channels.put("breaks", new Samples(slow, total, 0));
        }
    }

    private void state(long due, boolean correction, String yaml) {
        statements.add(new Statement(due, yaml, correction));
    }

    private void damage() {
        if (stops.size() > 1 && random.nextInt(3) == 0) {
            replaced = stops.get(0) + 1;
            state(stops.get(0), true, "{type: replacement, time: " + Times.text(replaced) + "}");
        }
        if (kind == Kind.STRAND_STAY) {
            foundEarlier = random.nextInt(3);
            state(
                    start,
                    false,
                    "{type: inspection, time: 2020-06-01, method: magnetic, findings: [{position: 50 m, broken: "
                            + foundEarlier + "}]}");
            return;
        }
        for (int i = some(3); i > 0; i--) {
            Report report = new Report(sometime() + 1, 1 + random.nextInt(2));
            reports.add(report);
            state(
                    report.time(),
                    false,
                    "{type: damage, position: 50 m, broken: " + report.broken() + ", time: " + Times.text(report.time())
                            + "}");
        }
        long looked = sometime() + 2;
        int known = reports.stream()
                .filter(report -> report.time() < looked && (report.time() < replaced) == (looked < replaced))
                .mapToInt(Report::broken)
                .sum();
        pitted = random.nextInt(5) == 0 ? looked : Times.END;
        state(
                looked,
                false,
                "{type: inspection, method: visual, time: " + Times.text(looked)
                        + ", findings: [{position: 50 m, broken: " + known
                        + (pitted == looked ? ", corrosion: pitted" : "") + "}]}");
    }

    private void corrections() {
        long due = stops.get(random.nextInt(stops.size()));
        if (random.nextInt(3) == 0) {
            long from = random.nextBoolean() ? start - 700 * Times.HOUR : sometime();
            Calibration calibration = new Calibration(
                    new Period(from, from + 999 * Times.HOUR), troubled ? 0.9 + 0.2 * random.nextDouble() : 1.01);
            calibrations.add(calibration);
            state(
                    due,
                    true,
                    "{type: calibration, channel: T, gain: " + calibration.gain() + ", " + yaml(calibration.period())
                            + "}");
        }
        if (troubled && random.nextInt(4) == 0) {
            long from = sometime();
            exclusions.add(new Period(from, from + minutes(1, 20)));
            state(due, true, "{type: exclusion, channel: T, " + yaml(exclusions.get(0)) + "}");
        }
    }

    private static String yaml(Period period) {
        return "from: " + Times.text(period.from()) + ", to: " + Times.text(period.to());
    }

    long end() {
        return stops.get(stops.size() - 1);
    }

    @Override
    public String toString() {
        return kind + ", seed " + seed;
    }
}
