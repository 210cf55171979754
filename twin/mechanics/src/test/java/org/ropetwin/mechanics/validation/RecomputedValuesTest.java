package org.ropetwin.mechanics.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/**
 * Pins each check, to its last digit, to the value that recomputed_values.py prints. A mark after a value is the status:
 * c calibrated, e erratum, n not reproduced, none reproduced.
 */
class RecomputedValuesTest {
    @Test
    void fatigue() {
        pinned("fatigue", """
                0.8958 115.31 24.3 0.0726 0.081n
                3.54n 0.179n 135.7 139.2 0.899 3.50n 141.7 4.05n
                4.10n 0.189 145.0 145.4 0.907 3.97 152.6 4.56
                116.6 3.54n 0.179n""");
    }

    @Test
    void socket() {
        pinned("socket", """
                2592.3 2705.7 2811.0 1.007 0.965 1.002 0.960 1.069 0.986 1.058 0.976
                100.5e 101.4e 99.56 98.26 99.78 100.4e 99.36 99.63 530.9e
                0.223c 0.254c 0.294c 0.186c 0.213c 0.250c 0.156c 0.180c 0.214c 0.268 0.268c 0.266c
                38.0n 45.6n 1.5n 2.3n""");
    }

    @Test
    void conductor() {
        pinned("conductor", "2.2372 2.1991 2.1369 611111.1 572303.6 6.350 4.745 3.674e 2.926 2.383 1.05636e 30.945");
    }

    @Test
    void onlyTheRegressionsTheWallModelsAndTheSlipsTestAModel() {
        assertThat(Stream.of("fatigue", "socket", "conductor").flatMap(paper -> Validation.checks(paper).stream()))
                .allMatch(check -> check.kind().equals(Check.MODEL)
                        == check.quantity().matches(".*(Eq 12|5 % loss|plastic tube|9.3 over|Slip at).*"));
    }

    @Test
    void aMissCannotBeCalledCalibratedNorAMatchAnErratum() {
        assertThat(Check.compare("socket", "q", 1, 2, 0.1).calibrated("").status())
                .isEqualTo("not-reproduced");
        assertThat(Check.compare("socket", "q", 1, 1, 0.1).erratum("").status()).isEqualTo("reproduced");
    }

    private static void pinned(String paper, String values) {
        List<Check> checks = Validation.checks(paper);
        String[] expected = values.split("\\s+", -1);
        assertThat(checks).hasSize(expected.length);
        SoftAssertions.assertSoftly(softly -> {
            for (int i = 0; i < expected.length; i++) {
                Check check = checks.get(i);
                BigDecimal value = new BigDecimal(expected[i].replaceAll("[cen]", ""));
                String mark = expected[i].replaceAll("[\\d.]", "");
                softly.assertThat(check.computed())
                        .as(check.quantity())
                        .isCloseTo(value.doubleValue(), within(value.ulp().doubleValue() / 2));
                softly.assertThat(check.status()).as(check.quantity()).startsWith(mark.isEmpty() ? "r" : mark);
            }
        });
    }
}
