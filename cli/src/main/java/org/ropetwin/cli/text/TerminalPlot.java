package org.ropetwin.cli.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.Words;
import org.ropetwin.core.view.Panel;
import org.ropetwin.report.ShownDrawing;

/** A line drawing in characters. Each column spans the lowest to the highest value in it, so no peak is lost. */
final class TerminalPlot {
    private static final int WIDTH = 64;
    private static final int HEIGHT = 8;
    private static final String SYMBOLS = "*o+x#@";

    private final ShownDrawing drawing;
    private final DoubleSummaryStatistics across = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics up = new DoubleSummaryStatistics();

    TerminalPlot(ShownDrawing drawing) {
        this.drawing = drawing;
        for (Panel.Line line : drawing.lines()) {
            for (int i = 0; i < line.x().size(); i++) {
                if (shows(line, i)) {
                    across.accept(line.x().get(i));
                    up.accept(line.y().get(i));
                }
            }
        }
    }

    private boolean shows(Panel.Line line, int point) {
        return Double.isFinite(line.x().get(point))
                && Double.isFinite(linear(line.y().get(point)));
    }

    private double linear(double y) {
        return drawing.logY() ? Math.log(y) : y;
    }

    List<String> lines() {
        if (up.getCount() == 0) {
            return List.of(drawing.title() + ": nothing to draw");
        }
        List<StringBuilder> grid = Stream.generate(() -> new StringBuilder(" ".repeat(WIDTH)))
                .limit(HEIGHT)
                .toList();
        List<String> key = new ArrayList<>();
        for (Panel.Line line : drawing.lines()) {
            char symbol = SYMBOLS.charAt(key.size() % SYMBOLS.length());
            key.add(symbol + " " + line.name());
            draw(line, symbol, grid);
        }
        String high = Words.number(up.getMax());
        String low = Words.number(up.getMin());
        int margin = Math.max(high.length(), low.length());
        String indent = " ".repeat(margin + 2);
        List<String> lines = new ArrayList<>(List.of(
                drawing.title(),
                drawing.yLabel()
                        + (drawing.logY() ? ", log scale" : "")
                        + (key.size() > 1 ? ": " + String.join(", ", key) : "")));
        if (!drawing.marks().isEmpty()) {
            lines.add(indent + marks());
        }
        for (int row = HEIGHT - 1; row >= 0; row--) {
            String label = row == HEIGHT - 1 ? high : row == 0 ? low : "";
            lines.add(" ".repeat(margin - label.length()) + label + " |" + grid.get(row));
        }
        lines.add(indent + drawing.xLabel() + " from " + Words.number(across.getMin()) + " to "
                + Words.number(across.getMax()));
        return lines.stream().map(String::stripTrailing).toList();
    }

    private void draw(Panel.Line line, char symbol, List<StringBuilder> grid) {
        for (int i = 0; i < line.x().size(); i++) {
            if (shows(line, i)) {
                int before = i > 0 && !line.dots() && shows(line, i - 1) ? i - 1 : i;
                int column = column(line.x().get(i));
                int row = row(line.y().get(i));
                int columns = column(line.x().get(before)) - column;
                int rows = row(line.y().get(before)) - row;
                int steps = Math.max(1, Math.max(Math.abs(columns), Math.abs(rows)));
                for (int step = 0; step < steps; step++) {
                    float share = (float) step / steps;
                    grid.get(row + Math.round(share * rows)).setCharAt(column + Math.round(share * columns), symbol);
                }
            }
        }
    }

    /** A label that would run into the one before it is left out. */
    private String marks() {
        StringBuilder labels = new StringBuilder();
        drawing.marks().stream()
                .filter(mark -> mark.x() >= across.getMin() && mark.x() <= across.getMax())
                .sorted(Comparator.comparingDouble(Panel.Mark::x))
                .forEach(mark -> {
                    int gap = column(mark.x()) - labels.length();
                    if (gap > 0 || labels.isEmpty()) {
                        labels.append(" ".repeat(gap)).append(mark.label());
                    }
                });
        return labels.toString();
    }

    private int column(double x) {
        return cell(x, across.getMin(), across.getMax(), WIDTH);
    }

    private int row(double y) {
        return cell(linear(y), linear(up.getMin()), linear(up.getMax()), HEIGHT);
    }

    private static int cell(double value, double low, double high, int cells) {
        return high > low ? (int) Math.round((cells - 1) * ((value - low) / (high - low))) : 0;
    }
}
