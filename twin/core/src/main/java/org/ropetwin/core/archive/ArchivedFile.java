package org.ropetwin.core.archive;

import java.util.Arrays;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.archive.ArchivedRecords.Place;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Integers;

/**
 * What the store keeps of one file: the times that its records had as keys, and where each lies. So only values are read from
 * files, and a search by time needs none.
 *
 * @param span of those times when it was written
 * @param partial some of its records have been deleted since
 */
public record ArchivedFile(String name, Period span, boolean partial, long[] times, long[] starts, long[] sizes) {
    private static final int FORMAT = 1;

    public static ArchivedFile of(String name, long[] times, long[] sizes) {
        long[] starts = new long[sizes.length];
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + sizes[i - 1];
        }
        return new ArchivedFile(name, new Period(times[0], times[times.length - 1] + 1), false, times, starts, sizes);
    }

    /** Of the first record at or after a time. */
    int indexOf(long time) {
        return Samples.indexOf(times, 0, times.length, time);
    }

    public Place place(int record) {
        return new Place(name, (int) starts[record], (int) sizes[record]);
    }

    ArchivedFile without(Period period) {
        int from = indexOf(period.from());
        int to = indexOf(period.to());
        return new ArchivedFile(
                name, span, partial || to > from, cut(times, from, to), cut(starts, from, to), cut(sizes, from, to));
    }

    private static long[] cut(long[] all, int from, int to) {
        long[] rest = Arrays.copyOf(all, all.length - (to - from));
        System.arraycopy(all, to, rest, from, all.length - to);
        return rest;
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter()
                .number(FORMAT)
                .text(name)
                .number(span.from())
                .number(span.to())
                .number(partial ? 1 : 0)
                .number(times.length);
        Integers.write(out, times);
        Integers.write(out, sizes);
        if (partial) {
            Integers.write(out, starts);
        }
        return out.toArray();
    }

    static ArchivedFile decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes).format("An entry of the archive's index", FORMAT);
        String name = in.text();
        Period span = new Period(in.number(), in.number());
        boolean partial = in.number() == 1;
        int records = in.count();
        long[] times = Integers.read(in, records);
        long[] sizes = Integers.read(in, records);
        return partial
                ? new ArchivedFile(name, span, true, times, Integers.read(in, records), sizes)
                : of(name, times, sizes);
    }
}
