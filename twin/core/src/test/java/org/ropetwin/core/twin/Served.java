package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;
import org.ropetwin.core.view.Budget;

/** Years of service in few samples: one an hour, and so twelve cycles a day. */
final class Served {
    static final double DAY = 86_400;

    /** Twelve cycles of 500 kN do 1e-5 of damage, and the factor on that is 4. */
    static final double PER_DAY = 1e-5;

    static final String ROPE = """
        id: line
        kind: stay-cable
        length: 100 m
        rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4000 mm2, wires: 100, wire-strength: 1570 MPa, breaking-load: 5000 kN}
        fatigue: {curve: {name: plain, basis: breaking-load, range: 0.1, cycles: 1200000, slope: 3}, damage-factor: 4}
        channels:
          T: {measures: tension, unit: kN, resolves-cycles: true, rate: 0.000277777777778 Hz}
        """;

    private Served() {}

    static String date(double day) {
        return Rig.at(day * DAY);
    }

    static String installed(double day) {
        return ROPE + "installed: " + date(day) + "\n";
    }

    /** At so many times the usual damage. */
    static Rig send(Rig rig, int fromDay, int days, double times) {
        return rig.send("T", fromDay * DAY, 1 / 3600.0, Rig.cycles(12 * days, 1000, 1000 + 500 * Math.cbrt(times)));
    }

    static Budget budget(Rig rig, String... parameters) {
        return rig.twin(parameters).fatigue().budget();
    }

    static Offset<Double> days(double days) {
        return within(days * PER_DAY);
    }
}
