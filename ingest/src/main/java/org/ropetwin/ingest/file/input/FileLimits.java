package org.ropetwin.ingest.file.input;

/** Bounds far above real use, past which a file is refused instead of filling the memory or the disk. */
public final class FileLimits {
    public static final int LINE_BYTES = 1 << 20;
    public static final int COLUMNS = 16_384;
    static final int FILES = 100_000;
    public static final int TABLE_ROWS = 100_000;
    public static final long TABLE_BYTES = 64L << 20;
    static final int ZIP_DEPTH = 3;
    static final long UNPACKED_BYTES = 64L << 30;

    /** Past {@link #FREELY_UNPACKED_BYTES}, packed data may grow by this factor at most. */
    static final int UNPACKED_RATIO = 500;

    static final long FREELY_UNPACKED_BYTES = 64L << 20;

    /** About the year 11,000, which leaves room to add and subtract times without overflow. */
    public static final double TIME_MICROS = 2.8e17;

    /** Ranges are raised to powers of up to about 20, and must stay finite as differences. */
    public static final double VALUE = 1e300;

    private FileLimits() {}
}
