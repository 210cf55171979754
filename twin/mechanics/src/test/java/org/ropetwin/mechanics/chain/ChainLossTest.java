package org.ropetwin.mechanics.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.SnCurve;

class ChainLossTest {
    private static final SnCurve DNV = Curves.find("dnv-os-e301-studless").orElseThrow();

    /** Chain of 120 mm after 20 years, worked out apart from this code to three decimals. */
    @ParameterizedTest
    @CsvSource({"0.2, 0.943, 1.226, 1.108, 1.106", "0.4, 0.887, 1.513, 1.236, 1.226", "1.0, 0.727, 2.986, 1.786, 1.686"
    })
    void strengthAndDamageAfterTwentyYears(double mmAYear, double strength, double now, double mean, double half) {
        double lostM = 20 * mmAYear / 1e3;
        assertThat(ChainLoss.strengthRatio(0.12, 0.12 - lostM)).isCloseTo(strength, within(5e-4));
        assertThat(ChainLoss.damageRatio(DNV, 0.12, 0.12 - lostM)).isCloseTo(now, within(5e-4));
        assertThat(ChainLoss.damageRatio(DNV, 0.12, 0.12 - lostM / 2)).isCloseTo(half, within(5e-4));
        assertThat(IntStream.range(0, 1000)
                        .mapToDouble(i -> ChainLoss.damageRatio(DNV, 0.12, 0.12 - lostM * (i + 0.5) / 1000))
                        .average()
                        .orElseThrow())
                .isCloseTo(mean, within(5e-4));
    }

    /** d²(44 − 0.08 d) is 360,000 at 100 mm and 298,080 at 90 mm. */
    @Test
    void aCurveOnBreakingLoadGoesByStrength() {
        SnCurve api = Curves.find("api-rp-2sk-studless").orElseThrow();
        assertThat(ChainLoss.damageRatio(api, 0.1, 0.09)).isCloseTo(Math.pow(360_000 / 298_080.0, 3), within(1e-12));
        assertThat(ChainLoss.diameterAtStrength(0.1, 298_080 / 360_000.0)).isCloseTo(0.09, within(1e-9));
    }

    @Test
    void impossibleInputIsRefusedByName() {
        assertThatThrownBy(() -> ChainLoss.damageRatio(DNV, 0.1, 0)).hasMessageContaining("diameter");
        assertThatThrownBy(() -> ChainLoss.diameterAtStrength(0.1, 1.1)).hasMessageContaining("strength ratio");
    }
}
