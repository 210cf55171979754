package org.ropetwin.core.fatigue.rate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.mechanics.seasons.SeasonalDamage;

/** The fitted seasons, at the level that gives the measured time its measured damage. */
final class SeasonalRate extends OwnRate {
    private final SeasonalRecord seasons;
    private final double perSecond;

    /** The last year's level. A fit to many years would hide a load that has risen for good. */
    private final double leastToCome;

    SeasonalRate(Days.Sums whole, LastYear lastYear, Closed closed, SeasonalRecord seasons, @Nullable Day open) {
        super(whole, lastYear, closed);
        this.seasons = seasons;
        perSecond = whole.usable() / (seasons.covered() + (open == null ? 0 : seasons.covered(open)));
        leastToCome = lastYear.daysSeen() < SeasonalRecord.LEAST_DAYS
                ? perSecond
                : Math.max(perSecond, lastYear.damage() / lastYear.weightedSeconds());
    }

    @Override
    public double perSecond() {
        return perSecond;
    }

    @Override
    public Weighting weighting() {
        return seasons;
    }

    @Override
    public double toCome(Period period) {
        return Math.max(seasons.predict(period).median(), leastToCome * seasons.seconds(period));
    }

    @Override
    double usualSpread(double seconds) {
        // A rise that weather seldom gives is another load, of which the years before say little.
        return Math.max(
                widened(seasons.predict(next(seconds)), 1),
                rise() > seasons.leastSpread() ? scatter.spread(seconds) : 1);
    }

    /** A short gap may lie in any season. */
    @Override
    public double spreadOfPast(double seconds) {
        return Math.max(aboutFit(next(seconds)), seconds < Times.YEAR_SECONDS ? aboutFit(next(Times.YEAR_SECONDS)) : 1);
    }

    /** The best fit lies below the median, so a range about it must be that much wider. */
    private double aboutFit(Period period) {
        SeasonalDamage.Prediction prediction = seasons.predict(period);
        return widened(prediction, Math.max(1, prediction.median() / (perSecond * seasons.seconds(period))));
    }

    /**
     * A calm record has both a low rate and little scatter, so the fit trusts it too far. No record is taken to know the
     * long-term rate better than measured waves of its length did.
     */
    private double widened(SeasonalDamage.Prediction prediction, double offCentre) {
        return Math.max(
                offCentre * prediction.spread(),
                Math.exp(Math.hypot(Math.log(seasons.leastSpread()), Math.log(prediction.weatherSpread()))));
    }

    private Period next(double seconds) {
        return new Period(seasons.end(), seasons.end() + Math.max(Times.SECOND, Times.ofSeconds(seconds)));
    }

    private double rise() {
        return leastToCome / perSecond;
    }

    @Override
    public String source() {
        return (seasons.isStated() ? "The asset's seasons and the rope's own" : "The rope's own seasons") + ", from "
                + Words.duration(Times.seconds(whole.covered())) + " of usable data";
    }

    @Override
    public String uncertainty() {
        return "From the seasons not yet seen, storms, and years that differ, by a model that is our proposal";
    }

    @Override
    List<String> basis() {
        List<String> notes = new ArrayList<>();
        notes.add("The rate rests on " + Words.duration(Times.seconds(whole.covered())) + " of usable data.");
        notes.add(seasons.description());
        if (rise() >= 1.1) {
            notes.add("The last year did " + Words.number(Math.round(10 * rise()) / 10.0)
                    + " times the damage of the record's mean year, and is taken to go on.");
        }
        return notes;
    }
}
