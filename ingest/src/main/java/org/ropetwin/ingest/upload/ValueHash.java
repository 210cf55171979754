package org.ropetwin.ingest.upload;

import java.util.HexFormat;
import org.ropetwin.core.Times;

/**
 * A hash of a column's values without their times, so that a file is known again when it is saved anew or read in another
 * zone. Ledgers hold these, so it must never change.
 */
final class ValueHash {
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
    private static final int FEWEST_CHANGES = 3;

    private long hash;
    private long count;
    private long changes;
    private float previous;
    private long first = Times.END;
    private long last = Times.DAWN;

    /** Seven digits of the value count, since a spreadsheet or another unit may change the rest. */
    void add(long time, double value) {
        first = Math.min(first, time);
        last = Math.max(last, time);
        if (!Double.isNaN(value)) {
            float rounded = (float) value + 0f;
            changes += count > 0 && rounded != previous ? 1 : 0;
            previous = rounded;
            hash = Long.rotateLeft((hash ^ Float.floatToIntBits(rounded)) * MULTIPLIER, 29) + 1;
            count++;
        }
    }

    /** A flat column is like many others, and tells nothing about its file. */
    boolean varies() {
        return changes >= FEWEST_CHANGES;
    }

    long count() {
        return count;
    }

    long first() {
        return first;
    }

    long last() {
        return last;
    }

    String text() {
        return HexFormat.of().toHexDigits(hash);
    }
}
