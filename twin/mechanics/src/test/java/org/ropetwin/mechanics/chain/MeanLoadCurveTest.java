package org.ropetwin.mechanics.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeanLoadCurveTest {
    private static final double BREAKING_N = 13e6;
    private static final MeanLoadCurve CURVE = new MeanLoadCurve(0.12, BREAKING_N);
    private static final double AT_100_MPA_N = 100e6 * Math.PI * 0.12 * 0.12 / 2;

    /** From the printed formula, worked out apart from this code to four figures. */
    @ParameterizedTest
    @CsvSource({"20, 1, 5.321e4", "10, 1, 1.758e5", "10, 4, 8.279e4", "15, 7, 2.145e4", "20, 7, 1.180e4"})
    void theLifeAt100Megapascals(double meanPercent, double grade, double cycles) {
        assertThat(CURVE.cyclesToFailure(AT_100_MPA_N, meanPercent / 100 * BREAKING_N, grade))
                .isCloseTo(cycles, withinPercentage(0.05));
    }

    @Test
    void itIsClampedBelowItsTestsAndExtrapolatedAbove() {
        assertThat(CURVE.damageWhenNew(1e6, 0)).isEqualTo(CURVE.damageWhenNew(1e6, 0.06 * BREAKING_N));
        assertThat(CURVE.damageWhenNew(1e6, 0.3 * BREAKING_N) / CURVE.damageWhenNew(1e6, 0.2 * BREAKING_N))
                .isCloseTo(Math.pow(10, 0.519), within(1e-9));
    }

    @Test
    void eachGradeCostsTheSameFactor() {
        assertThat(MeanLoadCurve.gradeFactor(2)).isCloseTo(1.285, within(5e-4));
        assertThat(MeanLoadCurve.gradeFactor(7)).isCloseTo(4.5, within(0.05));
        assertThatThrownBy(() -> MeanLoadCurve.gradeFactor(8)).hasMessageContaining("corrosion grade");
    }
}
