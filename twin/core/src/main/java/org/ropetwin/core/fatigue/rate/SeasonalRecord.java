package org.ropetwin.core.fatigue.rate;

import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.mechanics.seasons.SeasonalDamage;
import org.ropetwin.mechanics.seasons.Seasons;

/** The seasons that a rope's closed days show. As a weighting it averages 1 over a year, and equals only itself. */
final class SeasonalRecord implements DamageRate.Weighting {
    /** Seasons are fitted once the weather of so many days has been seen. */
    static final double LEAST_DAYS = 7;

    /** Stated seasons are in doubt when the record's own lie so many deviations from them. */
    private static final double DOUBT_DEVIATIONS = 3;

    /** No season hides in a gap this short. */
    private static final long BRIDGED = 30 * Times.DAY;

    /** Beyond a slope of 4, only a record's own scatter widens its range further. Our choice. */
    private static final double MOST_STEEPNESS = 4 / 3.0;

    private final SeasonalDamage damage;
    private final Weeks weeks;
    private final double meanPerSecond;
    private final long end;
    private final double weightedSeconds;
    private final boolean stated;
    private final double leastSpread;
    private final String description;

    /** Empty if the days are too few, or did no damage. {@code steepness} is the S-N curve's slope over 3, and at least 1. */
    static Optional<SeasonalRecord> of(Days closed, Seasons prior, double steepness) {
        List<Day> usable =
                closed.list().stream().filter(day -> day.covered() > 0).toList();
        Weeks weeks = new Weeks(usable);
        // Half a day is spared for the first, which seldom starts at midnight.
        if (usable.stream().mapToDouble(weeks::daysSeen).sum() < LEAST_DAYS - 0.5) {
            return Optional.empty();
        }
        List<SeasonalDamage.Week> record = weeks.of(usable);
        return record.stream().anyMatch(week -> week.perSecond() >= Double.MIN_NORMAL)
                ? Optional.of(new SeasonalRecord(usable, weeks, record, prior, steepness))
                : Optional.empty();
    }

    private SeasonalRecord(
            List<Day> usable, Weeks weeks, List<SeasonalDamage.Week> record, Seasons prior, double steepness) {
        this.weeks = weeks;
        damage = SeasonalDamage.fit(record, prior);
        meanPerSecond = damage.fitted(0, Times.YEAR_SECONDS) / Times.YEAR_SECONDS;
        end = usable.get(usable.size() - 1).to();
        weightedSeconds = usable.stream().mapToDouble(this::covered).sum();
        stated = prior.ratio() > 1 || prior.deviation() < Seasons.UNKNOWN.deviation();
        // With the seasons given, a short record has no need to show them.
        leastSpread = Math.pow(
                RateScatter.byLength(stated ? Times.YEAR_SECONDS : Times.seconds(reach(usable))),
                Math.min(steepness, MOST_STEEPNESS));
        description = "Damage is taken to follow the seasons, by a model that is our proposal. "
                + (stated ? "From the asset's seasons and the record together" : "By the record so far") + ", it "
                + words(damage.seasons()) + "." + (stated ? doubt(record, prior) : "");
    }

    /** How much of the calendar the days tell of. */
    private static long reach(List<Day> usable) {
        long reach = 0;
        long previous = usable.get(0).from();
        for (Day day : usable) {
            reach += day.to() - day.from() + Math.min(BRIDGED, day.from() - previous);
            previous = day.to();
        }
        return reach;
    }

    private static String doubt(List<SeasonalDamage.Week> record, Seasons prior) {
        Seasons shown = SeasonalDamage.fit(record, Seasons.UNKNOWN).seasons();
        double apart = Math.hypot(shown.cosine() - prior.cosine(), shown.sine() - prior.sine());
        return apart > DOUBT_DEVIATIONS * Math.hypot(shown.deviation(), prior.deviation())
                ? " The record does not agree with the asset's seasons: by itself it " + words(shown)
                        + ". Correct seasons."
                : "";
    }

    private static String words(Seasons seasons) {
        double ratio = Math.round(10 * seasons.ratio()) / 10.0;
        return ratio == 1
                ? "is even through the year"
                : "peaks about " + SeasonsSection.peak(seasons) + ", at " + Words.number(ratio)
                        + " times the rate of half a year later";
    }

    @Override
    public double seconds(Period period) {
        return damage.fitted(Times.seconds(period.from()), Times.seconds(period.to())) / meanPerSecond;
    }

    /** A day's usable seconds, weighted by their season. */
    double covered(Day day) {
        return day.covered() == 0
                ? 0
                : seconds(new Period(day.from(), day.to())) * day.covered() / (day.to() - day.from());
    }

    /** The same for all the closed days. */
    double covered() {
        return weightedSeconds;
    }

    double daysSeen(Day day) {
        return weeks.daysSeen(day);
    }

    /** Of the last day that was usably measured. */
    long end() {
        return end;
    }

    SeasonalDamage.Prediction predict(Period period) {
        return damage.predict(Times.seconds(period.from()), Times.seconds(period.to()));
    }

    /** How far the long-term rate may be from that of any record so long. */
    double leastSpread() {
        return leastSpread;
    }

    boolean isStated() {
        return stated;
    }

    String description() {
        return description;
    }
}
