package org.ropetwin.report;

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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.TrackChannels;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Answers.CycleMatrix.Cell;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.beam.CurvePoint;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.report.plot.Plot;

/** The report's plots. {@code of} names the segment, where there are several. */
final class ReportPlots {
    static final int WIDTH = 480;
    static final int HEIGHT = 300;
    private static final int BINS = 24;

    private ReportPlots() {}

    /** Counts days, hours, minutes or seconds from a midnight, so that round ticks fall on round times. */
    record TimeAxis(double origin, double unit, String atMidnight, String otherwise) {
        static TimeAxis over(List<Double> seconds) {
            double first = seconds.isEmpty() ? 0 : seconds.get(0);
            double span = seconds.isEmpty() ? 0 : seconds.get(seconds.size() - 1) - first;
            double midnight = Math.floor(first / 86400) * 86400;
            if (span > 600 * 86400) {
                return new TimeAxis(midnight, 86400, "yyyy-MM", "yyyy-MM");
            }
            double unit = span > 3 * 86400 ? 86400 : span > 3 * 3600 ? 3600 : span > 480 ? 60 : 1;
            return new TimeAxis(midnight, unit, "d MMM", unit > 1 ? "HH:mm" : span > 8 ? "mm:ss" : "ss.SSS");
        }

        Plot plot(String title, String yLabel) {
            String label = "UTC, from " + text(0, "d MMMM yyyy")
                    + (unit > 1 ? "" : otherwise.equals("mm:ss") ? " (minutes and seconds)" : " (seconds)");
            return new Plot(title, label, yLabel)
                    .formatX(x -> text(x, unit > 1 && Math.round(x * unit) % 86400 == 0 ? atMidnight : otherwise));
        }

        private String text(double x, String as) {
            return DateTimeFormatter.ofPattern(as, Locale.ENGLISH)
                    .format(Instant.ofEpochMilli(Math.round(1e3 * (origin + x * unit)))
                            .atOffset(ZoneOffset.UTC));
        }

        double[] x(List<Double> seconds) {
            return values(seconds, time -> (time - origin) / unit);
        }
    }

    static Plot tension(Answers.Series series) {
        return history(series, "Tension on " + series.channel(), "Tension (kN)", 1e3);
    }

    /** Of a channel that measures something else, in its SI unit. */
    static Plot readings(Answers.Series series, String measures) {
        String quantity = series.channel().equals(TrackChannels.OFFSET)
                ? "Offset"
                : Character.toUpperCase(measures.charAt(0))
                        + measures.substring(1).replace('-', ' ');
        ShownUnit unit = ShownUnit.of(series.unit(), 1);
        return history(
                series, quantity + " on " + series.channel(), quantity + " (" + unit.symbol() + ")", unit.size());
    }

    private static Plot history(Answers.Series series, String title, String label, double unit) {
        TimeAxis axis = TimeAxis.over(series.time());
        double[] x = axis.x(series.time());
        double[] low = in(unit, series.min());
        double[] high = in(unit, series.max());
        Plot plot = axis.plot(title, label).size(2 * WIDTH, HEIGHT);
        if (series.exact()) {
            return x.length < 3 ? plot.points("", x, high) : plot.line("", x, high);
        }
        // One stroke through each lowest and highest value, so that a peak of a single sample is as plain as any.
        return plot.line(
                "Every sample lies within the trace",
                IntStream.range(0, 2 * x.length).mapToDouble(i -> x[i / 2]).toArray(),
                IntStream.range(0, 2 * x.length)
                        .mapToDouble(i -> i % 2 == 0 ? low[i / 2] : high[i / 2])
                        .toArray());
    }

    static Plot trend(Answers.DamageTrend trend, String of) {
        TimeAxis axis = TimeAxis.over(trend.time());
        double[] x = axis.x(trend.time());
        return axis.plot("Miner sum" + of, "Total")
                .size(WIDTH, HEIGHT)
                .includeY(0)
                .line("Raw", x, values(trend.damage(), Double::doubleValue))
                .dashed("Factored", x, values(trend.factoredDamage(), Double::doubleValue));
    }

    static Plot spectrum(Answers.CycleMatrix matrix, String of) {
        Map<Double, Double> byRange = new TreeMap<>(Comparator.reverseOrder());
        matrix.cells().forEach(cell -> byRange.merge(cell.rangeLowN(), cell.count(), Double::sum));
        double[] ranges = values(List.copyOf(byRange.keySet()), range -> range / 1e3);
        double[] exceeded = values(List.copyOf(byRange.values()), Double::doubleValue);
        Arrays.parallelPrefix(exceeded, Double::sum);
        List<Answers.CycleMatrix.CurvePoint> curve = matrix.curve().stream()
                .filter(point -> point.cyclesToFailure() >= 1 && point.cyclesToFailure() <= 1e10)
                .toList();
        // Noise far below the largest cycle would squeeze the rest into a corner.
        double[] shown = Arrays.stream(ranges)
                .map(range -> range < ranges[0] / 1e3 ? Double.NaN : range)
                .toArray();
        return new Plot("Load spectrum" + of, "Cycles of this range or more", "Range (kN)")
                .size(WIDTH, HEIGHT)
                .logX()
                .logY()
                .points("Counted", exceeded, shown)
                .line(
                        "S-N curve",
                        values(curve, Answers.CycleMatrix.CurvePoint::cyclesToFailure),
                        values(curve, point -> point.rangeN() / 1e3));
    }

    /** The twin's cells, with narrow ones joined. */
    static Plot matrix(Answers.CycleMatrix matrix, String of) {
        List<Cell> cells = matrix.cells();
        double[] means =
                edges(cells.stream().flatMapToDouble(cell -> DoubleStream.of(cell.meanLowN(), cell.meanHighN())));
        double[] ranges =
                edges(cells.stream().flatMapToDouble(cell -> DoubleStream.of(cell.rangeLowN(), cell.rangeHighN())));
        double[][] counts = new double[means.length - 1][ranges.length - 1];
        for (Cell cell : cells) {
            counts[bin(means, cell.meanLowN())][bin(ranges, cell.rangeLowN())] += cell.count();
        }
        return new Plot("Cycle matrix" + of, "Mean (kN)", "Range (kN)")
                .size(WIDTH, HEIGHT)
                .heatMap("Cycles", means, ranges, counts);
    }

    /** In kN. Each is an edge of the twin's cells, so that no cell is split. */
    private static double[] edges(DoubleStream newtons) {
        double[] all = newtons.map(edge -> edge / 1e3).sorted().distinct().toArray();
        double least = (all[all.length - 1] - all[0]) / BINS;
        int kept = 1;
        for (int i = 1; i < all.length; i++) {
            if (all[i] - all[kept - 1] >= least || i == all.length - 1) {
                all[kept++] = all[i];
            }
        }
        return Arrays.copyOf(all, kept);
    }

    private static int bin(double[] edges, double lowN) {
        int found = Arrays.binarySearch(edges, lowN / 1e3);
        return found >= 0 ? found : -found - 2;
    }

    static Plot capacity(Strength strength, TwinView.@Nullable Load load, String of) {
        double[] strain = values(strength.intactCurve(), point -> 100 * point.strain());
        ToDoubleFunction<CurvePoint> kiloNewtons = point -> point.loadN() / 1e3;
        Plot plot = new Plot("Capacity" + of, "Rope strain (%)", "Load (kN)")
                .size(WIDTH, HEIGHT)
                .dashed("Intact", strain, values(strength.intactCurve(), kiloNewtons))
                .line(
                        "With its damage",
                        values(strength.damagedCurve(), point -> 100 * point.strain()),
                        values(strength.damagedCurve(), kiloNewtons));
        if (load != null && strain.length > 0) {
            plot.line("Peak of the period", new double[] {0, strain[strain.length - 1]}, new double[] {
                load.peakN() / 1e3, load.peakN() / 1e3
            });
        }
        return plot;
    }

    private static double[] in(double unit, List<@Nullable Double> si) {
        double[] values = new double[si.size()];
        for (int i = 0; i < values.length; i++) {
            Double value = si.get(i);
            values[i] = value == null ? Double.NaN : value / unit;
        }
        return values;
    }

    private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
