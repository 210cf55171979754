package org.ropetwin.core.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.InspectionDue.Technique;
import org.ropetwin.core.view.Severity;

class NeedTest {
    private static Need because(String reason) {
        return new Need(Ground.ALERT, Need.Place.WHOLE, Technique.VISUAL, 0, Severity.WARNING, 1, reason);
    }

    @Test
    void aReasonThatSeveralAlertsGiveIsSaidOnce() {
        Need high = because("The force is high");
        assertThat(high.and(high).and(because("It vibrates")).and(high).reason())
                .isEqualTo("The force is high. It vibrates");
    }
}
