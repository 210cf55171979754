package org.ropetwin.core.fatigue.daily;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;

/** Keeps a table of days for each rope. It knows how far each is true to the samples, and catches up a little at each tick. */
public abstract class DayKeeper implements Monitor {
    /**
     * The stored days of a rope before {@code until}, the start of a day, are true to its samples.
     *
     * @param channel what they come from, if that is one channel
     */
    public record Kept(@Nullable String channel, long fingerprint, long until) {}

    record Index(Map<String, Kept> ropes) {}

    protected final TwinState twin;
    private final Key index;
    private final int daysPerTick;
    private @Nullable Map<String, Kept> ropes;
    private int allowance = Integer.MAX_VALUE;
    private boolean behind;

    /** {@code daysPerTick} should take a few tens of milliseconds, so that a long back-fill holds up no other rope. */
    protected DayKeeper(TwinState twin, Key index, int daysPerTick) {
        this.twin = twin;
        this.index = index;
        this.daysPerTick = daysPerTick;
    }

    @Override
    public final void beforeJudging(Effects out) {
        allowance = twin.live ? daysPerTick : Integer.MAX_VALUE;
        behind = false;
    }

    @Override
    public final boolean hasWork() {
        return behind;
    }

    /** By the name of the rope. */
    protected final Map<String, Kept> kept() {
        return Collections.unmodifiableMap(ropes());
    }

    protected final void keep(String rope, Kept kept) {
        ropes().put(rope, kept);
        save();
    }

    protected final void forget(String rope) {
        ropes().remove(rope);
        save();
    }

    /** The days of some ropes are no longer true from the start of a period. */
    protected final void cutBack(Period changed, Predicate<Kept> affected) {
        long day = Math.max(Times.DAWN, Times.floor(changed.from(), Times.DAY));
        boolean any = false;
        for (Map.Entry<String, Kept> rope : ropes().entrySet()) {
            Kept was = rope.getValue();
            if (day < was.until() && affected.test(was)) {
                rope.setValue(new Kept(was.channel(), was.fingerprint(), day));
                any = true;
            }
        }
        if (any) {
            save();
        }
    }

    /** Takes as many steps as this tick allows, and tells how far they got. A step tells that too, and must {@link #spend} its days. */
    protected final long catchUp(long from, long wanted, LongUnaryOperator step) {
        BooleanSupplier mayRead = twin.outage.fileAllowance();
        long until = from;
        while (until < wanted && allowance > 0 && mayRead.getAsBoolean()) {
            until = step.applyAsLong(until);
        }
        behind |= until < wanted;
        return until;
    }

    protected final void spend(int days) {
        allowance -= days;
    }

    private Map<String, Kept> ropes() {
        if (ropes == null) {
            ropes = new TreeMap<>(Stored.get(twin.store(), index.prefix, Index.class)
                    .map(Index::ropes)
                    .orElse(Map.of()));
        }
        return ropes;
    }

    private void save() {
        twin.store().putPassing(index.prefix, Stored.bytes(new Index(ropes())));
    }
}
