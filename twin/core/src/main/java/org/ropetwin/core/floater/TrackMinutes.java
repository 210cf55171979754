package org.ropetwin.core.floater;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.mechanism.TwinState;

/** A stretch of a floater's track in memory, in time order. */
record TrackMinutes(long[] times, long[] recorded, double[] x, double[] y) {
    static TrackMinutes read(TwinState twin, Period period) {
        LongStream.Builder times = LongStream.builder();
        LongStream.Builder recorded = LongStream.builder();
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        twin.signals.get(TrackChannels.X).history().read(period, tally -> false, reading -> {
            times.add(reading.time());
            recorded.add(reading.recorded());
            x.add(reading.value());
        });
        twin.signals.get(TrackChannels.Y).history().read(period, tally -> false, reading -> y.add(reading.value()));
        return new TrackMinutes(
                times.build().toArray(),
                recorded.build().toArray(),
                x.build().toArray(),
                y.build().toArray());
    }

    /** The first minute after a time. */
    int after(long time) {
        return Samples.indexOf(times, 0, times.length, time + 1);
    }

    /** Along a direction, given as a unit vector. */
    double mean(int from, int to, double towardX, double towardY) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += towardX * x[i] + towardY * y[i];
        }
        return sum / (to - from);
    }

    /** The variance of a minute about its neighbours, which a step or a slow change hardly raises. */
    double scatter(int from, int to, double towardX, double towardY) {
        double sum = 0;
        for (int i = from + 1; i < to; i++) {
            sum += Math.pow(towardX * (x[i] - x[i - 1]) + towardY * (y[i] - y[i - 1]), 2);
        }
        return sum / (2 * (to - from - 1));
    }
}
