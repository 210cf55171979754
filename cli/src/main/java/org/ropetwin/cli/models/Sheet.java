package org.ropetwin.cli.models;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text for people: rows in aligned columns, with lines of prose between the tables. */
final class Sheet {
    private final StringBuilder text = new StringBuilder();
    private final List<List<String>> rows = new ArrayList<>();

    /** A {@code Double} is shown to four figures. */
    Sheet row(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell instanceof Double value ? figures(value, 4) : cell.toString())
                .toList());
        return this;
    }

    /** A row with an SI value shown in a unit of this size; no row if there is no value. */
    Sheet value(String label, @Nullable Double si, double size, String unit) {
        return si == null ? this : row(label, figures(si / size, 4) + " " + unit);
    }

    Sheet line(String line) {
        flush();
        text.append(line).append('\n');
        return this;
    }

    Sheet notes(List<String> notes) {
        if (!notes.isEmpty()) {
            line("");
        }
        notes.forEach(note -> line("Note: " + note));
        return this;
    }

    void print(PrintWriter out) {
        flush();
        text.toString().lines().forEach(out::println);
    }

    private void flush() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i))
                        .append(" ".repeat(widths[i] + 2 - row.get(i).length()));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        rows.clear();
    }

    /** Whole numbers below a million keep all their digits. */
    static String figures(double value, int figures) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        int exponent = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
        boolean plain = exponent >= -4 && exponent < 6;
        String digits = BigDecimal.valueOf(value)
                .round(new MathContext(plain ? Math.max(figures, exponent + 1) : figures))
                .movePointLeft(plain ? 0 : exponent)
                .stripTrailingZeros()
                .toPlainString();
        return plain ? digits : digits + "e" + exponent;
    }
}
