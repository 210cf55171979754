package org.ropetwin.ingest.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** What the readers of binary formats share. */
final class Binary {
    private Binary() {}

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

    /** Fills the buffer to its limit and leaves it ready to be read. */
    static void readFully(FileChannel file, ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            if (file.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        buffer.flip();
    }

    static double checked(Input input, Column column, long row, double value) {
        if (Math.abs(value) > Limits.VALUE) {
            throw input.problem(
                    "row " + row + " of '" + column.name() + "' is infinite. Correct the run that wrote it");
        }
        return value;
    }

    static long micros(Input input, long row, double seconds) {
        if (!(Math.abs(seconds * 1e6) < Limits.TIME_MICROS)) {
            throw input.problem("row " + row + " has the time " + seconds + " s, so the file is damaged");
        }
        return Math.round(seconds * 1e6);
    }
}
