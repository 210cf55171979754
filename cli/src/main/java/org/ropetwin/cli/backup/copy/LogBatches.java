package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * Checks a Kafka segment against the checksums in it (kafka.apache.org/documentation/#recordbatch). At its first start, a
 * restored Kafka drops all that follows a damaged batch, and only warns.
 */
public final class LogBatches {
    /** Base offset, length, leader epoch, magic and checksum. The checksum covers the rest. */
    private static final int HEAD = 21;

    private static final int LENGTH_AT = 8;
    private static final int COUNTED_FROM = 12;
    private static final int MAGIC_AT = 16;
    private static final int CHECKSUM_AT = 17;

    private LogBatches() {}

    /** How many bytes from the start are whole batches. */
    public static long soundBytes(InputStream segment) throws IOException {
        byte[] buffer = new byte[1 << 16];
        ByteBuffer head = ByteBuffer.wrap(buffer);
        long sound = 0;
        while (segment.readNBytes(buffer, 0, HEAD) == HEAD && head.get(MAGIC_AT) == 2) {
            long size = COUNTED_FROM + (long) head.getInt(LENGTH_AT);
            int expected = head.getInt(CHECKSUM_AT);
            CRC32C checksum = new CRC32C();
            for (long left = size - HEAD; left > 0; ) {
                int read = segment.read(buffer, 0, (int) Math.min(left, buffer.length));
                if (read < 0) {
                    return sound;
                }
                checksum.update(buffer, 0, read);
                left -= read;
            }
            if (size <= HEAD || (int) checksum.getValue() != expected) {
                return sound;
            }
            sound += size;
        }
        return sound;
    }
}
