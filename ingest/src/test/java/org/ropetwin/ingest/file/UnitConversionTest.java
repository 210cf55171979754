package org.ropetwin.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class UnitConversionTest {
    private static double convert(double value, String from, String to) {
        return UnitConversion.between(from, to).orElseThrow().apply(value);
    }

    @Test
    void aDecimalInAnotherUnitIsTheSameNumberToTheLastBit() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            BigDecimal value = BigDecimal.valueOf(random.nextLong(-999_999_999, 999_999_999), random.nextInt(2, 8));
            double kilo = value.doubleValue();
            assertThat(convert(value.movePointRight(3).doubleValue(), "N", "kN"))
                    .isEqualTo(kilo);
            assertThat(convert(kilo * 1000, "N", "kN")).isEqualTo(kilo);
            assertThat(convert(value.movePointLeft(3).doubleValue(), "MN", "kN"))
                    .isEqualTo(kilo);
        }
    }

    @Test
    void offsetsAndWeightsFollowTheirDefinitions() {
        assertThat(convert(293.25, "K", "degC")).isEqualTo(20.1);
        assertThat(convert(32, "degF", "degC")).isZero();
        assertThat(convert(-40, "degC", "degF")).isEqualTo(-40);
        assertThat(convert(100, "t", "kN")).isEqualTo(980.665);
        assertThat(convert(Double.NaN, "N", "kN")).isNaN();
        assertThat(convert(1e-300, "kN", "N")).isPositive();
        assertThat(UnitConversion.between("MPa", "kN")).isEmpty();
    }
}
