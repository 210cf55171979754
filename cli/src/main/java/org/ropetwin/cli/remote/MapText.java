package org.ropetwin.cli.remote;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ropetwin.core.Json;
import org.ropetwin.ingest.upload.ColumnMap;
import org.ropetwin.ingest.upload.UploadReport;

/** A map as YAML, for a person to edit. */
final class MapText {
    /** What YAML surely reads back as the same text. */
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null|true|false)$)[A-Za-z][\\w./-]*");

    private MapText() {}

    static void print(ColumnMap map, PrintWriter out) {
        printHead(map.reading(), out);
        map.columns().forEach((column, use) -> out.println("  " + line(column, use)));
    }

    /** A column with no channel in sight is left as a comment, so that it is still warned of. */
    static void printProposal(UploadReport report, PrintWriter out) {
        Map<String, String> reading = new TreeMap<>(report.reading());
        reading.keySet().removeIf(option -> !ColumnMap.isLasting(option));
        if (report.read().time().equals("local") && !reading.containsKey("zone")) {
            out.println(
                    "# The times carry no zone. Unless they are UTC, add one under reading, as in zone: Europe/Oslo");
        }
        printHead(reading, out);
        for (UploadReport.Column column : report.columns()) {
            String to = column.to();
            String proposed = column.proposed();
            if (to != null) {
                out.println("  " + line(column.name(), new ColumnMap.Use(to, column.statedUnit())));
            } else if (proposed != null) {
                out.println("  " + line(column.name(), new ColumnMap.Use(proposed, null)) + "  # proposed: check it");
            } else {
                out.println("  # " + line(column.name(), new ColumnMap.Use(ColumnMap.IGNORE, null)));
            }
        }
    }

    private static void printHead(Map<String, String> reading, PrintWriter out) {
        out.println("reading:");
        reading.forEach((option, value) -> out.println("  " + option + ": " + text(value)));
        out.println("columns:");
    }

    private static String line(String column, ColumnMap.Use use) {
        String unit = use.unit();
        return text(column) + ": "
                + (unit == null ? text(use.to()) : "{to: " + text(use.to()) + ", unit: " + text(unit) + "}");
    }

    private static String text(String value) {
        return PLAIN.matcher(value).matches() ? value : new String(Json.bytes(value), StandardCharsets.UTF_8);
    }
}
