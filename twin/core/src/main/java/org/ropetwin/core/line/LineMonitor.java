package org.ropetwin.core.line;

import java.util.Optional;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;

/** Sends a line's mean tensions to its structure, and keeps what the structure says about drops in them. */
final class LineMonitor implements Monitor {
    final Drops drops;
    final Journal<Event.MeansHeld> held;
    private final TwinState twin;
    private final MeanTensionFeed loads;

    LineMonitor(TwinState twin) {
        this.twin = twin;
        loads = new MeanTensionFeed(twin.store());
        drops = new Drops(twin.store(), twin.asOf());
        held = twin.journal(Key.MEANS_HELD, Event.MeansHeld.class, new Event.MeansHeld(null));
    }

    private boolean isLine(Signal signal) {
        return measured().filter(signal::equals).isPresent();
    }

    /** An estimate takes the line to be whole, so it cannot show that it has parted. */
    private Optional<Signal> measured() {
        return twin.lineSignal()
                .filter(signal -> !twin.asset().channel(signal.channel()).isEstimated());
    }

    @Override
    public void planChanged() {
        measured().ifPresent(signal -> loads.use(twin.asset(), signal));
    }

    @Override
    public void afterReadings(Signal signal, Samples samples, long lastBefore, Effects out) {
        if (isLine(signal)) {
            loads.added(twin.asset(), signal, samples, lastBefore).ifPresent(out::loaded);
        }
    }

    @Override
    public void samplesRemoved(Signal signal, Period period) {
        if (isLine(signal)) {
            loads.changed(new Period(Math.min(signal.last(), period.from()), period.to()));
        }
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.TensionDrop drop) {
            drops.take(drop, recorded);
        } else if (event instanceof Event.MeansHeld news) {
            held.set(news, recorded);
        }
    }

    @Override
    public boolean hasWork() {
        return loads.owes() && measured().isPresent();
    }

    @Override
    public void beforeJudging(Effects out) {
        if (hasWork()) {
            out.loaded(loads.next(twin.asset(), twin.lineSignal().orElseThrow()));
        }
    }
}
