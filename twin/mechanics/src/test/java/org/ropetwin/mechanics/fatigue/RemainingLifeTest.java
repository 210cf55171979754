package org.ropetwin.mechanics.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.mechanics.fatigue.RemainingLife.Breaks;

class RemainingLifeTest {
    private static final double[] STEADY = {1e-9, 1e-9, 1e-9};

    private static RemainingLife lockedCoil(double damage, int broken) {
        return RemainingLife.forecast(damage, damage, STEADY, 86400, new Breaks(broken, 200, 0.42));
    }

    @Test
    void aSteadyRateRunsOutTheFactoredSum() {
        RemainingLife life = RemainingLife.forecast(0.05, 0.25, STEADY, 86400, null);
        assertThat(life.lowSeconds()).isCloseTo(1.5e8, within(1.0));
        assertThat(life.highSeconds()).isCloseTo(1.5e8, within(1.0));
        assertThat(RemainingLife.forecast(0.3, 1.5, new double[0], 1, null).highSeconds())
                .isZero();
    }

    @Test
    void noDamageIsNoForecastRatherThanAnEndlessLife() {
        RemainingLife life = RemainingLife.forecast(0, 0, new double[] {0, 0}, 1, new Breaks(3, 200, 0));
        assertThat(life.medianSeconds()).isNull();
        assertThat(life.breaksFasterThanExplained()).isTrue();
        assertThat(lockedCoil(0, 0).breaksFasterThanExplained()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0, 2.43, 1.50", "3, 1.50, 1.06", "10, 0.89, 0.73"})
    void breaksUpdateTheSumAtFailure(int broken, double median, double low) {
        RemainingLife.Range left = lockedCoil(0.5, broken).toFailure();
        assertThat(0.5 + left.medianSeconds() * 1e-9).isCloseTo(median, within(0.005));
        assertThat(0.5 + left.lowSeconds() * 1e-9).isCloseTo(low, within(0.005));
        assertThat(FailureSum.MEDIAN).isCloseTo(1.569, within(0.001));
    }

    @Test
    void warnsOnlyOfBreaksThatTheSumDoesNotExplain() {
        assertThat(lockedCoil(0.5, 4).breaksFasterThanExplained()).isFalse();
        assertThat(lockedCoil(0.05, 4).breaksFasterThanExplained()).isTrue();
    }

    @Property(seed = "5", tries = 150)
    void anotherBreakNeverLengthensLife(
            @ForAll @IntRange(min = -90, max = 10) int decibels, @ForAll @IntRange(max = 199) int broken) {
        double damage = Math.pow(10, decibels / 10.0);
        RemainingLife.Range before = lockedCoil(damage, broken).toFailure();
        RemainingLife.Range after = lockedCoil(damage, broken + 1).toFailure();
        assertThat(after.medianSeconds())
                .isLessThanOrEqualTo(before.medianSeconds())
                .isBetween(after.lowSeconds(), after.highSeconds());
    }
}
