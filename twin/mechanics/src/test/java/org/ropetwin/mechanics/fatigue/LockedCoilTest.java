package org.ropetwin.mechanics.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LockedCoilTest {
    @Test
    void theClosedFormSolvesEq7() {
        double loss = 0;
        for (double cycles = 50; cycles < 2.4e6; cycles += 100) {
            loss += 100 * Math.pow(10, -13.83) * 2 * cycles * Math.pow(1 - loss, -8);
        }
        assertThat(AreaLoss.MEAN.loss(2.4e6, 0.42)).isCloseTo(loss, within(1e-4));
        assertThat(AreaLoss.MEAN.loss(1e7, 0.42)).isCloseTo(0.58, within(1e-9));
    }

    @Test
    void extrapolatesATestOnTheMeanCurveToTheMeanLife() {
        Specimen test = new Specimen("1", 150e6, 0.76, 2e6, AreaLoss.MEAN.loss(2e6, 0.42), 625e6 / 0.42);
        assertThat(test.cyclesToFailure()).isCloseTo(2.74e6, within(0.005e6));
        assertThat(test.printedCyclesToFailure()).isCloseTo(3.87e6, within(0.005e6));
        assertThat(AreaLoss.usedLife(0.05, 0.42)).isCloseTo(0.608, within(5e-4));
    }

    @Test
    void thePapersRulesLeave29Of42Tests() {
        assertThat(LockedCoilTests.usable()).hasSize(29);
        assertThat(LockedCoilTests.leftOut()).hasSize(13);
        assertThat(CurveFit.of(LockedCoilTests.usable(), null).slopeError()).isCloseTo(0.52, within(0.005));
    }

    @Test
    void oneFurtherRopeInTwentyFallsBelowTheBound() {
        Random random = new Random(4);
        int below = 0;
        for (int trial = 0; trial < 4000; trial++) {
            List<Specimen> tests = IntStream.range(0, 6)
                    .mapToObj(i -> failed(150e6 + 40e6 * i, random))
                    .toList();
            below += failed(120e6, random).cycles() < CurveFit.of(tests, null).boundCycles(120e6) ? 1 : 0;
        }
        assertThat(below / 4000.0).isCloseTo(0.05, within(0.01));
    }

    private static Specimen failed(double rangePa, Random random) {
        double life = 2e6 * Math.pow(170e6 / rangePa, 4) * Math.pow(10, 0.1 * random.nextGaussian());
        return new Specimen("simulated", rangePa, null, life, 1, null);
    }

    @Test
    void refusesTestsThatCannotGiveACurve() {
        Specimen one = new Specimen("a", 150e6, null, 1e6, 1, null);
        assertThatThrownBy(() -> CurveFit.of(List.of(one, one), null)).hasMessageContaining("3 tests");
        assertThatThrownBy(() -> CurveFit.of(List.of(one, one, one), null)).hasMessageContaining("same range");
        assertThatThrownBy(() -> new Specimen("b", 150e6, 0.7, 1e6, 0.1, null).cyclesToFailure())
                .hasMessageContaining("wire strength");
        assertThatThrownBy(() -> new Specimen("c", 150e6, 0.95, 1e6, 0.1, 1500e6))
                .hasMessageContaining("peak stress");
    }

    @Test
    void aMilderTestDoesNotShowSuitability() {
        assertThat(Suitability.judge(2e6, 150e6, 0.42, 4600e3, 5000e3).passed()).isTrue();
        assertThat(Suitability.judge(2e6, 150e6, 0.42, 4599e3, 5000e3).passed()).isFalse();
        assertThat(Suitability.judge(1e6, 140e6, 0.40, 5000e3, 5000e3).shortfalls())
                .hasSize(3);
    }
}
