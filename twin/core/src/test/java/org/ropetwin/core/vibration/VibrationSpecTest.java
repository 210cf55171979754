package org.ropetwin.core.vibration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.RopeSpec;
import org.ropetwin.mechanics.vibration.StayForce;

/** Records are simulated, from the closed form for a pinned beam under tension. */
class VibrationSpecTest {
    private static final double RATE_HZ = 64;
    private static final String STRAND =
            "construction: parallel-strand, diameter: 175 mm, wires: 511, metal-area: 10950 mm2, breaking-load: 20367 kN";

    private static Fields fields(String yaml) {
        return new Fields("", Documents.parse(("keys: {" + yaml + "}").getBytes(UTF_8), "test")).section("keys");
    }

    private static VibrationSpec spec(String rope, double lengthM, String vibration) {
        return VibrationSpec.read(fields(vibration), RopeSpec.read(fields(rope)), lengthM);
    }

    private static double[] record(double... hertz) {
        Random random = new Random(1);
        return IntStream.range(0, (int) (600 * RATE_HZ))
                .mapToDouble(i -> random.nextGaussian()
                        + Arrays.stream(hertz)
                                .map(f -> Math.sin(2 * Math.PI * f * i / RATE_HZ))
                                .sum())
                .toArray();
    }

    private static double[] pinned(double lengthM, double kgPerM, double tensionN, double bendingNm2) {
        return record(IntStream.rangeClosed(1, 6)
                .mapToDouble(n -> n
                        / (2 * lengthM)
                        * Math.sqrt((tensionN + bendingNm2 * Math.pow(n * Math.PI / lengthM, 2)) / kgPerM))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            waxed strand | parallel-strand, diameter: 175 mm, metal-area: 10950 mm2, breaking-load: 20367 kN | 209.5 | 209.5 | 101 | 7332
            grouted strand | parallel-strand, diameter: 90 mm, metal-area: 2660 mm2, breaking-load: 4950 kN | 87 | 87 | 32.3 | 1800
            mass of the strands alone | parallel-strand, diameter: 175 mm, metal-area: 10950 mm2, breaking-load: 20367 kN, mass: 95 kg/m | 200 | 200 | 101 | 7000
            the pipe's diameter | parallel-strand, diameter: 200 mm, breaking-load: 15345 kN | 150 | 144 | 76 | 5500
            wire in a sheath | parallel-wire, diameter: 111 mm, breaking-load: 12789 kN | 120 | 120 | 65 | 4000
            short, with guides | locked-coil, diameter: 80 mm, metal-area: 4350 mm2, breaking-load: 6300 kN | 30 | 25 | 36 | 1500
            fibre core | six-strand, diameter: 40 mm, breaking-load: 935 kN | 60 | 60 | 5.87 | 200
            HMPE | parallel-subrope, diameter: 100 mm, breaking-load: 6450 kN | 200 | 200 | 4.96 | 900
            chain | studlink-chain, diameter: 50 mm, breaking-load: 2230 kN | 40 | 40 | 56 | 500
            """)
    void theTrueForceIsInsideTheMargin(
            String what, String rope, double lengthM, double freeM, double kgPerM, double kN) {
        StayForce force = spec("construction: " + rope, lengthM, "ends: pinned, direction: lateral")
                .estimate(pinned(freeM, kgPerM, kN * 1e3, 1e4), RATE_HZ);
        assertThat(force.declined()).isNull();
        assertThat(Math.abs(force.tensionN() - kN * 1e3))
                .as(what)
                .isGreaterThan(3 * force.standardErrorN())
                .isLessThan(force.uncertaintyN());
        assertThat(kN * 1e3).isBetween(force.lowN(), force.highN());
        assertThat(force.notes().toString()).contains("give vibration.mass", "give vibration.free-length");
    }

    @Test
    void eachKeyNarrowsTheMarginUntilItIsTight() {
        double[] record = pinned(209.5, 101, 7332e3, 3e5);
        String keys = "ends: pinned, direction: lateral";
        assertThat(spec(STRAND, 209.5, keys).estimate(record, RATE_HZ).notes().toString())
                .contains("86.0 kg/m: bare steel");

        StayForce weighed = spec(STRAND, 209.5, keys + ", mass: 101 kg/m").estimate(record, RATE_HZ);
        assertThat(weighed.lowN()).isCloseTo(7332e3 * 0.95 * 0.95, withinPercentage(1));
        assertThat(weighed.highN()).isCloseTo(7332e3, withinPercentage(1));
        assertThat(weighed.notes().toString()).doesNotContain("vibration.mass");

        StayForce known = spec(STRAND, 209.5, keys + ", mass: 101 kg/m, free-length: 209.5 m")
                .estimate(record, RATE_HZ);
        assertThat(7332e3).isBetween(known.lowN(), known.highN());
        assertThat(known.uncertaintyN()).isLessThan(0.01 * 7332e3);
        assertThat(known.notes().toString()).doesNotContain("taken", "narrow");
    }

    /** Irvine's cable at λ² = 0.25, whose first mode is 1 % above the string's: too little to be left out as stray. */
    @Test
    void theMarginCoversSagThatWasLeftOut() {
        double[] record = record(1.0102, 2, 3.0011);
        String keys = "ends: pinned, mass: 60 kg/m, free-length: 100 m, bending-stiffness: 1 kNm2";
        StayForce force = VibrationSpec.read(fields(keys), 0).estimate(record, RATE_HZ);
        double stringN = 4 * 60 * 100 * 100;
        assertThat(stringN).isBetween(force.lowN(), force.highN());
        assertThat(force.lowN()).isLessThan(force.tensionN() - 3 * force.standardErrorN());
        assertThat(force.notes().toString()).contains("Sag is left out", "--axial-stiffness", "inclination");
    }

    @Test
    void sagNamesOnlyWhatWasNotGiven() {
        String keys = "ends: pinned, mass: 101 kg/m, free-length: 200 m";
        assertThat(spec(STRAND, 209.5, keys).assumptions().toString())
                .contains("inclination", "sensor", "axial stiffness");
        assertThat(spec(STRAND + ", stiffness: 2135 MN", 209.5, keys + ", inclination: 25 deg, direction: in-plane")
                        .assumptions())
                .isEmpty();
    }

    @Test
    void aDeclinedRecordStillSaysWhatWasAssumed() {
        StayForce force = spec(STRAND, 209.5, "ends: pinned").estimate(record(), RATE_HZ);
        assertThat(force.tensionN()).isNull();
        assertThat(force.notes().toString()).contains("bare steel");
    }
}
