package org.ropetwin.core.archiving;

import org.ropetwin.core.Times;
import org.ropetwin.core.archive.ArchiveLayout;
import org.ropetwin.core.archive.RecordFormat;
import org.ropetwin.core.archive.TallyFormat;

/**
 * When records move, and how.
 *
 * @param after how long after both their time and their arrival samples move, in microseconds
 * @param fileRecords the records in a full file
 */
public record ArchivePolicy(long after, int fileRecords, RecordFormat samples) {
    /** About a million samples, unless they are slow. Fewer would not repay a file's dictionary of values. */
    public static final int FULL_FILE = 512;

    private static final RecordFormat TALLIES = new TallyFormat();

    /** Samples that have not filled a file by this age move all the same: about a year, after a week. */
    long longestWait() {
        return after > Times.END / 50 ? Times.END : 50 * after;
    }

    public RecordFormat formatOf(String file) {
        return format(ArchiveLayout.holdsSamples(file));
    }

    RecordFormat format(boolean ofSamples) {
        return ofSamples ? samples : TALLIES;
    }
}
