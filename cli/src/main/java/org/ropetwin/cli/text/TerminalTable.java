package org.ropetwin.cli.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ropetwin.report.TextTable;

/** A table for a terminal. */
public final class TerminalTable {
    private final List<List<String>> rows = new ArrayList<>();

    public TerminalTable(String... headings) {
        row(headings);
    }

    /** A null cell is left empty. */
    public void row(@Nullable String... cells) {
        List<String> row = new ArrayList<>();
        for (String cell : cells) {
            row.add(cell == null ? "" : plain(cell));
        }
        rows.add(row);
    }

    /** What someone else typed must not steer the terminal. */
    public static String plain(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }

    /** A figure that is not known shows as a dash, never as zero. */
    public static String figure(@Nullable Double value, String format, double scale) {
        return value == null ? "-" : String.format(Locale.ROOT, format, value * scale);
    }

    public static String orDash(@Nullable String text) {
        return text == null ? "-" : text;
    }

    /** To the second. */
    public static String time(@Nullable String time) {
        return orDash(time).replaceFirst("\\.\\d+Z$", "Z");
    }

    public void print(PrintWriter out, String ifEmpty) {
        (rows.size() == 1 ? List.of(ifEmpty) : aligned(rows)).forEach(out::println);
    }

    static void print(TextTable text, PrintWriter out, String ifEmpty) {
        TerminalTable table = new TerminalTable(text.header().toArray(String[]::new));
        text.rows().forEach(row -> table.row(row.toArray(String[]::new)));
        table.print(out, ifEmpty);
    }

    static List<String> aligned(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }
}
