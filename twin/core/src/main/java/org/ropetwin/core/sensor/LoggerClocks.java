package org.ropetwin.core.sensor;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Misdated;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.view.Severity;

/** Holds the time stamps of each channel against their arrival, and takes out samples that a clock misdated. */
final class LoggerClocks implements Monitor {
    private final TwinState twin;
    private final Map<String, LoggerClock> clocks = new HashMap<>();

    LoggerClocks(TwinState twin) {
        this.twin = twin;
    }

    LoggerClock of(String channel) {
        return clocks.computeIfAbsent(
                channel,
                name -> new LoggerClock(
                        twin.store(),
                        name,
                        twin.asOf(),
                        upload -> twin.plan().receipts().withdrawn().uploads().contains(upload)));
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.ImpossibleTime refused && twin.defined()) {
            of(refused.channel())
                    .refused(refused.stamp(), recorded, twin.asset().limits().offDelay());
        }
    }

    @Override
    public void beforeReadings(Signal signal, Samples samples, long recorded, int upload, Runnable judge) {
        if (!twin.live) {
            return;
        }
        Limits limits = twin.asset().limits();
        LoggerClock clock = of(signal.channel());
        OptionalLong beyond = signal.misdated().shownBy(samples, recorded);
        if (beyond.isPresent()) {
            // Their values were real, whatever their times, so an overload among them waits for a person.
            judge.run();
            twin.alerts.expectCorrection(Severity.CRITICAL, recorded);
            Misdated.Removed removed = signal.misdated().remove(samples, recorded, beyond.getAsLong());
            clock.removed(removed, recorded, limits.offDelay());
            twin.monitors().forEach(monitor -> monitor.samplesRemoved(signal, removed.period()));
        }
        long silentAfter = ChannelFigures.silentAfter(twin.asset().channel(signal.channel()), signal);
        clock.arrived(
                samples.times()[samples.size() - 1],
                recorded,
                upload,
                Math.min(silentAfter, limits.lateAfter()),
                limits.offDelay());
    }
}
