package org.ropetwin.ingest.file.format.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a number is stored. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT32(4),
    FLOAT64(8),
    /** The 80 bits of the x87. */
    FLOAT80(10),
    /** LabVIEW's seconds and 2^-64 fractions since 1904, given as whole microseconds since 1970. */
    TIMESTAMP(16);

    public static final long SECONDS_FROM_1904_TO_1970 = 2_082_844_800L;

    public final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    public boolean whole() {
        return compareTo(FLOAT32) < 0;
    }

    public double at(ByteBuffer data, int at) {
        return switch (this) {
            case INT8 -> data.get(at);
            case UINT8 -> Byte.toUnsignedInt(data.get(at));
            case INT16 -> data.getShort(at);
            case UINT16 -> Short.toUnsignedInt(data.getShort(at));
            case INT32 -> data.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
            case INT64 -> (double) data.getLong(at);
            case UINT64 -> unsigned(data.getLong(at));
            case FLOAT32 -> data.getFloat(at);
            case FLOAT64 -> data.getDouble(at);
            case FLOAT80 -> extended(data, at);
            case TIMESTAMP -> timestamp(data, at);
        };
    }

    public static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }

    private static double extended(ByteBuffer data, int at) {
        boolean big = data.order().equals(ByteOrder.BIG_ENDIAN);
        int head = data.getShort(big ? at : at + 8);
        int exponent = head & 0x7fff;
        double size = exponent == 0x7fff
                ? Double.NaN
                : Math.scalb(unsigned(data.getLong(big ? at + 2 : at)), exponent - 16_383 - 63);
        return head < 0 ? -size : size;
    }

    private static double timestamp(ByteBuffer data, int at) {
        boolean big = data.order().equals(ByteOrder.BIG_ENDIAN);
        double seconds = (double) data.getLong(big ? at : at + 8) - (double) SECONDS_FROM_1904_TO_1970;
        return seconds * 1e6 + Math.rint(unsigned(data.getLong(big ? at + 8 : at)) * 0x1p-64 * 1e6);
    }
}
