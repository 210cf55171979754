package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.util.Arrays;
import org.ropetwin.ingest.file.series.FileColumn;

/** A vector, or one line of a matrix: a channel or a time. */
final class FileVector {
    private static final int HEAD = 200;

    /** Without its unit. */
    final String label;

    final ArrayGroup group;
    final StoredArray array;
    final Attributes attributes;
    final long length;
    final long plannedLength;
    final int index;
    private final boolean down;

    String unit;
    /** The label, or the path where the label is not the only one. */
    String name;

    int number;
    /** True if nothing but its place in a matrix names it. */
    boolean unlabelled;

    FileVector(FileColumn title, ArrayGroup group, StoredArray array, Attributes attributes, boolean down, int index) {
        label = title.name();
        name = label;
        unit = title.unit();
        this.group = group;
        this.array = array;
        this.attributes = attributes;
        this.down = down;
        this.index = index;
        length = down ? array.rows() : array.columns();
        plannedLength = down ? array.plannedRows() : length;
    }

    NumberCursor open() {
        return Packing.unpacked(array.source().open(down, index), attributes);
    }

    /** The first values that are not missing. */
    double[] head() throws IOException {
        double[] values = new double[(int) Math.min(HEAD, length)];
        NumberCursor cursor = open();
        double[] found = new double[0];
        for (long left = Math.min(length, 1000L * HEAD); left > 0 && found.length == 0; left -= values.length) {
            int count = (int) Math.min(left, values.length);
            cursor.read(values, count);
            found = Arrays.stream(values, 0, count).filter(Double::isFinite).toArray();
        }
        return found;
    }

    String path() {
        return group.pathOf(label);
    }

    FileColumn column() {
        return new FileColumn(name, number, unit);
    }
}
