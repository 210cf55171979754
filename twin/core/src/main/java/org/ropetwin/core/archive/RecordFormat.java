package org.ropetwin.core.archive;

import java.util.Arrays;

/** How a run of stored records becomes a file, and comes back. Safe from any thread. */
public interface RecordFormat {
    /** Whose records they are, for people who read the file with other tools. */
    record Label(String twin, String channel, String unit) {}

    /** The records lie end to end, each with its size. */
    record Written(byte[] bytes, long[] sizes) {}

    /** Safe from any thread. */
    interface Contents {
        byte[] record(int start, int size);

        /** The memory that it holds. */
        int bytes();
    }

    Written write(Label label, Iterable<byte[]> records);

    Contents open(byte[] file);

    /** Whether two records say the same, however they are packed. */
    default boolean isSame(byte[] one, byte[] other) {
        return Arrays.equals(one, other);
    }
}
