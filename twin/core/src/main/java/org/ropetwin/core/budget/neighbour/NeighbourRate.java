package org.ropetwin.core.budget.neighbour;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.fatigue.rate.OwnRate;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.statement.Statement.UnmeasuredTime.Neighbour;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** A neighbour's damage, day by day, scaled to this rope. Its own rate stands in for the days that it did not measure either. */
public final class NeighbourRate implements DamageRate {
    /** With this much time measured by both, the two are compared. */
    private static final long ENOUGH_IN_COMMON = 7 * Times.DAY;

    /** Our proposals for how far the scale may be out. */
    private static final double SPREAD_IF_COMPARED = 1.5;

    private static final double SPREAD_IF_ASSUMED = 3;

    private static final double SAME_SHAPE = 1.01;

    /** One of the two is there: the rate, or why there is none. */
    public record Found(@Nullable DamageRate rate, @Nullable String lacking) {}

    /** This rope's damage over the neighbour's. */
    private record Scale(double times, double spread, String how) {}

    private final String asset;
    private final DamageRate theirs;
    private final Weighting weighting;
    private final Scale scale;
    private final double factor;

    private NeighbourRate(String asset, DailyDamage days, DamageRate theirs, Scale scale, double factor) {
        this.asset = asset;
        this.theirs = theirs;
        this.scale = scale;
        this.factor = factor;
        weighting = new ByDay(days, theirs.weighting(), theirs.perSecond());
    }

    /** {@code own} are the days of the rope whose time is to be filled. */
    public static Found of(TwinState state, Life life, Days own, Neighbour neighbour) {
        NeighbourRecords.Held held = state.monitor(NeighbourRecords.class)
                .of(neighbour, life.segment())
                .orElse(null);
        if (held == null) {
            return lacking(
                    neighbour,
                    state.live
                            ? "nothing has come from it yet. Check that there is such an asset"
                            : "a replay has no other ropes");
        }
        return state.remember(
                "neighbour " + life.name() + " " + neighbour,
                List.of(own, held.last().number()),
                () -> of(state, life, own, neighbour, held));
    }

    private static Found of(TwinState state, Life life, Days own, Neighbour neighbour, NeighbourRecords.Held held) {
        Event.NeighbourDamage about = held.last().event();
        DailyDamage days = new DailyDamage(held.days(), null);
        DamageRate theirs = OwnRate.of(state, "neighbour " + neighbour, days).orElse(null);
        if (about.problem() != null || theirs == null) {
            return lacking(
                    neighbour, Objects.requireNonNullElse(about.problem(), "it has no whole day with usable samples"));
        }
        MinerRule rule = Objects.requireNonNull(life.fatigue()).rule();
        DoubleSummaryStatistics ratios =
                StandardCycles.ratios(StandardCycles.damage(rule, about.breakingLoadN()), about.perCycle());
        boolean sameShape = ratios.getCount() > 0 && ratios.getMax() <= SAME_SHAPE * ratios.getMin();
        Double given = neighbour.factor();
        Scale scale = given != null ? null : compared(own, held.days());
        if (scale == null && sameShape) {
            scale = new Scale(
                    ratios.getMax() * Objects.requireNonNullElse(given, 1.0),
                    SPREAD_IF_ASSUMED,
                    given == null
                            ? "taken to carry the same loads"
                            : "times the owner's factor of " + Words.number(given));
        }
        return scale == null
                ? lacking(
                        neighbour,
                        "its S-N curve has another shape, and "
                                + (given == null
                                        ? "the two have under a week of samples in common"
                                        : "a factor cannot allow for that"))
                : new Found(new NeighbourRate(neighbour.asset(), days, theirs, scale, rule.factored(1)), null);
    }

    private static Found lacking(Neighbour neighbour, String why) {
        return new Found(null, "the neighbour " + neighbour.asset() + ", but " + why);
    }

    /** By the days that both measured, each for as long as the one with less. */
    private static @Nullable Scale compared(Days own, Days theirs) {
        Map<Long, Day> byDate = new HashMap<>();
        theirs.list().forEach(day -> byDate.put(Times.floor(day.to(), Times.DAY), day));
        long common = 0;
        double ours = 0;
        double others = 0;
        for (Day day : own.list()) {
            Day other = byDate.get(Times.floor(day.to(), Times.DAY));
            long both = other == null ? 0 : Math.min(day.covered(), other.covered());
            if (other != null && both > 0) {
                common += both;
                ours += day.damage() * both / day.covered();
                others += other.damage() * both / other.covered();
            }
        }
        return common < ENOUGH_IN_COMMON || others == 0
                ? null
                : new Scale(
                        ours / others,
                        SPREAD_IF_COMPARED,
                        "times " + Words.number(ours / others) + ", as in the " + Words.duration(Times.seconds(common))
                                + " that both measured");
    }

    /** In seconds at the neighbour's mean rate. */
    private record ByDay(DailyDamage days, Weighting otherwise, double perSecond) implements Weighting {
        @Override
        public double seconds(Period period) {
            double seconds = otherwise.seconds(period);
            for (Day day : perSecond > 0 ? days.during(period) : List.<Day>of()) {
                Period part = new Period(day.from(), day.to()).within(period);
                if (!part.isEmpty()) {
                    seconds += day.shareIn(period) * day.damage() / perSecond
                            - otherwise.seconds(part) * day.covered() / (day.to() - day.from());
                }
            }
            return Math.max(0, seconds);
        }
    }

    @Override
    public double perSecond() {
        return scale.times() * theirs.perSecond();
    }

    @Override
    public Weighting weighting() {
        return weighting;
    }

    @Override
    public double factor() {
        return factor;
    }

    @Override
    public double toCome(Period period) {
        return scale.times() * theirs.toCome(period);
    }

    @Override
    public double spread(double seconds) {
        return withScale(theirs.spread(seconds));
    }

    @Override
    public double spreadOfPast(double seconds) {
        return withScale(theirs.spreadOfPast(seconds));
    }

    private double withScale(double spread) {
        return Math.exp(Math.hypot(Math.log(scale.spread()), Math.log(spread)));
    }

    @Override
    public String source() {
        return "The neighbour " + asset + ", " + scale.how();
    }

    @Override
    public String uncertainty() {
        return "The scale is taken to hold within a factor of " + Words.number(scale.spread())
                + ", which is our proposal; the length of the neighbour's record adds to that";
    }
}
