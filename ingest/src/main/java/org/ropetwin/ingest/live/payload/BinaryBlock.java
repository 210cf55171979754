package org.ropetwin.ingest.live.payload;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.ropetwin.mechanics.BadInputException;

/**
 * The compact block for fast channels, little-endian: "RTB", the version, 'f' or 'd' for 32- or 64-bit floats, the count
 * as uint32, the first time as int64 microseconds, the rate in Hz as float64, then the values.
 */
public final class BinaryBlock {
    private static final byte VERSION = 1;
    private static final int HEADER = 25;

    private BinaryBlock() {}

    public static byte[] encode(long startMicros, double rateHz, double... values) {
        ByteBuffer out =
                ByteBuffer.allocate(HEADER + Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put(new byte[] {'R', 'T', 'B', VERSION, 'd'})
                .putInt(values.length)
                .putLong(startMicros)
                .putDouble(rateHz);
        out.asDoubleBuffer().put(values);
        return out.array();
    }

    static boolean is(byte[] payload) {
        return payload.length > 3 && payload[0] == 'R' && payload[1] == 'T' && payload[2] == 'B';
    }

    static void decode(Message message, DecodedReadings into) {
        byte[] payload = message.payload();
        if (payload[3] != VERSION) {
            throw new BadInputException("binary block: version " + (payload[3] & 0xFF)
                    + " is not known. This release reads version " + VERSION);
        }
        if (payload.length < HEADER) {
            throw new BadInputException(
                    "binary block: cut short, at " + payload.length + " of the header's " + HEADER + " bytes");
        }
        ByteBuffer in = ByteBuffer.wrap(payload, 4, payload.length - 4).order(ByteOrder.LITTLE_ENDIAN);
        byte type = in.get();
        if (type != 'f' && type != 'd') {
            throw new BadInputException("binary block: byte 4 must be 'f' or 'd', but is " + (type & 0xFF));
        }
        long count = Integer.toUnsignedLong(in.getInt());
        long start = in.getLong();
        double rateHz = in.getDouble();
        if (in.remaining() != count * (type == 'f' ? Float.BYTES : Double.BYTES)) {
            throw new BadInputException("binary block: the header counts " + count + " values of type '" + (char) type
                    + "', but " + in.remaining() + " bytes follow it");
        }
        double[] values = new double[(int) count];
        if (type == 'd') {
            in.asDoubleBuffer().get(values);
        } else {
            Arrays.setAll(values, i -> in.getFloat(HEADER + i * Float.BYTES));
        }
        into.block(message.requireAsset(), message.requireChannel(), null, start, rateHz, values);
    }
}
