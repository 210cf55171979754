package org.ropetwin.core.codec;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Packs readings without loss. A converter's output lies on a grid of equal steps, however it was scaled and printed
 * since, so a reading is stored as its place on that grid and its exact distance from it, which is nearly always tiny.
 */
public final class Values {
    private static final int PLAIN = -1;
    private static final int DOUBLE_BITS = -2;
    private static final int FLOAT_BITS = -3;

    /** The other forms count decimal places. */
    private static final double[] TENS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

    private static final int FEWEST_PACKED = 4;
    private static final int SAMPLED = 128;

    private Values() {}

    /** Unpacked, for scratch storage where time counts and space does not. */
    public static void writePlain(ByteWriter out, double[] values) {
        out.number(PLAIN).reals(values);
    }

    public static void write(ByteWriter out, double[] readings) {
        double[] values = withoutMissing(readings);
        if (values.length < FEWEST_PACKED) {
            writePlain(out, readings);
            return;
        }
        long[] codes = new long[values.length];
        int form = encode(values, codes);
        out.number(form).number(readings.length - values.length);
        if (values.length < readings.length) {
            Integers.write(
                    out,
                    IntStream.range(0, readings.length)
                            .filter(i -> Double.isNaN(readings[i]))
                            .asLongStream()
                            .toArray());
        }

        // Sorting is most of the cost of packing, and a few of the values nearly always show the grid.
        double[] sorted = sortedSample(values, SAMPLED);
        double step = gridStep(sorted);
        if (step == 0 && sorted.length < values.length && isCoarse(smallestGap(sorted), form)) {
            sorted = sortedSample(values, values.length);
            step = gridStep(sorted);
        }
        if (step > 0 && isCoarse(step, form)) {
            long[] places = new long[values.length];
            placeOnGrid(values, sorted[0], step, form, places, codes);
            out.number(1).real(sorted[0]).real(step);
            Integers.write(out, places);
        } else {
            out.number(0);
        }
        Integers.write(out, codes);
    }

    public static double[] read(ByteReader in, int size) {
        int form = in.count();
        if (form == PLAIN) {
            return in.reals();
        }
        long[] missing = Integers.read(in, in.count());
        int present = size - missing.length;
        boolean grid = in.number() == 1;
        double base = grid ? in.real() : 0;
        double step = grid ? in.real() : 0;
        long[] places = Integers.read(in, grid ? present : 0);
        long[] codes = Integers.read(in, present);
        double[] values = new double[size];
        for (int i = 0, skipped = 0; i < size; i++) {
            if (skipped < missing.length && missing[skipped] == i) {
                values[i] = Double.NaN;
                skipped++;
            } else {
                int at = i - skipped;
                values[i] = value(codes[at] + (grid ? code(base + places[at] * step, form) : 0), form);
            }
        }
        return values;
    }

    private static double[] withoutMissing(double[] readings) {
        for (double reading : readings) {
            if (Double.isNaN(reading)) {
                return Arrays.stream(readings)
                        .filter(value -> !Double.isNaN(value))
                        .toArray();
            }
        }
        return readings;
    }

    private static double[] sortedSample(double[] values, int most) {
        double[] sample = new double[Math.min(most, values.length)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = values[(int) ((long) i * values.length / sample.length)];
        }
        Arrays.sort(sample);
        return sample;
    }

    /** Leaves in {@code codes} each value's distance from its place. */
    private static void placeOnGrid(double[] values, double base, double step, int form, long[] places, long[] codes) {
        double perStep = 1 / step;
        for (int i = 0; i < places.length; i++) {
            places[i] = (long) Math.rint((values[i] - base) * perStep);
            codes[i] -= code(base + places[i] * step, form);
        }
    }

    /** Gives the first form that holds all the values, and sets their codes in it. */
    private static int encode(double[] values, long[] codes) {
        for (int places = 0; places < TENS.length; places++) {
            if (holds(values, places, codes)) {
                return places;
            }
        }
        if (holds(values, FLOAT_BITS, codes)) {
            return FLOAT_BITS;
        }
        Arrays.setAll(codes, i -> code(values[i], DOUBLE_BITS));
        return DOUBLE_BITS;
    }

    private static boolean holds(double[] values, int form, long[] codes) {
        for (int i = 0; i < values.length; i++) {
            codes[i] = code(values[i], form);
            if (Double.doubleToRawLongBits(value(codes[i], form)) != Double.doubleToRawLongBits(values[i])) {
                return false;
            }
        }
        return true;
    }

    /** Just what {@link Math#round} gives, which Java 17 does not compile to one instruction. */
    static long round(double value) {
        double nearest = Math.rint(value);
        return (long) nearest + (value - nearest == 0.5 ? 1 : 0);
    }

    private static long code(double value, int form) {
        return form >= 0
                ? round(value * TENS[form])
                : form == FLOAT_BITS ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
    }

    private static double value(long code, int form) {
        return form >= 0
                ? code / TENS[form]
                : form == FLOAT_BITS ? Float.intBitsToFloat((int) code) : Double.longBitsToDouble(code);
    }

    /** A grid no coarser than the printed digits saves nothing. */
    private static boolean isCoarse(double step, int form) {
        return form < 0 || step * TENS[form] > 3;
    }

    private static double smallestGap(double[] sorted) {
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < sorted.length; i++) {
            double gap = sorted[i] - sorted[i - 1];
            smallest = gap > 0 ? Math.min(smallest, gap) : smallest;
        }
        return smallest;
    }

    /** The step of the grid that all values lie on, or 0. Each value passed makes the estimate finer. */
    private static double gridStep(double[] sorted) {
        double step = smallestGap(sorted);
        double place = 0;
        for (int i = 1; i < sorted.length && Double.isFinite(step); i++) {
            double steps = (sorted[i] - sorted[i - 1]) / step;
            if (!(Math.abs(steps - Math.rint(steps)) < 0.3)) {
                return 0;
            }
            place += Math.rint(steps);
            step = place > 8 || (i == sorted.length - 1 && place > 0) ? (sorted[i] - sorted[0]) / place : step;
        }
        return Double.isFinite(step) && place < 1e15 ? step : 0;
    }
}
