package org.ropetwin.mechanics.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CableBeamChecksTest {
    @Test
    void onlyDeflectionsRecoveryLengthsAndTheLengthEffectAreNotReproduced() {
        List<Check> checks = CableBeamChecks.all();
        assertThat(checks).extracting(Check::quantity).doesNotHaveDuplicates();
        assertThat(checks)
                .filteredOn(check -> !check.quantity().matches(".*(deflection|recovery length by|weaker).*"))
                .hasSize(51)
                .noneMatch(check -> check.status().equals(Check.NOT_REPRODUCED));
        assertThat(checks)
                .filteredOn(check -> check.quantity().contains("deflection"))
                .hasSize(8)
                .allMatch(check -> check.status().equals(Check.NOT_REPRODUCED));
    }
}
