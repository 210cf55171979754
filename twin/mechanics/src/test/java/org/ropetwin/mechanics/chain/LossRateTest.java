package org.ropetwin.mechanics.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LossRateTest {
    @Test
    void oneMeasurementHasTheErrorOfADifference() {
        LossRate rate = LossRate.fit(new double[] {10}, new double[] {4e-3}, 0.5e-3);
        assertThat(rate.best()).isCloseTo(0.4e-3, within(1e-15));
        assertThat(rate.high() - rate.best()).isCloseTo(1.64485 * Math.sqrt(2) * 0.5e-3 / 10, within(1e-9));
    }

    /** The residuals are 2 and −1 mm, and Student's 95 % point for one degree of freedom is 6.3138. */
    @Test
    void pointsThatScatterWidenTheRange() {
        LossRate rate = LossRate.fit(new double[] {5, 10}, new double[] {7e-3, 9e-3}, 0.1e-3);
        assertThat(rate.best()).isCloseTo(1e-3, within(1e-15));
        assertThat(rate.high()).isCloseTo(1e-3 + 6.3138 * Math.sqrt(5 / 125.0) * 1e-3, within(1e-7));
        assertThat(rate.low()).isZero();
    }

    /** Simulated surveys. The range is never narrower than the measuring error gives, so it may hold more often. */
    @Test
    void theRangeHoldsTheTrueRateInNineCasesOfTen() {
        Random random = new Random(1);
        double[] years = {3, 6, 9, 12};
        int held = 0;
        for (int trial = 0; trial < 2000; trial++) {
            double origin = 0.6e-3 * random.nextGaussian();
            double[] lost = Arrays.stream(years)
                    .map(year -> 0.5e-3 * year + origin + 0.6e-3 * random.nextGaussian())
                    .toArray();
            LossRate rate = LossRate.fit(years, lost, 0.6e-3);
            held += rate.low() <= 0.5e-3 && 0.5e-3 <= rate.high() ? 1 : 0;
        }
        assertThat(held).isBetween(1760, 1920);
    }

    @Test
    void aTimeBeforeTheOriginIsRefused() {
        assertThatThrownBy(() -> LossRate.fit(new double[] {-1}, new double[] {0}, 0))
                .hasMessageContaining("years");
    }
}
