package org.ropetwin.core.motion;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One axis over a window: metres or radians, at rising seconds from the window's start. */
record AxisRecord(double[] seconds, double[] values) {
    static final AxisRecord NONE = new AxisRecord(new double[0], new double[0]);

    int size() {
        return seconds.length;
    }

    /** The first sample at or after a time. */
    int indexOf(double time) {
        int found = Arrays.binarySearch(seconds, time);
        return found >= 0 ? found : -found - 1;
    }

    AxisRecord slice(int from, int to) {
        return new AxisRecord(Arrays.copyOfRange(seconds, from, to), Arrays.copyOfRange(values, from, to));
    }

    AxisRecord where(IntPredicate kept) {
        int[] indices = IntStream.range(0, size()).filter(kept).toArray();
        return indices.length == size()
                ? this
                : new AxisRecord(
                        Arrays.stream(indices).mapToDouble(i -> seconds[i]).toArray(),
                        Arrays.stream(indices).mapToDouble(i -> values[i]).toArray());
    }

    /** Without the repeats of a logger that writes faster than its sensor measures. They come in runs of one length. */
    AxisRecord withoutRepeats() {
        int[] changes = IntStream.range(1, size())
                .filter(i -> values[i] != values[i - 1])
                .toArray();
        int run = changes.length < 10 ? 1 : (int) median(changes.length - 1, i -> changes[i + 1] - changes[i]);
        if (run < 2
                || IntStream.range(1, changes.length)
                                .filter(i -> Math.abs(changes[i] - changes[i - 1] - run) <= run / 5)
                                .count()
                        < 0.7 * changes.length) {
            return this;
        }
        boolean[] fresh = new boolean[size()];
        for (int i = 0; i < changes.length; i++) {
            int end = i + 1 < changes.length ? changes[i + 1] - run / 2 : size();
            for (int sample = changes[i]; sample == changes[i] || sample < end; sample += run) {
                fresh[sample] = true;
            }
        }
        return where(i -> fresh[i]);
    }

    /** NaN with no sample in that time. */
    double mean(double from, double to) {
        int first = indexOf(from);
        int end = indexOf(to);
        double sum = 0;
        for (int i = first; i < end; i++) {
            sum += values[i];
        }
        return sum / (end - first);
    }

    /** The usual time between samples; infinite with under two. */
    double interval() {
        return size() < 2 ? Double.POSITIVE_INFINITY : median(size() - 1, i -> seconds[i + 1] - seconds[i]);
    }

    /** Of a few hundred of the values, evenly spread, which is close enough for a scale. */
    static double median(int size, IntToDoubleFunction value) {
        double[] some = new double[Math.min(size, 301)];
        Arrays.setAll(some, i -> value.applyAsDouble((int) ((long) i * size / some.length)));
        Arrays.sort(some);
        return some[some.length / 2];
    }
}
