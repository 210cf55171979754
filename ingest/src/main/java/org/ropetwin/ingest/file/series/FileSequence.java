package org.ropetwin.ingest.file.series;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.Input;

/** What the files of a history share while they are read: how far time has come, and the warnings. */
public final class FileSequence {
    private static final int MOST_WARNINGS = 50;

    private final long start;
    private final Set<String> warnings = new LinkedHashSet<>();
    private long end = RowBatch.NO_TIME;
    private long shift;
    private @Nullable Input shifted;
    private double period;

    public FileSequence(ReadOptions options) {
        start = options.startMicros == null ? 0 : options.startMicros;
        shift = start;
    }

    /** What to add to a file's elapsed times. A file that starts over follows one period after the one before it. */
    long shiftFor(Input input, long firstTime, boolean unordered) {
        if (input.equals(shifted)) {
            return shift;
        }
        shifted = input;
        if (end != RowBatch.NO_TIME && unordered) {
            throw input.problem(
                    "files whose time runs from zero can only follow one another if their rows are in order");
        }
        if (end != RowBatch.NO_TIME) {
            boolean carriesOn = shift == start && firstTime + start >= end && firstTime > 0;
            shift = carriesOn ? start : end + Math.max(1, Math.round(period)) - firstTime;
        }
        return shift;
    }

    void period(double micros) {
        period = micros > 0 ? micros : period;
    }

    void reached(long time) {
        end = Math.max(end, time);
    }

    public void warn(String warning) {
        warnings.add(warnings.size() < MOST_WARNINGS ? warning : "There are more warnings than these");
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
