package org.ropetwin.mechanics.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CableBeamChecksTest {
    private static final List<Check> CHECKS = CableBeamChecks.all();

    @Test
    void whatIsFarFromThePaperIsNotReproduced() {
        assertThat(CHECKS).extracting(Check::quantity).doesNotHaveDuplicates();
        assertThat(CHECKS)
                .filteredOn(check -> check.quantity()
                        .matches(".*(deflection|line load|strain lost|weaker).*|R3-35t.*(highest strand|f2,|added).*"))
                .hasSize(15)
                .allMatch(check -> check.status().equals(Check.NOT_REPRODUCED));
    }

    @Test
    void theStrengthsAreReproducedByTheModel() {
        assertThat(CHECKS)
                .filteredOn(check -> check.quantity().matches(".*strength (over|falls).*"))
                .hasSize(4)
                .allMatch(check ->
                        check.status().equals(Check.REPRODUCED) && check.kind().equals(Check.MODEL));
    }

    @Test
    void rowsThatNeedNoSolveAreArithmetic() {
        assertThat(CHECKS)
                .filteredOn(check -> check.kind().equals(Check.ARITHMETIC))
                .hasSize(10)
                .allMatch(check -> check.quantity().matches(".*(away from the damage|% of length)"));
    }
}
