package org.ropetwin.cli.demo;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ropetwin.core.Times;

/**
 * A simulated channel. Its samples fall on whole multiples of its period, so a later run carries on from an earlier one.
 *
 * @param historyMicros how far back it fills in at the start
 * @param endMicros when it dies
 * @param signal the reading at a Unix time in seconds
 */
record Sensor(
        String asset, String channel, double rateHz, long historyMicros, long endMicros, DoubleUnaryOperator signal) {
    Sensor(String asset, String channel, double rateHz, long historyMicros, DoubleUnaryOperator signal) {
        this(asset, channel, rateHz, historyMicros, Times.END, signal);
    }

    long periodMicros() {
        return Math.round(1e6 / rateHz);
    }

    double[] read(long firstMicros, int count) {
        double[] values = new double[count];
        Arrays.setAll(
                values,
                i -> Math.rint(1000 * signal.applyAsDouble(Times.seconds(firstMicros + i * periodMicros()))) / 1000);
        return values;
    }
}
