package org.ropetwin.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A table for a terminal. */
final class TerminalTable {
    private final List<List<String>> rows = new ArrayList<>();

    TerminalTable(String... headings) {
        row(headings);
    }

    void row(String... cells) {
        rows.add(Arrays.stream(cells).map(TerminalTable::plain).toList());
    }

    /** What someone else typed must not steer the terminal. */
    static String plain(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }

    /** A figure that is not known shows as a dash, never as zero. */
    static String figure(JsonNode value, String format, double scale) {
        return value.isNumber() ? String.format(Locale.ROOT, format, value.asDouble() * scale) : "-";
    }

    /** To the second. */
    static String time(JsonNode value) {
        return value.asText("-").replaceFirst("\\.\\d+Z$", "Z");
    }

    void print(PrintWriter out, String ifEmpty) {
        if (rows.size() == 1) {
            out.println(ifEmpty);
            return;
        }
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
