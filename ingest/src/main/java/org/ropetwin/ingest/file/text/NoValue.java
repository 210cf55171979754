package org.ropetwin.ingest.file.text;

/**
 * Why a value is missing. Each reason is a NaN with bits of its own, so that it stays with its sample through batches and
 * sorting at no cost, and is counted once however often the sample comes.
 */
public enum NoValue {
    /** Marked as bad or uncertain, or replaced by a historian's state. */
    BAD_QUALITY(1),
    /** Beyond the range of the instrument, or too wide for its column. */
    OVERRANGE(2),
    /** Neither a plain number nor a known way to write none. The reader must settle it. */
    UNREAD(3);

    private final long bits;
    private final double mark;

    NoValue(int code) {
        bits = 0x7FF8_0000_5EA5_0000L + code;
        mark = Double.longBitsToDouble(0x7FF8_0000_5EA5_0000L + code);
    }

    public double mark() {
        return mark;
    }

    public boolean marks(double value) {
        return Double.doubleToRawLongBits(value) == bits;
    }
}
