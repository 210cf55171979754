package org.ropetwin.mechanics.rope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RopeTest {
    @Property(tries = 100, seed = "1")
    void anyCountOfWiresFillsABalancedSection(@ForAll @IntRange(min = 1, max = 600) int wires) {
        Rope rope = Rope.builder(Construction.SPIRAL_STRAND, 0.1, 9e6)
                .wires(wires)
                .metalArea(6e-3)
                .build();
        List<Element> elements = rope.elements();
        assertThat(elements).hasSize(wires).extracting(Element::name).doesNotHaveDuplicates();
        assertThat(elements.stream().mapToDouble(Element::areaM2).sum()).isCloseTo(6e-3, within(1e-12));
        assertThat(elements.stream().mapToDouble(Element::yM).sum()).isCloseTo(0, within(1e-12));
        assertThat(elements).allMatch(element -> Math.hypot(element.yM(), element.zM()) < 0.05);
    }

    @Test
    void sixStrandRopeCountsTheWiresOfItsOuterStrands() {
        Rope rope = Rope.builder(Construction.SIX_STRAND, 0.04, 1.1e6).build();
        assertThat(rope.wires()).isEqualTo(6 * 36 + 49);
        assertThat(rope.outerWires()).isEqualTo(216);
        assertThat(rope.layLengthM()).isCloseTo(2 * Math.PI * 0.04 / 3 / Math.tan(Math.toRadians(18)), within(1e-12));
    }

    /** Expected values are printed by recovery_lengths.py. */
    @ParameterizedTest
    @CsvSource({
        "R1-35t, 634, 955",
        "R2-35t, 826, 1148",
        "R3-35t, 671, 1712",
        "R1-700t, 3171, 4775",
        "R2-700t, 3795, 5275",
        "R3-700t, 3094, 7896"
    })
    void recoveryLengths(String name, double estimateMm, double jacketMm) {
        assertThat(1e3 * RecoveryLength.estimateM(Rope.builtIn(name))).isCloseTo(estimateMm, within(1.0));
        assertThat(1e3 * RecoveryLength.withJacketM(Rope.builtIn(name), 0.01, false))
                .isCloseTo(jacketMm, within(1.0));
    }

    @Test
    void aFitRecoversTheLawThatMadeTheTest() {
        StrandLaw law = StrandLaw.polyester(0.086);
        double c2 = Math.pow(Math.cos(Math.toRadians(12)), 2);
        double[] strains =
                IntStream.rangeClosed(0, 10).mapToDouble(i -> 0.0086 * i / c2).toArray();
        double[] loads = IntStream.rangeClosed(0, 10)
                .mapToDouble(i -> 343.2e3 * law.force(0.0086 * i))
                .toArray();
        StrandLaw fitted = Rope.builder("R1-35t").test(strains, loads).build().law();
        assertThat(fitted.breakingStrain()).isCloseTo(0.086, within(1e-12));
        assertThat(fitted.force(0.03)).isCloseTo(law.force(0.03), withinPercentage(1e-6));
    }

    @Test
    void refusesWhatCannotBe() {
        assertThatThrownBy(() -> StrandLaw.polynomial(0.1, List.of(3.0, -2.0)))
                .hasMessageContaining("falls")
                .hasMessageContaining("75 %");
        assertThatThrownBy(() -> StrandLaw.polynomial(0.1, List.of(0.5, 0.2))).hasMessageContaining("add up to 1");
        assertThatThrownBy(() -> StrandLaw.elasticPlastic(0.8, 0.03, 0.02)).hasMessageContaining("yield strain");
        assertThatThrownBy(() -> StrandLaw.fit(new double[] {0.01, 0.02, 0.03}, new double[] {1, 3, 2}))
                .hasMessageContaining("falls at point 3");
        RopeBuilder coil = Rope.builder(Construction.LOCKED_COIL, 0.072, 5e6);
        assertThatThrownBy(() -> coil.metalArea(-1)).hasMessageContaining("metal-area");
        assertThatThrownBy(() -> coil.metalArea(5e-3).build()).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> coil.metalArea(3e-3).wireStrength(1e9).build()).hasMessageContaining("breaking-load");
    }
}
