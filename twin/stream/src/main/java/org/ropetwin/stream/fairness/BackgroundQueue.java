package org.ropetwin.stream.fairness;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * The twins of a task that have background work. Deferred events and recounts get half of the time each, so a rope that was
 * deferred for a moment does not wait for a whole fleet to recount. Within each kind, twins take one step in turn.
 */
public final class BackgroundQueue<T> {
    public enum Work {
        NONE,
        DEFERRED_EVENTS,
        RECOUNT
    }

    private final Set<T> deferring = new LinkedHashSet<>();
    private final Set<T> recounting = new LinkedHashSet<>();

    /** How much longer deferred events have had than recounts, while both waited. */
    private long leadMicros;

    /** A twin keeps its place while its kind of work stays the same. */
    public void set(T twin, Work work) {
        keep(deferring, twin, work == Work.DEFERRED_EVENTS);
        keep(recounting, twin, work == Work.RECOUNT);
    }

    private void keep(Set<T> twins, T twin, boolean wanted) {
        if (wanted) {
            twins.add(twin);
        } else {
            twins.remove(twin);
        }
    }

    public boolean isEmpty() {
        return deferring.isEmpty() && recounting.isEmpty();
    }

    /** Gives the next twin one step, which returns the microseconds that it took and may {@link #set} that twin. */
    public void step(ToLongFunction<T> step) {
        boolean contested = !deferring.isEmpty() && !recounting.isEmpty();
        boolean events = contested ? leadMicros <= 0 : recounting.isEmpty();
        Set<T> twins = events ? deferring : recounting;
        T twin = twins.iterator().next();
        twins.remove(twin);
        twins.add(twin);
        long took = Math.max(1, step.applyAsLong(twin));
        leadMicros = contested ? leadMicros + (events ? took : -took) : 0;
    }
}
