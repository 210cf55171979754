package org.ropetwin.mechanics.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedTest {
    @ParameterizedTest
    @CsvSource({
        "650, 682, reproduced",
        "650, 683, not-reproduced",
        "650, 617, not-reproduced",
        "4, 4.49, reproduced",
        "4, 4.51, not-reproduced",
        "10, 10.6, not-reproduced",
        "0.1, 0.087, reproduced",
        "0.10, 0.087, not-reproduced"
    })
    void aFigureAllowsFivePercentOrItsRounding(String printed, double computed, String status) {
        assertThat(Published.figure("socket", "q", printed).byModel(computed).status())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"0.849, not-reproduced", "0.851, reproduced", "0.899, reproduced", "0.901, not-reproduced"})
    void aRangeAllowsNothingBeyondIt(double computed, String status) {
        assertThat(Published.range("socket", "q", 0.85, 0.90).byModel(computed).status())
                .isEqualTo(status);
    }

    @Test
    void aMisprintIsNotReproducedByComingNear() {
        Published printed = Published.figure("socket", "q", "520");
        assertThat(printed.misprintOf(531, "").status()).isEqualTo("erratum");
        assertThat(printed.misprintOf(520.4, "").status()).isEqualTo("reproduced");
    }

    @Test
    void theKindOutlivesARemark() {
        Published printed = Published.figure("socket", "q", "1");
        assertThat(printed.byArithmetic(1).noting("n").calibrated("c").kind()).isEqualTo("arithmetic");
        assertThat(new Check("socket", "q", 1, 1, "reproduced", 0, "").kind()).isEqualTo("model");
    }

    @Test
    void everyRowOfEveryPaperFollowsTheRule() {
        List<Check> checks = Validation.PAPERS.stream()
                .flatMap(paper -> Validation.checks(paper).stream())
                .toList();
        assertThat(checks)
                .filteredOn(check -> !check.status().equals(Check.ERRATUM))
                .hasSize(138)
                .allSatisfy(check -> {
                    boolean near = Math.abs(check.computed() / check.published() - 1) <= 0.05;
                    boolean roundsToIt = Math.rint(check.computed()) == check.published();
                    assertThat(check.status().equals(Check.NOT_REPRODUCED))
                            .as(check.toString())
                            .isEqualTo(!near && !roundsToIt);
                });
    }
}
