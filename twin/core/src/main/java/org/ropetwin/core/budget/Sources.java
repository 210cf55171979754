package org.ropetwin.core.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.neighbour.NeighbourRate;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.fatigue.rate.OwnRate;
import org.ropetwin.core.ledger.DesignDamage;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.statement.Statement.UnmeasuredTime;
import org.ropetwin.core.statement.Statement.UnmeasuredTime.Source;

/** What one rope's damage can be estimated from, and which of them the owner has chosen for when. */
final class Sources {
    private final TwinState state;
    private final Life life;
    private final DailyDamage days;
    private final @Nullable DamageRate own;
    private final @Nullable DamageRate design;

    /** {@code days} are those of its samples and its floater's motion together. */
    Sources(TwinState state, Life life, DailyDamage days, MotionPart motion) {
        this.state = state;
        this.life = life;
        this.days = days;
        own = OwnRate.of(state, life.name(), days)
                .map(rate -> motion.bearingOn(rate, days))
                .orElse(null);
        design = DesignDamage.of(state.plan(), life).map(DesignRate::new).orElse(null);
    }

    @Nullable
    DamageRate own() {
        return own;
    }

    /** In time order, with no time left out from the given one on. */
    List<Fill> fills(long from) {
        NavigableMap<Long, Optional<UnmeasuredTime>> since = new TreeMap<>(Map.of(from, Optional.empty()));
        for (UnmeasuredTime choice : state.plan().fills()) {
            Period period = choice.period().within(new Period(from, Times.END));
            if (!period.isEmpty()
                    && (choice.segment() == null
                            || choice.segment().equals(life.segment().name()))) {
                since.put(
                        period.to(),
                        Objects.requireNonNull(since.floorEntry(period.to())).getValue());
                since.subMap(period.from(), period.to()).clear();
                since.put(period.from(), Optional.of(choice));
            }
        }
        List<Fill> fills = new ArrayList<>();
        since.headMap(Times.END).forEach((start, choice) -> {
            Period period = new Period(start, Objects.requireNonNullElse(since.higherKey(start), Times.END));
            fills.add(choice.map(chosen -> withRange(chosen(period, chosen), chosen))
                    .orElseGet(() -> byDefault(period, null)));
        });
        return fills;
    }

    private Fill byDefault(Period period, @Nullable String lacking) {
        return days.sums().covered() < LifeBudget.SHORT_RECORD && design != null
                ? new Fill(period, Source.DESIGN, design, lacking)
                : new Fill(period, Source.OWN, own, lacking);
    }

    /** The owner's range is for the source that they chose, and not for one that stands in for it. */
    private static Fill withRange(Fill fill, UnmeasuredTime choice) {
        Double times = choice.uncertainty();
        DamageRate rate = fill.rate();
        return times == null || rate == null || fill.source() != choice.source()
                ? fill
                : new Fill(fill.period(), fill.source(), new StatedSpread(rate, times), fill.lacking());
    }

    private Fill chosen(Period period, UnmeasuredTime choice) {
        return switch (choice.source()) {
            case OWN -> own == null ? byDefault(period, null) : new Fill(period, Source.OWN, own, null);
            case DESIGN ->
                design == null
                        ? byDefault(period, "the design's rate, but none has been recorded")
                        : new Fill(period, Source.DESIGN, design, null);
            case NEIGHBOUR -> {
                NeighbourRate.Found found =
                        NeighbourRate.of(state, life, days.closed(), Objects.requireNonNull(choice.neighbour()));
                yield found.rate() == null
                        ? byDefault(period, found.lacking())
                        : new Fill(period, Source.NEIGHBOUR, found.rate(), null);
            }
        };
    }

    /** For the time to come: the rope's own record if that is long enough, and else the best that there is. */
    @Nullable
    DamageRate toCome(Fill last) {
        if (days.sums().covered() >= LifeBudget.SHORT_RECORD) {
            return own;
        }
        return last.source() != Source.OWN ? last.rate() : design != null ? design : own;
    }
}
