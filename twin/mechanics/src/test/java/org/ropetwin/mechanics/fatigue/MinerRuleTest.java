package org.ropetwin.mechanics.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.mechanics.fatigue.MinerRule.MeanStress;

class MinerRuleTest {
    private static final double MM2 = 1e-6;

    private static double[] cycle(MinerRule rule, double from, double to) {
        double[] sums = new double[MinerRule.SUMS];
        rule.sum(new double[] {from}, new double[] {to}, 1, 1, sums, 0);
        return sums;
    }

    @ParameterizedTest
    @CsvSource({
        "pren-1993-1-11-locked-coil, 145, 0, 2e6",
        "pren-1993-1-11-locked-coil, 115.31, 0, 5e6",
        "en-1993-1-11-locked-coil, 200, 0, 632813",
        "en-1993-1-11-spiral-strand, 100, 0, 2.278e7",
        "en-1993-1-11-parallel-wire, 160, 0, 2e6",
        "dnv-os-e301-studlink, 100, 0, 1.2e5",
        "dnv-os-e301-studless, 100, 0, 6e4",
        "dnv-os-e301-stranded, 100, 0, 3.4e6",
        "dnv-os-e301-spiral, 100, 0, 4.27e7",
        "dnv-os-e301-polyester, 0.2, 0.3, 6.63e8",
        "api-rp-2sk-studless, 0.1, 0.3, 316000",
        "api-rp-2sk-stranded, 1, 0.3, 230.7",
        "api-rp-2sk-spiral, 1, 0.3, 166.3"
    })
    void givesThePublishedLives(String id, double range, double mean, double life) {
        SnCurve curve = Curves.find(id).orElseThrow();
        MinerRule rule = new MinerRule(curve, curve.basis().isStress() ? MM2 : 1);
        assertThat(1 / cycle(rule, mean - range / 2, mean + range / 2)[0]).isCloseTo(life, withinPercentage(0.1));
    }

    @Test
    void takesTheRangeAndNotTheAmplitude() {
        MinerRule rule = new MinerRule(SnCurve.of("c", "", SnCurve.Basis.METAL_AREA, 1e6, 1e12, 3), MM2);
        double[] sums = {9, 1, 1, 1};
        rule.sum(new double[] {0, 200, 77}, new double[] {200, 0, 0}, 2, 0.5, sums, 1);
        assertThat(sums).containsExactly(new double[] {9, 1 + 8e-6, 1 + 8e-6, 1}, within(1e-15));
    }

    @Property(seed = "1", tries = 500)
    void theFastSumEqualsTheCurveWithAndWithoutFactors(
            @ForAll @IntRange(max = 15) int index,
            @ForAll @DoubleRange(min = 1, max = 300) double range,
            @ForAll @DoubleRange(min = 150, max = 600) double mean,
            @ForAll @DoubleRange(min = 1, max = 2) double factor) {
        SnCurve curve = Curves.all().get(index);
        double divisor = curve.basis().isStress() ? MM2 : 1000;
        MinerRule rule = new MinerRule(curve, divisor, MeanStress.NONE, factor, 3, 0);
        double[] sums = cycle(rule, mean + range / 2, mean - range / 2);
        assertThat(1 / sums[0]).isCloseTo(curve.cyclesAt(range / divisor, mean / divisor), withinPercentage(1e-8));
        assertThat(3 / sums[1])
                .isCloseTo(curve.cyclesAt(factor * range / divisor, mean / divisor), withinPercentage(1e-8));
        assertThat(curve.rangeAt(1 / sums[0], mean / divisor)).isCloseTo(range / divisor, withinPercentage(1e-8));
        assertThat(rule.factored(sums[0])).isGreaterThanOrEqualTo(sums[1] * (1 - 1e-12));
    }

    @Test
    void clampsLoadRatiosSoThatNoiseDoesNotWearARopeOut() {
        MinerRule rule = new MinerRule(Curves.LOCKED_COIL, MM2, MeanStress.LOAD_RATIO, 1, 1, 0);
        assertThat(1 / cycle(rule, 0.76 * 145 / 0.24, 145 / 0.24)[0]).isCloseTo(2e6, withinPercentage(1e-9));
        assertThat(cycle(rule, 200, 500)[2]).isZero();
        double[] noise = cycle(rule, 500, 500.01);
        assertThat(noise[0]).isLessThan(1e-30).isEqualTo(noise[2]);
        assertThat(rule.notes(4, 1)).singleElement().asString().contains("clamped", "25.0 %");
        assertThat(cycle(rule, -10, 0)[0]).isFinite().isPositive();
    }

    @Test
    void flagsWireRangesOverHalfTheBreakingLoadAndIgnoresSmallOnes() {
        SnCurve spiral = Curves.find("api-rp-2sk-spiral").orElseThrow();
        MinerRule rule = new MinerRule(spiral, 1e6, MeanStress.NONE, 1, 3, 1000);
        assertThat(cycle(rule, 0, 5e5)[2]).isZero();
        assertThat(cycle(rule, 0, 5.1e5)[2]).isPositive();
        assertThat(cycle(rule, 0, 999)).containsOnly(0);
        assertThat(rule.notes(1, 1)).singleElement().asString().contains("500 kN");
        assertThat(rule).isEqualTo(new MinerRule(spiral, 1e6, MeanStress.NONE, 1, 3, 1000));
        assertThat(rule).isNotEqualTo(new MinerRule(spiral, 1e6));
        assertThatThrownBy(() -> new MinerRule(spiral, 1e6, MeanStress.LOAD_RATIO, 1, 1, 0))
                .hasMessageContaining("locked-coil");
    }
}
