package org.ropetwin.ingest.file.format.array;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.TimeBase;

/**
 * The times of one or more channels: {@code origin} plus the values of a vector, or the samples' numbers from 0, times a unit.
 *
 * @param origin in microseconds
 * @param resolution what the times are rounded to, in microseconds
 * @param source where they come from, in words
 */
record TimeAxis(
        TimeBase base, @Nullable FileVector vector, double microsPerUnit, long origin, long resolution, String source) {
    static final TimeAxis NONE = new TimeAxis(TimeBase.NONE, null, 0, 0, 1, "no time");

    /** Fills in the next times, with {@link RowBatch#NO_TIME} where there is none. */
    interface Times {
        void next(long[] into, int count) throws IOException;
    }

    /** Elapsed times as dates. Only the start is on the wall clock: what follows it goes on evenly when the clocks change. */
    TimeAxis from(TimeUnits.Origin start, String name, @Nullable ZoneId zone) {
        long offset = start.zoned() || zone == null
                ? 0
                : zone.getRules()
                        .getOffset(LocalDateTime.ofEpochSecond(
                                Math.floorDiv(start.micros(), 1_000_000), 0, ZoneOffset.UTC))
                        .getTotalSeconds();
        return new TimeAxis(
                start.zoned() || zone != null ? TimeBase.UTC : TimeBase.LOCAL,
                vector,
                microsPerUnit,
                origin + start.micros() - offset * 1_000_000,
                resolution,
                source + ", starting at '" + TextInput.shown(name) + "'");
    }

    Times open() {
        NumberCursor cursor = vector == null ? null : vector.open();
        long length = vector == null ? Long.MAX_VALUE : vector.length;
        return new Times() {
            private double[] values = new double[0];
            private long done;

            @Override
            public void next(long[] into, int count) throws IOException {
                int there = (int) Math.max(0, Math.min(count, length - done));
                if (cursor != null) {
                    values = values.length < there ? new double[there] : values;
                    cursor.read(values, there);
                }
                for (int i = 0; i < there; i++) {
                    into[i] = micros(cursor == null ? (double) (done + i) : values[i]);
                }
                Arrays.fill(into, there, count, RowBatch.NO_TIME);
                done += count;
            }
        };
    }

    private long micros(double value) {
        // In two parts, since the product of a date and a long unit loses microseconds.
        double whole = microsPerUnit > 1e6 && vector != null ? Math.floor(value) : 0;
        if (!(Math.abs(value * microsPerUnit + (double) origin) < FileLimits.TIME_MICROS)
                || Math.abs(value) >= 0x1p63) {
            return RowBatch.NO_TIME;
        }
        double rest = (value - whole) * microsPerUnit;
        return origin + ((long) whole) * ((long) microsPerUnit) + Math.round(rest / (double) resolution) * resolution;
    }
}
