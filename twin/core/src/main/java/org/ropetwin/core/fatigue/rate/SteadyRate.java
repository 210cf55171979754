package org.ropetwin.core.fatigue.rate;

import java.util.List;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.fatigue.daily.Days;

/** With no seasons: the record's mean rate for the past, and its last year's for the time to come. */
final class SteadyRate extends OwnRate {
    SteadyRate(Days.Sums whole, LastYear lastYear, Closed closed) {
        super(whole, lastYear, closed);
    }

    @Override
    public double perSecond() {
        return whole.usable() / Times.seconds(whole.covered());
    }

    @Override
    public Weighting weighting() {
        return Weighting.EVEN;
    }

    @Override
    public double toCome(Period period) {
        return lastYear.perSecond() * Weighting.EVEN.seconds(period);
    }

    @Override
    public double factorToCome() {
        return lastYear.damage() > 0 ? lastYear.factored() / lastYear.damage() : factor();
    }

    @Override
    double usualSpread(double seconds) {
        return Math.max(RateScatter.byLength(lastYear.seconds()), scatter.spread(seconds));
    }

    @Override
    public double spreadOfPast(double seconds) {
        return Math.max(RateScatter.byLength(Times.seconds(whole.covered())), scatter.spread(seconds));
    }

    @Override
    public String source() {
        return "The rope's own mean rate, from " + Words.duration(Times.seconds(whole.covered())) + " of usable data";
    }

    @Override
    public String uncertainty() {
        return "From how far a record of this length strays from the long-term rate";
    }

    @Override
    List<String> basis() {
        return List.of("The rate rests on " + Words.duration(lastYear.seconds())
                + " of usable data, whose loading is taken to go on. No seasons are fitted.");
    }
}
