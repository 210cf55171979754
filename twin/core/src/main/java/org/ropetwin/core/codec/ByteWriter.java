package org.ropetwin.core.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Builds a stored record. {@link ByteReader} reads it back. */
public final class ByteWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);

    /** A whole number in as few bytes as its size needs: zigzag, then seven bits to a byte. */
    public ByteWriter number(long value) {
        ByteBuffer out = room(10);
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
        return this;
    }

    public ByteWriter real(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public ByteWriter reals(double[] values) {
        ByteBuffer out = number(values.length).room(values.length * Double.BYTES);
        out.asDoubleBuffer().put(values);
        out.position(out.position() + values.length * Double.BYTES);
        return this;
    }

    public ByteWriter bytes(byte[] bytes) {
        number(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    public ByteWriter text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.max(2 * buffer.capacity(), buffer.position() + bytes + 64);
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
        return buffer;
    }

    public byte[] toArray() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
