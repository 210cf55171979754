package org.ropetwin.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Cells coloured by value: on a log scale when they span over two decades. Cells not above zero stay blank. */
record HeatMap(String name, double[] xEdges, double[] yEdges, double[][] values) {
    private static final String[] SHADES = {
        "#deebf7", "#c6dbef", "#9ecae1", "#6baed6", "#4292c6", "#2171b5", "#08519c", "#08306b"
    };

    void draw(Svg svg, Frame frame, double keyY) {
        DoubleSummaryStatistics all = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(HeatMap::shown)
                .summaryStatistics();
        if (all.getCount() == 0) {
            return;
        }
        double least = all.getMin();
        double most = all.getMax();
        boolean log = most > 100 * least;
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values[i].length; j++) {
                double value = values[i][j];
                if (shown(value) && frame.shows(xEdges[i], yEdges[j])) {
                    double share = log
                            ? Math.log(value / least) / Math.log(most / least)
                            : most == least ? 1 : (value - least) / (most - least);
                    String cell = "M" + Frame.point(frame.x(xEdges[i]), frame.y(yEdges[j])) + "H"
                            + Svg.pixels(frame.x(xEdges[i + 1])) + "V" + Svg.pixels(frame.y(yEdges[j + 1])) + "H"
                            + Svg.pixels(frame.x(xEdges[i])) + "z";
                    svg.add(
                            "path",
                            "d",
                            cell,
                            "fill",
                            SHADES[(int) Math.min(SHADES.length - 1, share * SHADES.length)]);
                }
            }
        }
        for (int i = 0; i < SHADES.length; i++) {
            svg.add("rect", "x", frame.left() + 12 * i, "y", keyY - 5, "width", 12, "height", 10, "fill", SHADES[i]);
        }
        String scale = name + ": " + brief(least) + " to " + brief(most) + (log ? ", log scale" : "");
        svg.text(frame.left() + 12 * SHADES.length + 6, keyY + 4, "start", scale);
    }

    private static boolean shown(double value) {
        return value > 0 && Double.isFinite(value);
    }

    private static String brief(double value) {
        return Axis.number(new BigDecimal(value).round(new MathContext(3)).doubleValue());
    }
}
