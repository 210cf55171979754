package org.ropetwin.report;

import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.view.Panel;
import org.ropetwin.report.plot.Plot;

/** A panel's drawing in the units that a reader sees, for the report and the command line. */
public record ShownDrawing(
        String title, String xLabel, String yLabel, List<Panel.Line> lines, boolean logY, List<Panel.Mark> marks) {
    public static ShownDrawing of(Panel.Drawing drawing) {
        return of(drawing, Shown.USUAL);
    }

    static ShownDrawing of(Panel.Drawing drawing, Shown shown) {
        ShownUnit across = unit(shown, drawing.x(), drawing.lines().stream().flatMap(line -> line.x().stream()));
        ShownUnit up = unit(shown, drawing.y(), drawing.lines().stream().flatMap(line -> line.y().stream()));
        return new ShownDrawing(
                drawing.title(),
                label(drawing.x(), across),
                label(drawing.y(), up),
                drawing.lines().stream()
                        .map(line -> new Panel.Line(line.name(), in(across, line.x()), in(up, line.y()), line.dots()))
                        .toList(),
                drawing.logY(),
                drawing.marks().stream()
                        .map(mark -> new Panel.Mark(mark.x() / across.size(), mark.label()))
                        .toList());
    }

    private static ShownUnit unit(Shown shown, Panel.Column axis, Stream<Double> values) {
        return shown.unit(
                axis.unit(),
                values.mapToDouble(Math::abs).filter(Double::isFinite).max().orElse(1));
    }

    private static String label(Panel.Column axis, ShownUnit unit) {
        return axis.title() + (unit.symbol().isEmpty() ? "" : " (" + unit.symbol() + ")");
    }

    private static List<Double> in(ShownUnit unit, List<Double> si) {
        return si.stream().map(value -> value / unit.size()).toList();
    }

    Plot plot() {
        Plot plot = new Plot(title, xLabel, yLabel).size(2 * ReportPlots.WIDTH, ReportPlots.HEIGHT);
        for (Panel.Line line : lines) {
            double[] x = line.x().stream().mapToDouble(Double::doubleValue).toArray();
            double[] y = line.y().stream().mapToDouble(Double::doubleValue).toArray();
            if (x.length == 1 || line.dots()) {
                plot.points(line.name(), x, y);
            } else {
                plot.line(line.name(), x, y);
            }
        }
        marks.forEach(mark -> plot.mark(mark.label(), mark.x()));
        return logY ? plot.logY() : plot;
    }
}
