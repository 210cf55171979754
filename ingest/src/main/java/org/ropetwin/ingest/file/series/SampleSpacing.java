package org.ropetwin.ingest.file.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * The spacing of a record's samples, judged from its first rows.
 *
 * @param period the usual step in microseconds, or 0 if unknown
 * @param rounding how coarsely the times were rounded if they then fit a regular grid from {@code origin}, else 0
 */
public record SampleSpacing(long origin, double period, long rounding) {
    static SampleSpacing of(long[] times, int size) {
        long[] steps = new long[Math.max(0, size - 1)];
        int count = 0;
        long unit = 1_000_000;
        for (int i = 1; i < size; i++) {
            steps[count] = Math.abs(times[i] - times[i - 1]);
            while (steps[count] % unit != 0) {
                unit /= 10;
            }
            count += steps[count] > 0 ? 1 : 0;
        }
        if (count == 0) {
            return new SampleSpacing(0, 0, 0);
        }
        Arrays.sort(steps, 0, count);
        long usual = steps[(count - 1) / 2];
        long near = 0;
        int nearCount = 0;
        for (int i = 0; i < count; i++) {
            if (Math.abs(steps[i] - usual) <= unit) {
                near += steps[i];
                nearCount++;
            }
        }
        if (near == usual * nearCount || usual < 3 * unit || count < 8) {
            return new SampleSpacing(times[0], (double) usual, 0);
        }
        double mean = near / (double) nearCount;
        double span = (double) Math.abs(times[size - 1] - times[0]);
        double periods = Math.max(1, Math.rint(span / mean));
        SampleSpacing grid = new SampleSpacing(times[0], roundest(span / periods, (double) unit / periods), unit);
        for (int i = 0; i < size; i++) {
            if (Math.abs(grid.nearest(times[i]) - times[i]) > unit) {
                return new SampleSpacing(times[0], (double) usual, 0);
            }
        }
        return grid;
    }

    /** The period within {@code doubt} of the estimate that has the fewest digits, as a period or as a rate. */
    public static double roundest(double period, double doubt) {
        for (int digits = 1; digits < 12; digits++) {
            double byRate = 1e6 / toDigits(1e6 / period, digits);
            double byPeriod = toDigits(period, digits);
            double best = Math.abs(byRate - period) < Math.abs(byPeriod - period) ? byRate : byPeriod;
            if (Math.abs(best - period) <= doubt) {
                return best;
            }
        }
        return period;
    }

    private static double toDigits(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }

    private long nearest(long time) {
        return origin + Math.round(Math.rint((double) (time - origin) / period) * period);
    }

    /** Undoes the rounding of times, never moving one by more than it was rounded to. */
    void snap(long[] times, int size) {
        for (int i = 0; i < size && rounding > 0; i++) {
            long nearest = nearest(times[i]);
            times[i] = Math.abs(nearest - times[i]) <= rounding ? nearest : times[i];
        }
    }
}
