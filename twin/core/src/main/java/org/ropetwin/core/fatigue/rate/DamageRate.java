package org.ropetwin.core.fatigue.rate;

import java.util.List;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;

/** How fast a rope takes damage, without factors, at the diameter that its Miner sum assumes. */
public interface DamageRate {
    /** The best estimate for an unmeasured period is this times {@link Weighting#seconds}. */
    double perSecond();

    Weighting weighting();

    /** The factored damage over the plain one. */
    double factor();

    /** The same for the time to come. On a curve with two slopes it changes with the load. */
    default double factorToCome() {
        return factor();
    }

    /** The median for a period to come. */
    default double toCome(Period period) {
        return perSecond() * weighting().seconds(period);
    }

    /** How many times higher or lower the damage of so much time may be, in nine cases of ten. */
    double spread(double seconds);

    /** The same about the best estimate for so much unmeasured time. */
    default double spreadOfPast(double seconds) {
        return spread(seconds);
    }

    /** For a reader, such as "The rope's own seasons, from 3 years of usable data". */
    String source();

    /** What it has been of late. */
    default double recentPerSecond() {
        return perSecond();
    }

    /** What a forecast at this rate rests on, in sentences. */
    default List<String> notes() {
        return List.of("The forecast is an estimate, and does not rest on this rope's own readings. Source: " + source()
                + ".");
    }

    /** What the spread rests on, for a reader. */
    String uncertainty();

    /** How much more or less than average each time counts. What is summed with it is kept for as long as it stays equal. */
    interface Weighting {
        Weighting EVEN = period -> Times.seconds(period.to() - period.from());

        double seconds(Period period);
    }
}
