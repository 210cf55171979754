package org.ropetwin.ingest.file.format.tdms;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.format.array.Attributes;
import org.ropetwin.ingest.file.format.array.NumberCursor;
import org.ropetwin.ingest.file.format.array.StoredArray;
import org.ropetwin.ingest.file.text.TimestampParser;

/** The starts and steps of a waveform. A logger that pauses, or is triggered again, writes a new start before the next values. */
final class TdmsWaveform {
    /** From sample {@code from} on. {@code start} is in microseconds since 1970, or from zero if it is not {@code dated}. */
    private record Stretch(long from, double start, double step, boolean dated) {
        double timeOf(long sample) {
            return start + (double) (sample - from) * step;
        }
    }

    private final List<Stretch> stretches = new ArrayList<>();
    private double statedStart = Double.NaN;
    boolean changed;

    /** True once a later segment has written a start that only carries on. */
    private boolean resumed;

    /** Called before values are added after the first {@code length}. */
    void reached(long length, Attributes properties) {
        double step = changed ? properties.number("wf_increment") * 1e6 : 0;
        changed = false;
        if (!(step > 0)) {
            return;
        }
        TimestampParser stamp = new TimestampParser(null);
        boolean dated = stamp.parse(properties.text("wf_start_time")) && stamp.hasDate;
        double start = (dated ? (double) stamp.micros : seconds(properties, "wf_start_time") * 1e6)
                + seconds(properties, "wf_start_offset") * 1e6;
        boolean restarted = start != statedStart;
        statedStart = start;
        if (stretches.isEmpty()) {
            stretches.add(new Stretch(0, start, step, dated));
            return;
        }
        Stretch last = stretches.get(stretches.size() - 1);
        double expected = last.timeOf(length);
        // A start that the computer's clock gave may fall a little before the end of the values before it.
        boolean carriesOn = !restarted || (start < expected + last.step / 2 && (start > expected - 1e6 || !dated));
        if (!carriesOn || step != last.step) {
            stretches.add(new Stretch(length, carriesOn ? expected : start, step, dated));
        } else {
            resumed = true;
        }
    }

    private static double seconds(Attributes properties, String name) {
        double value = properties.number(name);
        return Double.isNaN(value) ? 0 : value;
    }

    /** The times, or null if the channel's last properties give them all. */
    @Nullable
    StoredArray times(long length) {
        if (stretches.size() < 2 && !resumed) {
            return null;
        }
        Attributes unit = new Attributes().put("units", stretches.get(0).dated ? TdmsFile.UTC_MICROSECONDS : "us");
        return new StoredArray("wf_start_time", length, 1, false, unit, (down, index) -> new NumberCursor() {
            private int stretch;
            private long sample;

            @Override
            public void read(double[] into, int count) {
                for (int i = 0; i < count; i++, sample++) {
                    stretch += stretch + 1 < stretches.size() && stretches.get(stretch + 1).from == sample ? 1 : 0;
                    into[i] = stretches.get(stretch).timeOf(sample);
                }
            }
        });
    }
}
