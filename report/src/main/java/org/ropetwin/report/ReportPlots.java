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
    record TimeAxis(ZoneOffset zone, double origin, double unit, String atMidnight, String otherwise) {
        static TimeAxis over(List<Double> seconds, Shown shown) {
            double first = seconds.isEmpty() ? 0 : seconds.get(0);
            double span = seconds.isEmpty() ? 0 : seconds.get(seconds.size() - 1) - first;
            ZoneOffset zone = shown.offsetAt(first);
            double midnight = Math.floor((first + zone.getTotalSeconds()) / 86400) * 86400 - zone.getTotalSeconds();
            if (span > 600 * 86400) {
                return new TimeAxis(zone, midnight, 86400, "yyyy-MM", "yyyy-MM");
            }
            double unit = span > 3 * 86400 ? 86400 : span > 3 * 3600 ? 3600 : span > 480 ? 60 : 1;
            return new TimeAxis(zone, midnight, unit, "d MMM", unit > 1 ? "HH:mm" : span > 8 ? "mm:ss" : "ss.SSS");
        }

        Plot plot(String title, String yLabel) {
            String label = Shown.name(zone) + ", from " + text(0, "d MMMM yyyy")
                    + (unit > 1 ? "" : otherwise.equals("mm:ss") ? " (minutes and seconds)" : " (seconds)");
            return new Plot(title, label, yLabel)
                    .formatX(x -> text(x, unit > 1 && Math.round(x * unit) % 86400 == 0 ? atMidnight : otherwise));
        }

        private String text(double x, String as) {
            return DateTimeFormatter.ofPattern(as, Locale.ENGLISH)
                    .format(Instant.ofEpochMilli(Math.round(1e3 * (origin + x * unit)))
                            .atOffset(zone));
        }

        double[] x(List<Double> seconds) {
            return values(seconds, time -> (time - origin) / unit);
        }
    }

    /** {@code replaced} are the times of replacements, in seconds since 1970. */
    static Plot tension(Answers.Series series, List<Double> replaced, Shown shown) {
        Plot plot = history(
                series,
                "Tension on " + series.channel(),
                shown.force().label("Tension"),
                shown.force().size(),
                shown);
        List<Double> time = series.time();
        TimeAxis axis = TimeAxis.over(time, shown);
        replaced.stream()
                .filter(at -> !time.isEmpty() && at >= time.get(0) && at <= time.get(time.size() - 1))
                .forEach(at -> plot.mark("replaced", axis.x(List.of(at))[0]));
        return plot;
    }

    /** Of a channel that measures something else, in its SI unit. */
    static Plot readings(Answers.Series series, String measures, Shown shown) {
        String quantity = series.channel().equals(TrackChannels.OFFSET)
                ? "Offset"
                : Character.toUpperCase(measures.charAt(0))
                        + measures.substring(1).replace('-', ' ');
        ShownUnit unit = shown.unit(series.unit(), 1);
        return history(series, quantity + " on " + series.channel(), unit.label(quantity), unit.size(), shown);
    }

    private static Plot history(Answers.Series series, String title, String label, double unit, Shown shown) {
        TimeAxis axis = TimeAxis.over(series.time(), shown);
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

    static Plot trend(Answers.DamageTrend trend, String of, Shown shown) {
        TimeAxis axis = TimeAxis.over(trend.time(), shown);
        double[] x = axis.x(trend.time());
        return axis.plot("Miner sum" + of, "Total")
                .size(WIDTH, HEIGHT)
                .includeY(0)
                .line("Raw", x, values(trend.damage(), Double::doubleValue))
                .dashed("Factored", x, values(trend.factoredDamage(), Double::doubleValue));
    }

    static Plot spectrum(Answers.CycleMatrix matrix, String of, ShownUnit force) {
        Map<Double, Double> byRange = new TreeMap<>(Comparator.reverseOrder());
        matrix.cells().forEach(cell -> byRange.merge(cell.rangeLowN(), cell.count(), Double::sum));
        double[] ranges = values(List.copyOf(byRange.keySet()), range -> range / force.size());
        double[] exceeded = values(List.copyOf(byRange.values()), Double::doubleValue);
        Arrays.parallelPrefix(exceeded, Double::sum);
        List<Answers.CycleMatrix.CurvePoint> curve = matrix.curve().stream()
                .filter(point -> point.cyclesToFailure() >= 1 && point.cyclesToFailure() <= 1e10)
                .toList();
        // Noise far below the largest cycle would squeeze the rest into a corner.
        double[] drawn = Arrays.stream(ranges)
                .map(range -> range < ranges[0] / 1e3 ? Double.NaN : range)
                .toArray();
        return new Plot("Load spectrum" + of, "Cycles of this range or more", force.label("Range"))
                .size(WIDTH, HEIGHT)
                .logX()
                .logY()
                .points("Counted", exceeded, drawn)
                .line(
                        "S-N curve",
                        values(curve, Answers.CycleMatrix.CurvePoint::cyclesToFailure),
                        values(curve, point -> point.rangeN() / force.size()));
    }

    /** The twin's cells, with narrow ones joined. */
    static Plot matrix(Answers.CycleMatrix matrix, String of, ShownUnit force) {
        List<Cell> cells = matrix.cells();
        double[] means =
                edges(cells.stream().flatMapToDouble(cell -> DoubleStream.of(cell.meanLowN(), cell.meanHighN())));
        double[] ranges =
                edges(cells.stream().flatMapToDouble(cell -> DoubleStream.of(cell.rangeLowN(), cell.rangeHighN())));
        double[][] counts = new double[means.length - 1][ranges.length - 1];
        for (Cell cell : cells) {
            counts[bin(means, cell.meanLowN())][bin(ranges, cell.rangeLowN())] += cell.count();
        }
        return new Plot("Cycle matrix" + of, force.label("Mean"), force.label("Range"))
                .size(WIDTH, HEIGHT)
                .heatMap("Cycles", scaled(means, force), scaled(ranges, force), counts);
    }

    /** Each is an edge of the twin's cells, so that no cell is split. */
    private static double[] edges(DoubleStream newtons) {
        double[] all = newtons.sorted().distinct().toArray();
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
        int found = Arrays.binarySearch(edges, lowN);
        return found >= 0 ? found : -found - 2;
    }

    static Plot capacity(Strength strength, TwinView.@Nullable Load load, String of, ShownUnit force) {
        double[] strain = values(strength.intactCurve(), point -> 100 * point.strain());
        ToDoubleFunction<CurvePoint> loads = point -> point.loadN() / force.size();
        Plot plot = new Plot("Capacity" + of, "Rope strain (%)", force.label("Load"))
                .size(WIDTH, HEIGHT)
                .dashed("Intact", strain, values(strength.intactCurve(), loads))
                .line(
                        "With its damage",
                        values(strength.damagedCurve(), point -> 100 * point.strain()),
                        values(strength.damagedCurve(), loads));
        if (load != null && strain.length > 0) {
            plot.line("Peak of the period", new double[] {0, strain[strain.length - 1]}, new double[] {
                load.peakN() / force.size(), load.peakN() / force.size()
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

    private static double[] scaled(double[] si, ShownUnit unit) {
        return Arrays.stream(si).map(value -> value / unit.size()).toArray();
    }
}
