package org.ropetwin.core.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what {@link ByteWriter} wrote. */
public final class ByteReader {
    private final byte[] buffer;
    private int at;

    public ByteReader(byte[] bytes) {
        buffer = bytes;
    }

    /** Reads the format version that leads every stored record, and refuses a later one. */
    public ByteReader format(String what, int known) {
        version(what, known);
        return this;
    }

    /** The same, for a record whose layout depends on its version. */
    public int version(String what, int known) {
        long found = number();
        if (found > known) {
            throw new NewerFormatException(what, found, known);
        }
        return (int) found;
    }

    public boolean hasMore() {
        return at < buffer.length;
    }

    public long number() {
        long zigzag = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = next();
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
    }

    public int count() {
        return Math.toIntExact(number());
    }

    public double real() {
        long bits = 0;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            bits |= (buffer[at++] & 0xFFL) << shift;
        }
        return Double.longBitsToDouble(bits);
    }

    public double[] reals() {
        double[] values = new double[count()];
        int length = values.length * Double.BYTES;
        ByteBuffer.wrap(buffer, at, length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        at += length;
        return values;
    }

    public byte[] bytes() {
        byte[] bytes = new byte[count()];
        System.arraycopy(buffer, at, bytes, 0, bytes.length);
        at += bytes.length;
        return bytes;
    }

    public int position() {
        return at;
    }

    /** All that has been read since a {@link #position}. */
    public byte[] since(int position) {
        return Arrays.copyOfRange(buffer, position, at);
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    byte next() {
        return buffer[at++];
    }
}
