package org.ropetwin.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Answers.Events.Entry;
import org.ropetwin.core.view.SampleCounts;

/**
 * A ledger as the report lists it. Entries of any date are listed, since one from before the period can still act in it.
 */
record LedgerTables(List<Entry> entries, Shown shown) {
    private static final Set<String> OBSERVATIONS = Set.of("damage", "inspection");
    private static final int MOST_LISTED = 12;
    private static final int HASH_DIGITS = 16;

    TextTable observations() {
        return statements(entry -> OBSERVATIONS.contains(entry.type()));
    }

    /** The first definition changes nothing. */
    TextTable changes() {
        return statements(entry -> !OBSERVATIONS.contains(entry.type())
                && entry.upload() == null
                && !(entry.equals(entries.get(0)) && entry.type().equals("definition"))
                && !BreakEntry.is(entry));
    }

    TextTable breaks() {
        return BreakEntry.table(BreakEntry.among(entries), shown);
    }

    private TextTable statements(Predicate<Entry> wanted) {
        return new ItemTable<>(entries.stream().filter(wanted).toList(), "Entry", Entry::id)
                .add(
                        "Recorded",
                        entry -> entry.recorded().equals(Times.text(0)) ? "at the start" : shown.time(entry.recorded()))
                .add("By", Entry::by)
                .add("What", entry -> new StatementText(entry, shown).text())
                .asRows();
    }

    /** Those in force, those that are not complete and those retracted are never summed together. */
    TextTable uploads() {
        List<List<UploadEntry>> rows = grouped(UploadEntry.among(entries), UploadEntry::state).stream()
                .sorted(Comparator.comparing(group -> group.get(0).state()))
                .flatMap(group -> rows(group).stream())
                .toList();
        return new ItemTable<>(
                        rows,
                        "Upload",
                        row -> row.size() == 1 ? row.get(0).entry().id() : FigureText.count(row.size()) + " uploads")
                .add("Recorded", this::recorded)
                .add("What", LedgerTables::about)
                .add("New", sum(SampleCounts::fresh))
                .add("Repeated", sum(SampleCounts::repeated))
                .add("Conflicting", sum(SampleCounts::conflicting))
                .add("Unusable", sum(SampleCounts::unusable))
                .asRows();
    }

    /** One for each upload; if those are many, one for each person and way of reading; if those are too, one for all. */
    private static List<List<UploadEntry>> rows(List<UploadEntry> uploads) {
        if (uploads.size() <= MOST_LISTED) {
            return uploads.stream().map(List::of).toList();
        }
        List<List<UploadEntry>> alike =
                grouped(uploads, upload -> List.of(upload.entry().by(), upload.options()));
        return alike.size() <= MOST_LISTED ? alike : List.of(uploads);
    }

    private static List<List<UploadEntry>> grouped(List<UploadEntry> uploads, Function<UploadEntry, Object> key) {
        return List.copyOf(uploads.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private String recorded(List<UploadEntry> row) {
        return shown.time(row.get(0).entry().recorded())
                + (row.size() == 1
                        ? ""
                        : " to " + shown.time(row.get(row.size() - 1).entry().recorded()))
                + " by "
                + row.stream().map(upload -> upload.entry().by()).distinct().collect(Collectors.joining(", "));
    }

    private static String about(List<UploadEntry> row) {
        UploadEntry first = row.get(0);
        String state = switch (first.state()) {
            case IN_FORCE -> "";
            case NOT_COMPLETE -> "NOT COMPLETE. ";
            case RETRACTED -> row.size() == 1 ? "RETRACTED by " + first.entry().retractedBy() + ". " : "RETRACTED. ";
        };
        boolean alike = row.stream().allMatch(upload -> upload.options().equals(first.options()));
        String read =
                !alike ? "in several ways" : first.options().isEmpty() ? "with no options" : "with " + first.options();
        return state + files(row) + ", read " + read + "." + (row.size() > 1 ? " The exports list each." : "");
    }

    private static String files(List<UploadEntry> row) {
        UploadEntry first = row.get(0);
        if (row.size() > 1) {
            return "From " + first.name() + " to " + row.get(row.size() - 1).name();
        }
        return first.name()
                + (first.said().files().size() == 1
                        ? " (SHA-256 " + first.said().files().get(0).sha256().substring(0, HASH_DIGITS) + "…)"
                        : "")
                + first.reach().map(reach -> ", " + reach).orElse("");
    }

    private static Function<List<UploadEntry>, String> sum(ToLongFunction<SampleCounts> count) {
        return row -> FigureText.count((double) row.stream()
                .mapToLong(upload -> count.applyAsLong(upload.stored().counts()))
                .sum());
    }
}
