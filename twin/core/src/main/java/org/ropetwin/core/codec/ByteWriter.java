package org.ropetwin.core.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Builds a stored record. {@link ByteReader} reads it back. */
public final class ByteWriter {
    // Not a ByteBuffer, whose layers cost several times the work itself until they are compiled.
    private byte[] buffer = new byte[256];
    private int size;

    /** A whole number in as few bytes as its size needs: zigzag, then seven bits to a byte. */
    public ByteWriter number(long value) {
        room(10);
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            buffer[size++] = (byte) (rest | 0x80);
        }
        buffer[size++] = (byte) rest;
        return this;
    }

    /** The low byte first. */
    public ByteWriter real(double value) {
        room(Double.BYTES);
        long bits = Double.doubleToRawLongBits(value);
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            buffer[size++] = (byte) (bits >>> shift);
        }
        return this;
    }

    public ByteWriter reals(double[] values) {
        int length = values.length * Double.BYTES;
        number(values.length).room(length);
        ByteBuffer.wrap(buffer, size, length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .put(values);
        size += length;
        return this;
    }

    public ByteWriter bytes(byte[] bytes) {
        number(bytes.length).room(bytes.length);
        System.arraycopy(bytes, 0, buffer, size, bytes.length);
        size += bytes.length;
        return this;
    }

    public ByteWriter text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /** There must be {@link #room} for it. */
    void put(byte value) {
        buffer[size++] = value;
    }

    void room(int bytes) {
        if (buffer.length - size < bytes) {
            buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, size + bytes));
        }
    }

    /** A record that ends in a long array fills its buffer exactly, which saves a copy. */
    public byte[] toArray() {
        return size == buffer.length ? buffer : Arrays.copyOf(buffer, size);
    }
}
