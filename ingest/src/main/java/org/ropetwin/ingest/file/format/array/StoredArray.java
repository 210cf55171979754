package org.ropetwin.ingest.file.format.array;

import org.jspecify.annotations.Nullable;

/**
 * A vector or matrix of numbers, not yet read.
 *
 * @param plannedRows more than {@code rows} if the file was cut short in this vector
 * @param whole true for integers, which may be a converter's raw counts
 * @param ownTime the times of this vector alone, where the format has them
 */
public record StoredArray(
        String name,
        long rows,
        long columns,
        long plannedRows,
        boolean whole,
        Attributes attributes,
        Source source,
        @Nullable StoredArray ownTime) {
    public interface Source {
        /** Reads down the column {@code index}, or else along that row. */
        NumberCursor open(boolean down, int index);
    }

    public StoredArray(String name, long rows, long columns, boolean whole, Attributes attributes, Source source) {
        this(name, rows, columns, rows, whole, attributes, source, null);
    }
}
