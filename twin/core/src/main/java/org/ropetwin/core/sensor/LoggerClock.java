package org.ropetwin.core.sensor;

import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Journal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;

/** Holds one channel's time stamps against the times that they arrive. */
final class LoggerClock {
    private static final String KEY = Key.CLOCK_FAULT.prefix;

    /** A block may end this far in the future without remark. */
    private static final long AHEAD = 5 * Times.MINUTE;

    // A stream is steady once its lag has stayed nearly the same for so many blocks and so long. A back-fill catches
    // up.
    private static final int STEADY_BLOCKS = 3;
    private static final long STEADY_FOR = 3 * Times.SECOND;

    /**
     * The latest fault.
     *
     * @param offset of the stamps from the true time; 0 if there has never been a fault
     * @param ended {@link Times#END} while it lasts
     * @param misdated the samples that have been taken out for this fault and all before it
     * @param refused the stamps were impossible, and the readings never reached the twin
     */
    record Fault(long offset, long began, long ended, long misdated, boolean refused) {
        boolean lasts() {
            return ended == Times.END;
        }

        String describe(String channel) {
            String by = Words.duration(Times.seconds(Math.abs(offset)));
            if (refused) {
                return "The clock of " + channel + (lasts() ? " is " : " was ") + by
                        + (offset < 0 ? " behind" : " ahead") + ", so readings were refused";
            }
            return offset < 0
                    ? "The clock of " + channel + " is " + by + " behind, or its readings take that long to come"
                    : "The clock of " + channel + (lasts() ? " is " : " was ") + by + " ahead"
                            + (misdated == 0 ? "" : "; " + Words.count(misdated, "misdated sample") + " kept aside");
        }
    }

    private final Journal<Fault> faults;
    private long firstArrival;
    private long firstLag;
    private long lastStamp;
    private int blocks;

    LoggerClock(Store store, String channel, long asOf) {
        faults = new Journal<>(store, KEY + channel + '\0', Fault.class, new Fault(0, 0, 0, 0, false));
        faults.rewind(asOf);
    }

    Optional<Fault> fault() {
        return Optional.of(faults.get()).filter(fault -> fault.offset() != 0);
    }

    /** How far it runs behind, while it does. */
    long lag() {
        return faults.get().lasts() && !faults.get().refused()
                ? Math.max(0, -faults.get().offset())
                : 0;
    }

    void removed(Signal.Removed removed, long recorded, long offDelay) {
        Fault fault = faults.get();
        faults.set(
                new Fault(
                        removed.lead(),
                        began(recorded, offDelay),
                        recorded,
                        fault.misdated() + removed.samples(),
                        false),
                recorded);
    }

    void refused(long stamp, long recorded, long offDelay) {
        Fault fault = faults.get();
        if (!(fault.lasts() && fault.refused())) {
            faults.set(
                    new Fault(stamp - recorded, began(recorded, offDelay), Times.END, fault.misdated(), true),
                    recorded);
        }
    }

    /** A fault that comes again within the off-delay is the same one. */
    private long began(long recorded, long offDelay) {
        Fault fault = faults.get();
        return fault.offset() != 0 && recorded - fault.ended() <= offDelay ? fault.began() : recorded;
    }

    /** Takes a block that ends at {@code stamp}. It is of the present if it is no older than {@code mostLag}. */
    void arrived(long stamp, long recorded, long mostLag, long offDelay) {
        Fault fault = faults.get();
        long lag = recorded - stamp;
        boolean wrong = -lag > AHEAD || (lag > mostLag && isSteady(stamp, recorded));
        blocks = lag > mostLag ? blocks : 0;
        if (wrong && (!fault.lasts() || Math.abs(fault.offset() + lag) > Math.abs(fault.offset()) / 4 + AHEAD)) {
            faults.set(new Fault(-lag, began(recorded, offDelay), Times.END, fault.misdated(), false), recorded);
        } else if (!wrong && lag <= mostLag && fault.lasts()) {
            faults.set(new Fault(fault.offset(), fault.began(), recorded, fault.misdated(), fault.refused()), recorded);
        }
    }

    private boolean isSteady(long stamp, long recorded) {
        long elapsed = recorded - firstArrival;
        long drift = Math.abs(recorded - stamp - firstLag);
        boolean follows = blocks > 0 && stamp > lastStamp && drift <= Times.SECOND + elapsed / 4;
        lastStamp = stamp;
        blocks = follows ? blocks + 1 : 1;
        boolean steady = follows && blocks >= STEADY_BLOCKS && elapsed >= STEADY_FOR && drift <= elapsed / 4;
        if (steady || !follows) {
            firstArrival = recorded;
            firstLag = recorded - stamp;
            blocks = 1;
        }
        return steady;
    }
}
