package org.ropetwin.core.vibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.signal.History;
import org.ropetwin.mechanics.vibration.StayForce;

/** A stay's force from one window of its accelerometer. */
public record Survey(Period window, StayForce estimate) {
    private static final int MOST_SAMPLES = 1 << 20;

    public static Survey of(VibrationSpec spec, History history, Period window) {
        Even record = Even.read(history, window);
        return new Survey(window, spec.estimate(record.values(), record.rateHz()));
    }

    /** A window's samples on an even grid, with NaN where one is missing. */
    record Even(double[] values, double rateHz) {
        static Even read(History history, Period window) {
            LongStream.Builder timeList = LongStream.builder();
            DoubleStream.Builder valueList = DoubleStream.builder();
            history.read(window, whole -> false, reading -> {
                timeList.add(reading.time());
                valueList.add(reading.counted() ? reading.value() : Double.NaN);
            });
            long[] times = timeList.build().toArray();
            double[] values = valueList.build().toArray();
            long[] steps = IntStream.range(1, times.length)
                    .mapToLong(i -> times[i] - times[i - 1])
                    .sorted()
                    .toArray();
            // The mean of the steps that are no gaps: times are rounded, so one step alone would not do.
            double step = Arrays.stream(steps)
                    .filter(each -> each < 1.5 * steps[steps.length / 2])
                    .average()
                    .orElse(1);
            double[] even = new double
                    [times.length == 0
                            ? 0
                            : (int) Math.min(
                                    MOST_SAMPLES, Math.round((times[times.length - 1] - times[0]) / step) + 1)];
            Arrays.fill(even, Double.NaN);
            for (int i = 0; i < times.length; i++) {
                long place = Math.round((times[i] - times[0]) / step);
                if (place < even.length) {
                    even[(int) place] = values[i];
                }
            }
            return new Even(even, 1e6 / step);
        }
    }
}
