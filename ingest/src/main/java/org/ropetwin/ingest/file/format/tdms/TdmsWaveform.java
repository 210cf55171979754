package org.ropetwin.ingest.file.format.tdms;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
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

    static final Set<String> TIMING = Set.of("wf_increment", "wf_start_time", "wf_start_offset");

    private static final int HOUR = 3600;

    /** The first start that had no date, in seconds since 1904. */
    private double firstUndated = Double.NaN;

    private final List<Stretch> stretches = new ArrayList<>();
    private double statedStart = Double.NaN;
    boolean changed;

    /** True once a later segment has written a start that only carries on. */
    private boolean resumed;

    /** Some programs write time zero as the local midnight of 1904, which east of Greenwich is before LabVIEW's zero. */
    Attributes.Value fromOwnZero(Attributes.Value property) {
        if (!property.name().equals("wf_start_time") || Double.isNaN(property.number())) {
            return property;
        }
        firstUndated = Double.isNaN(firstUndated) ? property.number() : firstUndated;
        return startsAtZoneOffset(-14, 0)
                ? new Attributes.Value(property.name(), List.of(), List.of(property.number() - firstUndated), "")
                : property;
    }

    /** West of Greenwich such a zero cannot be told from a record that starts some hours in. */
    boolean mayStartAtLocalZero() {
        return startsAtZoneOffset(3, 12);
    }

    private boolean startsAtZoneOffset(int fromHour, int toHour) {
        return firstUndated >= fromHour * HOUR && firstUndated <= toHour * HOUR && firstUndated % (HOUR / 4.0) == 0;
    }

    /** Called before values are added after the first {@code length}. */
    void reached(long length, Attributes properties) {
        double step = changed ? properties.number("wf_increment") * microsPerUnit(properties) : 0;
        changed = false;
        if (!(step > 0)) {
            return;
        }
        TimestampParser stamp = new TimestampParser(null);
        boolean dated = stamp.parse(properties.text("wf_start_time")) && stamp.hasDate;
        double start = (dated ? (double) stamp.micros : orZero(properties, "wf_start_time") * 1e6)
                + orZero(properties, "wf_start_offset") * microsPerUnit(properties);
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

    private static double microsPerUnit(Attributes properties) {
        return 1e6
                * Units.find(properties.text("wf_xunit_string"))
                        .filter(unit -> unit.dimension() == Dimension.TIME)
                        .map(Unit::factor)
                        .orElse(1.0);
    }

    private static double orZero(Attributes properties, String name) {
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
