package org.ropetwin.ingest.file.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.series.FileColumn;

/** What the readers of binary formats share. */
final class BinaryValues {
    private BinaryValues() {}

    static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static ByteBuffer read(InputStream in, int size) throws IOException {
        byte[] bytes = in.readNBytes(size);
        if (bytes.length < size) {
            throw new EOFException();
        }
        return littleEndian(bytes);
    }

    static double checked(Input input, FileColumn column, long row, double value) {
        if (Math.abs(value) > FileLimits.VALUE) {
            throw input.problem(
                    "row " + row + " of '" + column.name() + "' is infinite. Correct the run that wrote it");
        }
        return value;
    }

    static long micros(Input input, long row, double seconds) {
        if (!(Math.abs(seconds * 1e6) < FileLimits.TIME_MICROS)) {
            throw input.problem("row " + row + " has the time " + seconds + " s, so the file is damaged");
        }
        return Math.round(seconds * 1e6);
    }
}
