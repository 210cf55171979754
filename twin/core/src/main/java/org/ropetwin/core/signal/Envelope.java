package org.ropetwin.core.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Answers;

/** A channel thinned for drawing by keeping the lowest and highest value in each of a number of equal times. */
public final class Envelope {
    private final long from;
    private final double width;
    private final boolean exact;
    private final NavigableMap<Long, Bin> bins = new TreeMap<>();
    private long lastKey = Long.MIN_VALUE;
    private Bin lastBin = new Bin();

    private static final class Bin {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        long first = Times.END;
    }

    private Envelope(Tally all, int points) {
        from = all.first();
        exact = all.samples() <= points;
        width = exact ? 1 : (all.last() + 1 - all.first()) / (double) points;
    }

    public static Envelope of(History history, Period period, int points) {
        Envelope envelope = new Envelope(history.tally(period), points);
        history.read(period, envelope::take, reading -> {
            if (!reading.is(Tally.Kind.MISSING)) {
                envelope.add(reading.time(), reading.value());
            }
        });
        return envelope;
    }

    private boolean take(Tally tally) {
        if (exact || tally.last() - tally.first() > width) {
            return false;
        }
        for (Tally.Extremes extremes : List.of(tally.extremes(), tally.setAside())) {
            if (extremes.any()) {
                add(extremes.minTime(), extremes.min());
                add(extremes.maxTime(), extremes.max());
            }
        }
        return true;
    }

    private void add(long time, double value) {
        long key = (long) ((time - from) / width);
        if (key != lastKey) {
            lastKey = key;
            lastBin = bins.computeIfAbsent(key, unused -> new Bin());
        }
        lastBin.min = Math.min(lastBin.min, value);
        lastBin.max = Math.max(lastBin.max, value);
        lastBin.first = Math.min(lastBin.first, time);
    }

    /** A step of over four times the usual one between points is drawn as a gap. */
    public Answers.Series series(String channel, String unit) {
        List<Bin> points = List.copyOf(bins.values());
        long[] steps = IntStream.range(1, points.size())
                .mapToLong(i -> points.get(i).first - points.get(i - 1).first)
                .toArray();
        double usual = steps.length == 0
                ? 0
                : Math.max(width, (double) Arrays.stream(steps).sorted().toArray()[steps.length / 2]);
        Answers.Series series =
                new Answers.Series(channel, unit, exact, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < points.size(); i++) {
            Bin bin = points.get(i);
            if (i > 0 && steps[i - 1] > 4 * usual) {
                series.time().add(Times.seconds(bin.first - steps[i - 1] / 2));
                series.min().add(null);
                series.max().add(null);
            }
            series.time().add(Times.seconds(bin.first));
            series.min().add(bin.min);
            series.max().add(bin.max);
        }
        return series;
    }
}
