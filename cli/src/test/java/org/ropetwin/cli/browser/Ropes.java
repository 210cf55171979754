package org.ropetwin.cli.browser;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Simulated assets and readings whose figures can be worked out by hand. */
final class Ropes {
    static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    private Ropes() {}

    static String stay(String id) {
        return """
                id: %s
                kind: stay-cable
                simulated: true
                length: 140 m
                rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels:
                  T: {measures: tension, unit: kN}
                """.formatted(id);
    }

    static String chain(String id) {
        return """
                id: %s
                kind: mooring-line
                simulated: true
                length: 1200 m
                rope: {construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}
                fatigue: {curve: dnv-os-e301-studless}
                channels:
                  T: {measures: tension, unit: kN}
                """.formatted(id);
    }

    /** The Miner sum of {@link #chain}, by DNV-OS-E301: N = 6e10 / S³, with S in MPa on both legs of a link. */
    static double chainDamage(double cycles, double rangeKn) {
        double stressMpa = rangeKn * 1000 / (2 * Math.PI * 100 * 100 / 4);
        return cycles * Math.pow(stressMpa, 3) / 6e10;
    }

    /** Between 1,000 and 2,000 kN, so that n + 1 samples make n / 2 cycles. */
    static double swing(int second) {
        return second % 2 == 0 ? 1000 : 2000;
    }

    /** A block of channel T, one sample a second. */
    static Map<String, Object> readings(Instant from, int samples, IntToDoubleFunction kilonewtons) {
        List<Double> values =
                IntStream.range(0, samples).mapToDouble(kilonewtons).boxed().toList();
        return Map.of("channel", "T", "time", from.toString(), "rateHz", 1, "values", values);
    }

    /** Breaks at the middle of {@link #stay}. */
    static Map<String, Object> breaks(int broken) {
        return Map.of("time", START.toString(), "position", "70 m", "broken", broken);
    }
}
