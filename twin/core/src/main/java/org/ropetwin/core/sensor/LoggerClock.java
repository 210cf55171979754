package org.ropetwin.core.sensor;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.signal.Misdated;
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
     * @param upload the one whose samples showed it, or 0
     * @param refused the stamps were impossible, and the readings never reached the twin
     */
    record Fault(long offset, long began, long ended, long misdated, boolean refused, int upload) {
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

    private static final Fault NONE = new Fault(0, 0, 0, 0, false, 0);

    private final Journal<Fault> faults;
    private final IntPredicate retracted;
    private long firstArrival;
    private long firstLag;
    private long lastStamp;
    private int blocks;

    /** {@code retracted} tells whether an upload is. */
    LoggerClock(Store store, String channel, long asOf, IntPredicate retracted) {
        this.retracted = retracted;
        faults = new Journal<>(store, KEY + channel + '\0', Fault.class, NONE);
        faults.rewind(asOf);
    }

    /** A fault goes with the upload that showed it. */
    private Fault latest() {
        return faults.get().upload() != 0 && retracted.test(faults.get().upload()) ? NONE : faults.get();
    }

    Optional<Fault> fault() {
        return Optional.of(latest()).filter(fault -> fault.offset() != 0);
    }

    /** How far it runs behind, while it does. */
    long lag() {
        return latest().lasts() && !latest().refused() ? Math.max(0, -latest().offset()) : 0;
    }

    void removed(Misdated.Removed removed, long recorded, long offDelay) {
        Fault fault = latest();
        faults.set(
                new Fault(
                        removed.lead(),
                        began(recorded, offDelay),
                        recorded,
                        fault.misdated() + removed.samples(),
                        false,
                        removed.upload()),
                recorded);
    }

    void refused(long stamp, long recorded, long offDelay) {
        Fault fault = latest();
        if (!(fault.lasts() && fault.refused())) {
            faults.set(
                    new Fault(stamp - recorded, began(recorded, offDelay), Times.END, fault.misdated(), true, 0),
                    recorded);
        }
    }

    /** A fault that comes again within the off-delay is the same one. */
    private long began(long recorded, long offDelay) {
        Fault fault = latest();
        return fault.offset() != 0 && recorded - fault.ended() <= offDelay ? fault.began() : recorded;
    }

    /** Takes a block that ends at {@code stamp}. It is of the present if it is no older than {@code mostLag}. */
    void arrived(long stamp, long recorded, int upload, long mostLag, long offDelay) {
        Fault fault = latest();
        long lag = recorded - stamp;
        boolean wrong = -lag > AHEAD || (lag > mostLag && isSteady(stamp, recorded));
        blocks = lag > mostLag ? blocks : 0;
        if (wrong && (!fault.lasts() || Math.abs(fault.offset() + lag) > Math.abs(fault.offset()) / 4 + AHEAD)) {
            faults.set(
                    new Fault(-lag, began(recorded, offDelay), Times.END, fault.misdated(), false, upload), recorded);
        } else if (!wrong && lag <= mostLag && fault.lasts()) {
            faults.set(
                    new Fault(
                            fault.offset(), fault.began(), recorded, fault.misdated(), fault.refused(), fault.upload()),
                    recorded);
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
