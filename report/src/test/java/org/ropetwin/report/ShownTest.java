package org.ropetwin.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Display;

class ShownTest {
    @ParameterizedTest
    @EnumSource(names = {"TF", "KIP"})
    void aForceOfThreeDigitsComesBackAsItWasGiven(Display.ForceUnit unit) {
        Shown shown = new Shown(new Display(ZoneOffset.UTC, unit));
        for (int given = 100; given < 1000; given++) {
            assertThat(shown.sentence(Words.kilonewtons(given * unit.newtons())))
                    .isEqualTo(given + " " + unit.symbol());
        }
    }

    @Test
    void aFourthDigitStaysWhereThreeDoNotFit() {
        assertThat(new Shown(new Display(ZoneOffset.UTC, Display.ForceUnit.KIP)).sentence("2246 to 2248 kN"))
                .isEqualTo("505 to 505.4 kip");
    }
}
