package org.ropetwin.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.testing.Outside;

/** The 90 % range of a mooring line with default keys, through the whole twin. */
class LifeRangeTest {
    private static void assertHolds(LifeTrials.Score score, int days) {
        assertThat(score.trials()).isGreaterThan(50);
        assertThat(score.held()).isGreaterThanOrEqualTo(0.8);
        if (days >= 365) {
            assertThat(score.width()).isLessThanOrEqualTo(4);
        }
    }

    @ParameterizedTest
    @CsvSource({"30, false", "180, false", "365, false", "30, true", "180, true", "365, true"})
    void itHoldsWhereDamageFollowsMeasuredWaves(int days, boolean live) throws IOException {
        LifeTrials buoy = LifeTrials.read(Outside.shared("data/buoy/a-daily.csv"));
        assertHolds(buoy.run(new LifeTrials.Case(live, days), live ? 131 : 97), days);
    }

    @ParameterizedTest
    @CsvSource({"30, 1.5", "30, 7.4", "365, 7.4"})
    void itHoldsAtSimulatedSites(int days, double winterOverSummer) {
        assertHolds(LifeTrials.simulated(1, 60, winterOverSummer, 1).run(new LifeTrials.Case(false, days), 401), days);
    }
}
