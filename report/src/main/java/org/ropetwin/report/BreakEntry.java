package org.ropetwin.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.BreakCounts;

/** A ledger's entry of wire breaks, as the report words it. */
record BreakEntry(Answers.Events.Entry entry, BreakList body) {
    private static final int MOST_LISTED = 12;
    private static final int MOST_ROWS = 40;
    private static final int HASH_DIGITS = 16;

    static boolean is(Answers.Events.Entry entry) {
        return entry.type().equals("breaks");
    }

    static List<BreakEntry> among(List<Answers.Events.Entry> entries) {
        return entries.stream()
                .filter(BreakEntry::is)
                .map(entry -> new BreakEntry(entry, BreakList.of(entry).orElseThrow()))
                .toList();
    }

    /** A row for each entry. If those are many, one sender's messages that stand share a row. */
    static TextTable table(List<BreakEntry> all, Shown shown) {
        List<List<BreakEntry>> rows = List.copyOf(all.stream()
                .collect(Collectors.groupingBy(
                        each -> all.size() > MOST_ROWS && each.body.file() == null && each.entry.retractedBy() == null
                                ? each.entry.by()
                                : each,
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
        return new ItemTable<>(
                        rows,
                        "Entry",
                        row -> row.size() == 1 ? row.get(0).entry.id() : FigureText.count(row.size()) + " messages")
                .add("Recorded", row -> recorded(row, shown))
                .add("What", row -> what(row, shown))
                .add("New", row -> sum(row, BreakCounts::fresh))
                .add("Repeated", row -> sum(row, BreakCounts::repeated))
                .asRows();
    }

    private static String recorded(List<BreakEntry> row, Shown shown) {
        String first = row.get(0).entry.recorded();
        return shown.time(first)
                + (row.size() == 1
                        ? ""
                        : " to " + shown.time(row.get(row.size() - 1).entry.recorded())) + " by "
                + row.get(0).entry.by();
    }

    private static String what(List<BreakEntry> row, Shown shown) {
        BreakEntry first = row.get(0);
        List<String> lines = new ArrayList<>();
        if (first.entry.retractedBy() != null) {
            lines.add("RETRACTED by " + first.entry.retractedBy() + ".");
        }
        BreakList.File file = first.body.file();
        if (file != null) {
            String hash = Objects.requireNonNullElse(file.sha256(), "");
            lines.add(file.name() + " (SHA-256 " + hash.substring(0, Math.min(hash.length(), HASH_DIGITS)) + "…)");
        }
        if (first.body.assets() != null) {
            lines.add("For " + String.join(", ", first.body.assets()));
        }
        List<BreakList.Heard> heard =
                row.stream().flatMap(each -> each.body.breaks().stream()).toList();
        heard.stream().limit(MOST_LISTED).map(each -> each.words(shown)).forEach(lines::add);
        if (heard.size() > MOST_LISTED) {
            lines.add("and " + FigureText.count(heard.size() - MOST_LISTED) + " more. The exports list each.");
        }
        return String.join("\n", lines);
    }

    private static String sum(List<BreakEntry> row, ToLongFunction<BreakCounts> count) {
        List<BreakCounts> counts = row.stream()
                .map(each -> each.entry.breaks())
                .filter(Objects::nonNull)
                .toList();
        return counts.isEmpty()
                ? "–"
                : FigureText.count((double) counts.stream().mapToLong(count).sum());
    }
}
