package org.ropetwin.core.fatigue.rate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.TwinState;

/** The rate that a rope's own record shows: by its seasons where it has them and they can be fitted, and else steady. */
public abstract sealed class OwnRate implements DamageRate permits SteadyRate, SeasonalRate {
    /** The ranges were found with damage that goes as the cube of the waves. */
    private static final double CUBE = 3;

    final Days.Sums whole;
    final LastYear lastYear;
    final RateScatter scatter;
    private final @Nullable RecentRise recentRise;

    /** What the closed days give to the last year. */
    record Closed(
            LastYear sums, RateScatter scatter, @Nullable RecentRise rise) {}

    OwnRate(Days.Sums whole, LastYear lastYear, Closed closed) {
        scatter = closed.scatter();
        recentRise = closed.rise();
        this.whole = whole;
        this.lastYear = lastYear;
    }

    /** Empty if no time was usably measured. {@code name} tells this record from the twin's others, and starts with the name of the rope that it is for. */
    public static Optional<DamageRate> of(TwinState state, String name, DailyDamage days) {
        Days.Sums whole = days.sums();
        if (whole.covered() == 0) {
            return Optional.empty();
        }
        SeasonsSection.Choice choice = SeasonsSection.of(state.asset());
        SeasonalRecord seasons = choice.seasons() == null
                ? null
                : state.<Optional<SeasonalRecord>>remember("seasons " + name, days.closed(), () -> {
                            double steepness = Math.max(1, slope(state, name) / CUBE);
                            return choice.at(steepness)
                                    .flatMap(prior -> SeasonalRecord.of(days.closed(), prior, steepness));
                        })
                        .orElse(null);
        Day open = days.open() != null && days.open().covered() > 0 ? days.open() : null;
        long today = open == null ? Times.DAWN : Times.floor(open.to(), Times.DAY);
        Closed closed = state.remember(
                "last year " + name, List.of(days.closed(), today), () -> closed(days.closed(), today, seasons));
        LastYear lastYear = open == null ? closed.sums() : closed.sums().plus(open, 1, seasons);
        return Optional.of(
                seasons == null
                        ? new SteadyRate(whole, lastYear, closed)
                        : new SeasonalRate(whole, lastYear, closed, seasons, open));
    }

    /** Of the S-N curve of the rope that the record is for; 0 if its name tells of none. */
    private static double slope(TwinState state, String name) {
        return state.plan().lives().stream()
                .flatMap(List::stream)
                .filter(life -> name.startsWith(life.name()))
                .map(Life::fatigue)
                .filter(Objects::nonNull)
                .mapToDouble(spec -> spec.rule().curve().slope())
                .findFirst()
                .orElse(0);
    }

    /** {@code today} is {@link Times#DAWN} if the open day has no usable time. */
    private static Closed closed(Days closed, long today, @Nullable SeasonalRecord seasons) {
        long end = today;
        for (int i = closed.list().size() - 1; i >= 0 && end == Times.DAWN; i--) {
            end = closed.list().get(i).covered() > 0 ? closed.list().get(i).to() : end;
        }
        Period year = new Period(end - LastYear.LENGTH, end);
        List<Day> days = new DailyDamage(closed, null).during(year);
        return new Closed(
                LastYear.of(days, year, seasons),
                RateScatter.of(days, year),
                end == Times.DAWN
                        ? null
                        : RecentRise.of(new DailyDamage(closed, null), end, seasons != null)
                                .orElse(null));
    }

    @Override
    public double factor() {
        return whole.usable() > 0 ? whole.usableFactored() / whole.usable() : 1;
    }

    /** The mean over the usable time of the last year that has any. */
    @Override
    public double recentPerSecond() {
        return lastYear.perSecond();
    }

    @Override
    public final List<String> notes() {
        return Stream.concat(basis().stream(), Stream.ofNullable(recentRise).map(RecentRise::note))
                .toList();
    }

    abstract List<String> basis();

    @Override
    public final double spread(double seconds) {
        double usual = usualSpread(seconds);
        if (recentRise == null) {
            return usual;
        }
        long span = Math.max(Times.SECOND, Times.ofSeconds(seconds));
        return Math.max(
                usual,
                recentRise.perSecond()
                        * Times.seconds(span)
                        / toCome(new Period(recentRise.end(), recentRise.end() + span)));
    }

    /** If the loads stay of the kind that the record shows. */
    abstract double usualSpread(double seconds);
}
