package org.ropetwin.core.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Integers;
import org.ropetwin.core.codec.Values;

/**
 * Neighbouring raw samples as they are stored, each with when it was recorded, the period that it came with, and the number of
 * its upload or 0. A fresh block has one of each of those for all its samples.
 */
public record Chunk(long[] times, double[] values, long[] recorded, long[] periods, long[] uploads) {
    /** In 1, no sample has an upload. */
    private static final int FORMAT = 2;

    public static Chunk ofSize(int size) {
        return new Chunk(new long[size], new double[size], new long[size], new long[size], new long[size]);
    }

    static Chunk of(Samples samples, long recorded) {
        return of(samples, recorded, 0);
    }

    static Chunk of(Samples samples, long recorded, int upload) {
        return new Chunk(
                samples.times(),
                samples.values(),
                new long[] {recorded},
                new long[] {samples.periodMicros()},
                new long[] {upload});
    }

    boolean recordedAtOnce() {
        return recorded.length == 1;
    }

    public long recorded(int sample) {
        return recorded[recordedAtOnce() ? 0 : sample];
    }

    public long period(int sample) {
        return periods[recordedAtOnce() ? 0 : sample];
    }

    public int upload(int sample) {
        return (int) uploads[recordedAtOnce() ? 0 : sample];
    }

    long longestPeriod() {
        return Arrays.stream(periods).max().orElse(0);
    }

    /** How far a sample's time was ahead of its arrival. */
    long lead(int sample) {
        return times[sample] - recorded(sample);
    }

    public int size() {
        return times.length;
    }

    long first() {
        return times[0];
    }

    public long last() {
        return times[size() - 1];
    }

    /** From its first sample to its last. */
    Period span() {
        return new Period(first(), last() + 1);
    }

    /** The times at which another sample could share an instant with one of these. */
    Period reach() {
        return new Period(first() - period(0) / 4, last() + 1 + period(size() - 1) / 4);
    }

    /** The index of the first sample at or after the time. */
    int indexOf(long time) {
        return Samples.indexOf(times, 0, times.length, time);
    }

    void copy(int from, Chunk into, int at, int count) {
        System.arraycopy(times, from, into.times, at, count);
        System.arraycopy(values, from, into.values, at, count);
        if (recordedAtOnce()) {
            Arrays.fill(into.recorded, at, at + count, recorded[0]);
            Arrays.fill(into.periods, at, at + count, periods[0]);
            Arrays.fill(into.uploads, at, at + count, uploads[0]);
        } else {
            System.arraycopy(recorded, from, into.recorded, at, count);
            System.arraycopy(periods, from, into.periods, at, count);
            System.arraycopy(uploads, from, into.uploads, at, count);
        }
    }

    public Chunk slice(int from, int to) {
        if (from == 0 && to == size()) {
            return this;
        }
        if (recordedAtOnce() && to > from) {
            return new Chunk(
                    Arrays.copyOfRange(times, from, to),
                    Arrays.copyOfRange(values, from, to),
                    recorded,
                    periods,
                    uploads);
        }
        Chunk part = ofSize(to - from);
        copy(from, part, 0, to - from);
        return part;
    }

    Chunk within(Period period) {
        return slice(indexOf(period.from()), indexOf(period.to()));
    }

    Chunk select(IntPredicate wanted) {
        return pick(IntStream.range(0, size()).filter(wanted).toArray());
    }

    /** For samples that were put together in any order. */
    Chunk sorted() {
        return IntStream.range(1, size()).allMatch(i -> times[i - 1] <= times[i])
                ? this
                : pick(IntStream.range(0, size())
                        .boxed()
                        .sorted(Comparator.comparingLong(i -> times[i]))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    Chunk pick(int[] indices) {
        Chunk part = ofSize(indices.length);
        for (int i = 0; i < indices.length; i++) {
            copy(indices[i], part, i, 1);
        }
        return part;
    }

    public static Chunk join(List<Chunk> chunks) {
        if (chunks.size() == 1) {
            return chunks.get(0);
        }
        Chunk whole = ofSize(chunks.stream().mapToInt(Chunk::size).sum());
        int at = 0;
        for (Chunk chunk : chunks) {
            chunk.copy(0, whole, at, chunk.size());
            at += chunk.size();
        }
        return whole;
    }

    /** Both in time order. Where they share a time, the other's sample takes the place. */
    Chunk interleave(Chunk other) {
        Chunk whole = ofSize(size() + other.size());
        int at = 0;
        for (int mine = 0, theirs = 0; mine < size() || theirs < other.size(); at++) {
            if (theirs == other.size() || (mine < size() && times[mine] < other.times[theirs])) {
                copy(mine++, whole, at, 1);
            } else {
                mine += mine < size() && times[mine] == other.times[theirs] ? 1 : 0;
                other.copy(theirs++, whole, at, 1);
            }
        }
        return whole.slice(0, at);
    }

    /** Whether both hold the very same samples. */
    boolean isSameAs(Chunk other) {
        return Arrays.equals(times, other.times)
                && Arrays.equals(values, other.values)
                && IntStream.range(0, size())
                        .allMatch(i -> recorded(i) == other.recorded(i) && upload(i) == other.upload(i));
    }

    public byte[] encode(boolean packed) {
        ByteWriter out = new ByteWriter().number(FORMAT).number(size());
        Integers.write(out, times);
        writeRuns(out, recorded);
        writeRuns(out, periods);
        writeRuns(out, uploads);
        if (packed) {
            Values.write(out, values);
        } else {
            Values.writePlain(out, values);
        }
        return out.toArray();
    }

    public static Chunk decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        int format = in.version("A chunk of samples", FORMAT);
        int size = in.count();
        long[] times = Integers.read(in, size);
        long[] recorded = readRuns(in, size);
        long[] periods = readRuns(in, size);
        long[] uploads = format < 2 ? new long[size] : readRuns(in, size);
        return new Chunk(times, Values.read(in, size), recorded, periods, uploads);
    }

    private void writeRuns(ByteWriter out, long[] series) {
        long previous = 0;
        for (int start = 0, end = 1; start < series.length; start = end++) {
            while (end < series.length && series[end] == series[start]) {
                end++;
            }
            out.number((end == series.length ? size() : end) - start).number(series[start] - previous);
            previous = series[start];
        }
    }

    private static long[] readRuns(ByteReader in, int size) {
        long[] series = new long[size];
        long value = 0;
        for (int start = 0; start < size; ) {
            int end = start + in.count();
            value += in.number();
            Arrays.fill(series, start, end, value);
            start = end;
        }
        return series;
    }
}
