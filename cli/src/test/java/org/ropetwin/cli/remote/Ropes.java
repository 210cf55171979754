package org.ropetwin.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.IntToDoubleFunction;

/** Simulated assets and loads whose right answers can be worked out by hand. */
final class Ropes {
    static final String CHAIN_ROPE = "{construction: studless-chain, diameter: 100 mm, breaking-load: 10000 kN}";
    static final String CHAIN = """
            kind: mooring-line
            simulated: true
            length: 800 m
            rope: %s
            fatigue: {curve: dnv-os-e301-studless}
            channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}
            """.formatted(CHAIN_ROPE);

    /** A channel may be added with a line such as {@code "  slip: {...}"}. */
    static final String STAY = """
            kind: stay-cable
            simulated: true
            length: 140 m
            rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
            fatigue: {curve: pren-1993-1-11-locked-coil}
            channels:
              T: {measures: tension, unit: kN}
            """;

    private Ropes() {}

    /** Swings between two loads, so n samples are (n - 1) / 2 cycles of one range. */
    static IntToDoubleFunction swing(double low, double high) {
        return i -> i % 2 == 0 ? low : high;
    }

    /** DNV-OS-E301 for studless chain: N = 6.0e10 / s³, with s in MPa on both legs of a 100 mm link. */
    static double chainDamage(double cycles, double rangeKn) {
        double stressMpa = rangeKn * 1e3 / (2 * Math.PI * 100 * 100 / 4);
        return cycles * Math.pow(stressMpa, 3) / 6.0e10;
    }

    static double damage(JsonNode twin) {
        assertThat(twin.at("/fatigue/damage").isNumber()).as(twin.toString()).isTrue();
        return twin.at("/fatigue/damage").asDouble();
    }

    static void assertDamage(JsonNode twin, double expected) {
        assertThat(damage(twin)).isCloseTo(expected, withinPercentage(1e-7));
    }

    static JsonNode withField(JsonNode list, String field, String value) {
        return list.valueStream()
                .filter(item -> item.path(field).asText().equals(value))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + field + " " + value + " in " + list));
    }
}
