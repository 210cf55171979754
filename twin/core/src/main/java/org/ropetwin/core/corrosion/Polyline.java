package org.ropetwin.core.corrosion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A figure through time: straight from point to point, and level before the first and after the last. */
public final class Polyline {
    private final long[] times;
    private final double[] values;

    private Polyline(long[] times, double[] values) {
        this.times = times;
        this.values = values;
    }

    /** Takes points in time order. One that is no later than the last takes its place. */
    public static final class Builder {
        private long[] times = new long[8];
        private double[] values = new double[8];
        private int size;

        public Builder add(long time, double value) {
            if (size > 0 && time <= times[size - 1]) {
                values[size - 1] = value;
                return this;
            }
            if (size == times.length) {
                times = Arrays.copyOf(times, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            times[size] = time;
            values[size++] = value;
            return this;
        }

        /** It must have a point. */
        public Polyline build() {
            return new Polyline(Arrays.copyOf(times, size), Arrays.copyOf(values, size));
        }
    }

    public double at(long time) {
        int found = Arrays.binarySearch(times, time);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == times.length) {
            return values[found >= 0 ? found : Math.max(0, next - 1)];
        }
        double share = (double) (time - times[next - 1]) / (times[next] - times[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }

    public double last() {
        return values[values.length - 1];
    }

    /** Those that may be the lowest at some time. A survey of hundreds of links leaves a few. */
    static List<Polyline> lowest(Stream<Polyline> all) {
        List<Polyline> kept = new ArrayList<>();
        all.sorted(Comparator.comparingDouble(Polyline::last)).forEachOrdered(line -> {
            if (kept.stream().noneMatch(other -> other.isNowhereAbove(line))) {
                kept.add(line);
            }
        });
        return kept;
    }

    private boolean isNowhereAbove(Polyline other) {
        return LongStream.concat(Arrays.stream(times), Arrays.stream(other.times))
                .allMatch(time -> at(time) <= other.at(time));
    }
}
