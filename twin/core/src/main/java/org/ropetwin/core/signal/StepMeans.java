package org.ropetwin.core.signal;

import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;

/** The mean of a channel in each hour, or other step of the clock. */
public final class StepMeans {
    private final long step;
    private final NavigableMap<Long, double[]> sums = new TreeMap<>();

    public StepMeans(long step) {
        this.step = step;
    }

    /** Of the samples that are counted. */
    public static Samples of(History history, Period period, long step) {
        StepMeans steps = new StepMeans(step);
        history.read(period, steps::addWhole, reading -> {
            if (reading.counted()) {
                steps.add(reading.time(), reading.value(), 1);
            }
        });
        return steps.means();
    }

    /** Of a load cell. A flat line says nothing. A step with only dropouts is zero, since a rope that has parted reads the same. */
    public static Samples ofLoad(History history, Period period, long step) {
        StepMeans steps = new StepMeans(step);
        Set<Long> dropped = new HashSet<>();
        history.read(
                period,
                tally -> tally.of(Tally.Kind.FLAT) == 0 && tally.of(Tally.Kind.DROPOUT) == 0 && steps.addWhole(tally),
                reading -> {
                    if (reading.is(Tally.Kind.DROPOUT)) {
                        dropped.add(Times.floor(reading.time(), step));
                    } else if (reading.counted() && !reading.is(Tally.Kind.FLAT)) {
                        steps.add(reading.time(), reading.value(), 1);
                    }
                });
        dropped.forEach(start -> steps.sums.putIfAbsent(start, new double[] {0, 1}));
        return steps.means();
    }

    /** False if it spans steps. */
    private boolean addWhole(Tally tally) {
        boolean within = Times.floor(tally.first(), step) == Times.floor(tally.last(), step);
        if (within && tally.extremes().any()) {
            add(tally.first(), tally.sum, tally.of(Tally.Kind.COUNTED));
        }
        return within;
    }

    public void add(Samples samples) {
        IntStream.range(0, samples.size())
                .filter(i -> Double.isFinite(samples.values()[i]))
                .forEach(i -> add(samples.times()[i], samples.values()[i], 1));
    }

    private void add(long time, double sum, long count) {
        double[] soFar = sums.computeIfAbsent(Times.floor(time, step), unused -> new double[2]);
        soFar[0] += sum;
        soFar[1] += (double) count;
    }

    /** Each is dated by its step's start. Steps with no sample are left out. */
    public Samples means() {
        return new Samples(
                sums.keySet().stream().mapToLong(Long::longValue).toArray(),
                sums.values().stream().mapToDouble(sum -> sum[0] / sum[1]).toArray(),
                0);
    }
}
