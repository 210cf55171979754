package org.ropetwin.core.fatigue.rate;

import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.mechanism.TwinState;

/** The rate that a rope's own record shows. */
public final class OwnRate {
    private OwnRate() {}

    /** Empty if no time was usably measured. {@code name} tells this record from the twin's others. */
    public static Optional<DamageRate> of(TwinState state, String name, DailyDamage days) {
        Days.Sums sums = days.sums();
        return sums.covered() == 0
                ? Optional.empty()
                : Optional.of(new Steady(
                        sums.usable() / Times.seconds(sums.covered()),
                        sums.usable() > 0 ? sums.usableFactored() / sums.usable() : 1,
                        Times.seconds(sums.covered())));
    }

    private record Steady(double perSecond, double factor, double recordSeconds) implements DamageRate {
        @Override
        public Weighting weighting() {
            return Weighting.EVEN;
        }

        @Override
        public double spread(double seconds) {
            return recordSeconds < 7 * 86_400 ? 35 : recordSeconds < Times.YEAR_SECONDS ? 6 : 1.5;
        }

        @Override
        public String source() {
            return "The rope's own mean rate, from " + Words.duration(recordSeconds) + " of usable data";
        }

        @Override
        public String uncertainty() {
            return "From how far a record of this length strays from the long-term rate";
        }
    }
}
