package org.ropetwin.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.report.plot.Trace.Kind;

/**
 * A static SVG chart. All text is escaped. A value that an axis cannot show, such as NaN, leaves a gap, and a series
 * with an empty name stays out of the legend.
 */
public final class Plot {
    /** The Okabe-Ito colours, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#52606d");

    private static final double LEFT = 76;
    private static final double RIGHT = 26;
    private static final double LEGEND_ROW = 18;

    private String title;
    private final Axis across = new Axis();
    private final Axis up = new Axis();
    private final List<Trace> series = new ArrayList<>();
    private final List<double[]> alsoX = new ArrayList<>();
    private final List<double[]> alsoY = new ArrayList<>();
    private final Map<Double, String> marks = new TreeMap<>();
    private @Nullable HeatMap heatMap;
    private int width = 720;
    private int height = 400;

    public Plot(String title, String xLabel, String yLabel) {
        this.title = title;
        across.label = xLabel;
        up.label = yLabel;
    }

    public Plot size(int widthPixels, int heightPixels) {
        width = widthPixels;
        height = heightPixels;
        return this;
    }

    public Plot logX() {
        across.log = true;
        return this;
    }

    public Plot logY() {
        up.log = true;
        return this;
    }

    /** How to write the values along the x axis, such as dates. */
    public Plot formatX(DoubleFunction<String> format) {
        across.format = format;
        return this;
    }

    /** Ends the x axis with the data, and not at the next tick. */
    public Plot tightX() {
        across.tight = true;
        return this;
    }

    /** Makes the y axis reach these values. */
    public Plot includeY(double... values) {
        alsoY.add(values);
        return this;
    }

    /** A short label above a place on the x axis. */
    public Plot mark(String label, double x) {
        marks.put(x, label);
        alsoX.add(new double[] {x});
        return this;
    }

    public Plot line(String name, double[] x, double[] y) {
        return add(Kind.LINE, name, x, y, y);
    }

    public Plot dashed(String name, double[] x, double[] y) {
        return add(Kind.DASHED, name, x, y, y);
    }

    public Plot points(String name, double[] x, double[] y) {
        return add(Kind.POINTS, name, x, y, y);
    }

    public Plot band(String name, double[] x, double[] low, double[] high) {
        return band(name, Shading.PALE, x, low, high);
    }

    /** How a band is filled, so that stacked ones differ in black and white too. */
    public enum Shading {
        PALE,
        SOLID,
        STRIPED,
        DOTTED
    }

    /** {@code x} is in rising order. */
    public Plot band(String name, Shading shading, double[] x, double[] low, double[] high) {
        Kind kind = switch (shading) {
            case PALE -> Kind.BAND;
            case SOLID -> Kind.SOLID;
            case STRIPED -> Kind.STRIPED;
            case DOTTED -> Kind.DOTTED;
        };
        return add(kind, name, x, high, low);
    }

    /** Bars centred on x, which is in rising order. */
    public Plot bars(String name, double[] x, double[] y) {
        int last = x.length - 1;
        if (last > 0) {
            alsoX.add(new double[] {1.5 * x[0] - x[1] / 2, 1.5 * x[last] - x[last - 1] / 2});
        }
        return add(Kind.BARS, name, x, y, new double[x.length]);
    }

    /** {@code values[i][j]} fills the cell from {@code xEdges[i]} and {@code yEdges[j]} to the next edges. */
    public Plot heatMap(String name, double[] xEdges, double[] yEdges, double[][] values) {
        heatMap = new HeatMap(name, xEdges, yEdges, values);
        alsoX.add(xEdges);
        alsoY.add(yEdges);
        across.tight = true;
        up.tight = true;
        return this;
    }

    private Plot add(Kind kind, String name, double[] x, double[] y, double[] base) {
        series.add(new Trace(kind, name, COLOURS.get(series.size() % COLOURS.size()), x, y, base));
        return this;
    }

    /** A whole SVG document, which can also be put inside a page. */
    public String svg() {
        return stack(List.of(this));
    }

    /** Several charts, one below another, in one document. */
    public static String stack(List<Plot> plots) {
        int width = plots.stream().mapToInt(plot -> plot.width).max().orElseThrow();
        int height = plots.stream().mapToInt(plot -> plot.height).sum();
        Svg svg = Svg.document(
                width,
                height,
                String.join("; ", plots.stream().map(plot -> plot.title).toList()));
        int top = 0;
        for (Plot plot : plots) {
            svg.open("g", "transform", "translate(0 " + top + ")");
            plot.draw(svg);
            svg.close("g");
            top += plot.height;
        }
        return svg.close("svg").toString();
    }

    private void draw(Svg svg) {
        List<double[]> xs = new ArrayList<>(alsoX);
        List<double[]> ys = new ArrayList<>(alsoY);
        for (Trace one : series) {
            xs.add(one.x());
            ys.add(one.y());
            ys.add(one.base());
        }
        across.fit(xs);
        up.fit(ys);
        svg.words("text", title, "x", LEFT, "y", 22, "font-size", 14, "font-weight", "bold");
        double legendEnd = drawLegend(svg, heatMap == null ? 40 : 40 + LEGEND_ROW);
        Frame frame = new Frame(across, up, LEFT, legendEnd + (marks.isEmpty() ? 0 : 8), width - RIGHT, height - 48);
        frame.draw(svg);
        if (heatMap != null) {
            heatMap.draw(svg, frame, 40);
        }
        series.forEach(one -> one.draw(svg, frame));
        marks.forEach((x, label) -> {
            if (across.shows(x)) {
                svg.add("path", "d", "M" + Frame.point(frame.x(x), frame.top() - 2) + "v8", "stroke", Svg.INK);
                svg.text(Math.min(frame.x(x), width - 3.3 * label.length()), frame.top() - 4, "middle", label);
            }
        });
    }

    /** Returns where the legend ends. */
    private double drawLegend(Svg svg, double firstRow) {
        double x = LEFT;
        double y = firstRow;
        for (Trace one : series) {
            if (one.name().isEmpty()) {
                continue;
            }
            // No fonts are at hand to measure with, so this is a generous guess.
            double needed = 38 + 6.6 * one.name().length();
            if (x > LEFT && x + needed > width) {
                x = LEFT;
                y += LEGEND_ROW;
            }
            one.drawKey(svg, x, y);
            svg.text(x + 23, y + 4, "start", one.name());
            x += needed;
        }
        return x > LEFT ? y + LEGEND_ROW : y;
    }

    public Plot titled(String other) {
        title = other;
        return this;
    }
}
