package org.ropetwin.dashboard.report;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.CycleMatrix.Cell;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.dashboard.plot.Plot;
import org.ropetwin.mechanics.beam.CurvePoint;
import org.ropetwin.mechanics.beam.Strength;

/** The report's plots, as SVG. {@code of} names the segment, where there are several. */
final class Charts {
    static final int WIDTH = 480;
    static final int HEIGHT = 300;
    private static final int BINS = 16;

    private Charts() {}

    /** Counts days, hours, minutes or seconds from a midnight, so that round ticks fall on round times. */
    private record Clock(double origin, double unit, String pattern) {
        static Clock over(List<Double> seconds) {
            double first = seconds.isEmpty() ? 0 : seconds.get(0);
            double span = seconds.isEmpty() ? 0 : seconds.get(seconds.size() - 1) - first;
            double midnight = Math.floor(first / 86400) * 86400;
            if (span > 8 * 86400) {
                return new Clock(midnight, 86400, span > 300 * 86400 ? "yyyy-MM-dd" : "d MMM");
            }
            return span > 8 * 3600 ? new Clock(midnight, 3600, "d MMM HH:mm") : span > 480 ? new Clock(midnight, 60, "HH:mm")
                    : new Clock(midnight, 1, span > 8 ? "HH:mm:ss" : "mm:ss.SSS");
        }

        Plot plot(String title, String yLabel) {
            return new Plot(title, "UTC, from " + text(0, "d MMMM yyyy"), yLabel).formatX(x -> text(x, pattern));
        }

        private String text(double x, String as) {
            return DateTimeFormatter.ofPattern(as, Locale.ENGLISH).format(Instant.ofEpochMilli(Math.round(1e3 * (origin + x * unit))).atOffset(ZoneOffset.UTC));
        }

        double[] x(List<Double> seconds) {
            return values(seconds, time -> (time - origin) / unit);
        }
    }

    static String tension(Answers.Series series) {
        Clock clock = Clock.over(series.time());
        double[] x = clock.x(series.time());
        double[] low = kilo(series.min());
        double[] high = kilo(series.max());
        Plot plot = clock.plot("Tension on " + series.channel(), "Tension (kN)").size(2 * WIDTH, HEIGHT);
        if (series.exact()) {
            return (x.length < 3 ? plot.points("", x, high) : plot.line("", x, high)).svg();
        }
        // One stroke through each lowest and highest value, so that a peak of a single sample is as plain as any.
        return plot.line("Every sample lies within the trace", IntStream.range(0, 2 * x.length).mapToDouble(i -> x[i / 2]).toArray(),
                IntStream.range(0, 2 * x.length).mapToDouble(i -> i % 2 == 0 ? low[i / 2] : high[i / 2]).toArray()).svg();
    }

    static String trend(Answers.DamageTrend trend, String of) {
        Clock clock = Clock.over(trend.time());
        double[] x = clock.x(trend.time());
        return clock.plot("Miner sum" + of, "Total").size(WIDTH, HEIGHT).includeY(0)
                .line("Raw", x, values(trend.damage(), Double::doubleValue))
                .dashed("Factored", x, values(trend.factoredDamage(), Double::doubleValue)).svg();
    }

    static String spectrum(Answers.CycleMatrix matrix, String of) {
        Map<Double, Double> byRange = new TreeMap<>(Comparator.reverseOrder());
        matrix.cells().forEach(cell -> byRange.merge(cell.rangeHighN(), cell.count(), Double::sum));
        double[] ranges = values(List.copyOf(byRange.keySet()), range -> range / 1e3);
        double[] exceeded = values(List.copyOf(byRange.values()), Double::doubleValue);
        Arrays.parallelPrefix(exceeded, Double::sum);
        List<Answers.CycleMatrix.CurvePoint> curve = matrix.curve().stream().filter(point -> point.cyclesToFailure() >= 1 && point.cyclesToFailure() <= 1e10).toList();
        // Noise far below the largest cycle would squeeze the rest into a corner.
        double[] shown = Arrays.stream(ranges).map(range -> range < ranges[0] / 1e3 ? Double.NaN : range).toArray();
        return new Plot("Load spectrum" + of, "Cycles of this range or more", "Range (kN)").size(WIDTH, HEIGHT).logX().logY()
                .points("Counted", exceeded, shown)
                .line("S-N curve", values(curve, Answers.CycleMatrix.CurvePoint::cyclesToFailure), values(curve, point -> point.rangeN() / 1e3)).svg();
    }

    /** On an even grid; each of the twin's cells goes where its middle lies. */
    static String matrix(Answers.CycleMatrix matrix, String of) {
        List<Cell> cells = matrix.cells();
        double lowest = cells.stream().mapToDouble(Cell::meanLowN).min().orElseThrow();
        double span = cells.stream().mapToDouble(Cell::meanHighN).max().orElseThrow() - lowest;
        double cellWidth = cells.get(0).meanHighN() - cells.get(0).meanLowN();
        double meanStep = cellWidth * Math.ceil(span / cellWidth / BINS);
        int means = Math.max(1, (int) Math.ceil(span / meanStep - 1e-9));
        double rangeStep = cells.stream().mapToDouble(Cell::rangeHighN).max().orElseThrow() / BINS;
        double[][] counts = new double[means][BINS];
        for (Cell cell : cells) {
            counts[Math.min(means - 1, (int) (((cell.meanLowN() + cell.meanHighN()) / 2 - lowest) / meanStep))]
                    [Math.min(BINS - 1, (int) ((cell.rangeLowN() + cell.rangeHighN()) / 2 / rangeStep))] += cell.count();
        }
        return new Plot("Cycle matrix" + of, "Mean (kN)", "Range (kN)").size(WIDTH, HEIGHT)
                .heatMap("Cycles", edges(lowest, meanStep, means), edges(0, rangeStep, BINS), counts).svg();
    }

    private static double[] edges(double firstN, double stepN, int bins) {
        return IntStream.rangeClosed(0, bins).mapToDouble(i -> (firstN + i * stepN) / 1e3).toArray();
    }

    static String capacity(Strength strength, TwinView.@Nullable Load load, String of) {
        double[] strain = values(strength.intactCurve(), point -> 100 * point.strain());
        ToDoubleFunction<CurvePoint> kiloNewtons = point -> point.loadN() / 1e3;
        Plot plot = new Plot("Capacity" + of, "Rope strain (%)", "Load (kN)").size(WIDTH, HEIGHT)
                .dashed("Intact", strain, values(strength.intactCurve(), kiloNewtons))
                .line("As it is", values(strength.damagedCurve(), point -> 100 * point.strain()), values(strength.damagedCurve(), kiloNewtons));
        if (load != null && strain.length > 0) {
            plot.line("Peak of the period", new double[] {0, strain[strain.length - 1]}, new double[] {load.peakN() / 1e3, load.peakN() / 1e3});
        }
        return plot.svg();
    }

    private static double[] kilo(List<@Nullable Double> newtons) {
        double[] values = new double[newtons.size()];
        for (int i = 0; i < values.length; i++) {
            Double value = newtons.get(i);
            values[i] = value == null ? Double.NaN : value / 1e3;
        }
        return values;
    }

    private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
