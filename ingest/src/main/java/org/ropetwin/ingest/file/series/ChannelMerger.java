package org.ropetwin.ingest.file.series;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.text.NoValue;

/** One channel through all the files of a history: counts each instant once, and keeps the figures for the summary. */
public final class ChannelMerger implements SampleSorter.Sorted {
    private static final int GAPS_LISTED = 10;
    private static final double[] LOGGER_CODES = {
        -999,
        -9999,
        -99999,
        -999.9,
        -999.99,
        -999.25,
        -9999.9,
        -6999,
        -7999,
        9999,
        99999,
        -999999,
        999999,
        -32768,
        32767,
        65535,
        -2147483648.0,
        2147483647,
        4294967295.0
    };

    /** Instruments write 1e30, 9.9e37 or the largest float for a value out of range, here in any unit. */
    private static final double OVERRANGE_FROM = 1e24;

    private static final double OVERRANGE_TO = 1e45;
    private static final double UNMEASURABLE = 1e15;

    /** Takes a channel's samples, in order of time. The arrays are reused. */
    public interface Sink {
        void accept(long[] times, double[] values, int size, long periodMicros, boolean anyMissing);
    }

    /** Sees the rows of one file before they are merged with the others. */
    public interface Rows {
        void accept(long[] times, double[] values, int size);
    }

    private final FileColumn column;
    private @Nullable Rows fileRows;
    private final Sink sink;
    private final TempFiles scratch;
    private @Nullable SampleSorter sorter;

    private double period;
    private double longestPeriod;
    private long closest = Long.MAX_VALUE;
    private long first;
    private long last = RowBatch.NO_TIME;
    private double lastValue;
    private long[] keptTimes = new long[0];
    private double[] keptValues = new double[0];

    private long kept;
    private long missing;
    private long untimed;
    private long badQuality;
    private long overrange;
    private double overrangeCode = Double.NaN;
    private long filledIn;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private long repeats;
    private long conflicts;
    private long firstConflict;
    private long gaps;
    private double gapMicros;
    private final List<ReadSummary.Gap> firstGaps = new ArrayList<>();

    /** {@code merged} holds all samples back until {@link #finish}, for files that may overlap or come in any order. */
    public ChannelMerger(FileColumn column, Sink sink, TempFiles scratch, boolean merged) {
        this.column = column;
        this.sink = sink;
        this.scratch = scratch;
        sorter = merged ? new SampleSorter(scratch) : null;
    }

    /** Shows the rows of the file that comes next to {@code rows}, which may change their values. */
    public void nextFile(Rows rows) {
        fileRows = rows;
    }

    void begin(double filePeriod, boolean unordered) {
        if (filePeriod > 0) {
            period = period > 0 && sorter != null ? Math.min(period, filePeriod) : filePeriod;
            longestPeriod = sorter != null ? Math.max(longestPeriod, filePeriod) : filePeriod;
        }
        if (unordered && sorter == null) {
            sorter = new SampleSorter(scratch);
        }
    }

    void missingWithoutTime(int rows) {
        untimed += rows;
    }

    /** {@code shortestStep} is between rows of one file, which are distinct samples however close they are. */
    void add(long[] times, double[] values, int size, long shortestStep) {
        if (fileRows != null) {
            fileRows.accept(times, values, size);
        }
        closest = Math.min(closest, shortestStep);
        if (sorter != null) {
            sorter.add(times, values, size);
        } else {
            sorted(times, values, size);
        }
    }

    @Override
    public void sorted(long[] times, double[] values, int size) {
        long same = Math.max(1, Math.min(closest, (long) (period / 4)));
        long gap = longestPeriod > 0 ? (long) (1.5 * longestPeriod) : Long.MAX_VALUE;
        if (last == RowBatch.NO_TIME) {
            first = times[0];
            last = first - same;
        }
        if (isEven(times, size, same, gap)) {
            last = times[size - 1];
            lastValue = values[size - 1];
            emit(times, values, size);
            return;
        }
        if (keptTimes.length < size) {
            keptTimes = new long[size];
            keptValues = new double[size];
        }
        int count = 0;
        for (int i = 0; i < size; i++) {
            long step = times[i] - last;
            if (step >= same) {
                if (step > gap) {
                    noteGap(step);
                }
                last = times[i];
                lastValue = values[i];
                keptTimes[count] = last;
                keptValues[count++] = lastValue;
            } else if (Double.isNaN(lastValue) && count > 0) {
                lastValue = values[i];
                keptValues[count - 1] = lastValue;
                filledIn += Double.isNaN(lastValue) ? 0 : 1;
                repeats++;
            } else if (values[i] == lastValue || Double.isNaN(values[i])) {
                repeats++;
            } else if (conflicts++ == 0) {
                firstConflict = last;
            }
        }
        emit(keptTimes, keptValues, count);
    }

    private boolean isEven(long[] times, int size, long shortest, long longest) {
        long outside = (times[0] - last - shortest) | (longest - (times[0] - last));
        int telling = Samples.evenStep(times, 0, size) > 0 ? 2 : size;
        for (int i = 1; i < telling; i++) {
            long step = times[i] - times[i - 1];
            outside |= (step - shortest) | (longest - step);
        }
        return outside >= 0;
    }

    private void noteGap(long step) {
        double lost = (double) step - longestPeriod;
        gapMicros += lost;
        if (gaps++ < GAPS_LISTED) {
            firstGaps.add(new ReadSummary.Gap((double) (last - first) / 1e6, lost / 1e6));
        }
    }

    private void emit(long[] times, double[] values, int size) {
        long missingBefore = missing;
        for (int i = nextOutside(values, 0, size, min, max); i < size; i = nextOutside(values, i + 1, size, min, max)) {
            if (Math.abs(values[i]) >= OVERRANGE_FROM && Math.abs(values[i]) < OVERRANGE_TO) {
                overrangeCode = values[i];
                values[i] = NoValue.OVERRANGE.mark();
            }
            if (Double.isNaN(values[i])) {
                missing++;
                badQuality += NoValue.BAD_QUALITY.marks(values[i]) ? 1 : 0;
                overrange += NoValue.OVERRANGE.marks(values[i]) ? 1 : 0;
                values[i] = Double.NaN;
            }
            min = values[i] < min ? values[i] : min;
            max = values[i] > max ? values[i] : max;
        }
        kept += size;
        if (size > 0) {
            sink.accept(times, values, size, Math.round(period), missing > missingBefore);
        }
    }

    private static int nextOutside(double[] values, int from, int to, double low, double high) {
        int at = from;
        while (at < to && values[at] >= low && values[at] <= high) {
            at++;
        }
        return at;
    }

    /** Ends the reading. True if it found that many instants, and each with a single value. */
    public boolean endsWithOneValueAtEach(long instants) {
        if (sorter != null) {
            sorter.drain(this);
        }
        return kept == instants && conflicts + filledIn == 0;
    }

    /** How many samples had the time of another but a different value. */
    public long conflicts() {
        return conflicts;
    }

    public ReadSummary.Channel finish(FileSequence sequence, boolean timed, boolean dated) {
        if (sorter != null) {
            sorter.drain(this);
        }
        if (repeats > 0) {
            sequence.warn(column.name() + ": " + repeats + " sample(s) came twice and count once");
        }
        if (conflicts > 0) {
            sequence.warn(column.name() + ": " + conflicts
                    + " sample(s) have the time of another but a different value, first at "
                    + (dated ? instant(firstConflict) : firstConflict / 1e6 + " s")
                    + ". The first value stands. If the times are too coarse, give --rate");
        }
        if (badQuality > 0) {
            sequence.warn(column.name() + ": " + badQuality + " value(s) of bad or uncertain quality count as missing");
        }
        if (overrange > 0) {
            sequence.warn(column.name() + ": " + overrange + " value(s) are marked as out of range"
                    + (Double.isNaN(overrangeCode) ? "" : ", as by " + overrangeCode + ",")
                    + " and count as missing. A true peak may be hidden there");
        }
        double extreme = max > -min ? max : min;
        if (kept > missing
                && Math.abs(extreme) >= UNMEASURABLE
                && Math.abs(extreme) > 1e6 * Math.abs(max > -min ? min : max)) {
            sequence.warn(column.name() + ": holds the value " + extreme
                    + ", which no instrument measures. It counts unless a channel's range rules it out; give --missing "
                    + extreme
                    + " to skip it");
        }
        for (double code : LOGGER_CODES) {
            if (min == code || max == code) {
                sequence.warn(column.name() + ": holds the value " + code + ", which loggers write for no reading."
                        + " It counts unless a channel's range rules it out; give --missing " + code + " to skip it");
            }
        }
        boolean any = kept > missing;
        boolean spans = kept > 0 && timed;
        return new ReadSummary.Channel(
                column.name(),
                column.number(),
                column.unit().isEmpty() ? null : column.unit(),
                kept - missing,
                missing + untimed,
                badQuality,
                any ? min : null,
                any ? max : null,
                spans && period > 0 ? 1e6 / period : null,
                spans && dated ? instant(first) : null,
                spans && dated ? instant(last) : null,
                spans ? (double) (last - first) / 1e6 : null,
                gaps,
                gapMicros / 1e6,
                List.copyOf(firstGaps));
    }

    private static String instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS).toString();
    }
}
