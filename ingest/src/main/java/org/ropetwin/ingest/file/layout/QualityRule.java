package org.ropetwin.ingest.file.layout;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.Quality;
import org.ropetwin.ingest.file.text.ValueList;

/** Which cells of a quality column let their values count. */
public final class QualityRule {
    /** The share of rows that a code must have to be taken as the good one, where nothing else tells. */
    private static final double USUAL = 0.6;

    private static final Set<Double> USED_FOR_GOOD = Set.of(0.0, 1.0, 100.0, 128.0);

    public final QualityColumn source;
    private final @Nullable ValueList good;
    private final Quality.@Nullable Codes codes;

    private QualityRule(QualityColumn source, @Nullable ValueList good, Quality.@Nullable Codes codes) {
        this.source = source;
        this.good = good;
        this.codes = codes;
    }

    /** The rule, if the options, the title or these cells leave no doubt of it; else null. */
    public static @Nullable QualityRule evident(QualityColumn source, Set<String> cells, ReadOptions options) {
        if (options.has("good-quality")) {
            return new QualityRule(source, new ValueList(options.get("good-quality")), null);
        }
        Quality.Codes codes = codes(cells);
        if (codes == null && source.kind() == QualityColumn.Kind.ZERO_IS_GOOD) {
            codes = Quality.Codes.OPC_UA;
        }
        boolean open = cells.isEmpty();
        for (String cell : cells) {
            open |= NumberParser.isNumber(cell) || (source.kind() == QualityColumn.Kind.STATUS && truth(cell) != null);
        }
        boolean truths =
                source.kind() == QualityColumn.Kind.TRUE_IS_GOOD || source.kind() == QualityColumn.Kind.TRUE_IS_BAD;
        return codes != null || truths || !open ? new QualityRule(source, null, codes) : null;
    }

    /** The rule, from how often each cell is in the whole column; null if the column is best left unused. */
    public static @Nullable QualityRule settle(
            Input input, QualityColumn source, Map<String, Long> cells, ReadOptions options, List<String> warnings) {
        QualityRule evident = evident(source, cells.keySet(), options);
        if (evident != null || cells.isEmpty()) {
            return evident;
        }
        boolean status = source.kind() == QualityColumn.Kind.STATUS;
        if (status && (cells.size() == 1 || source.target() == 0)) {
            if (cells.size() > 1) {
                warnings.add(unused(source.column()));
            }
            return null;
        }
        Map.Entry<String, Long> usual = Collections.max(cells.entrySet(), Map.Entry.comparingByValue());
        long rows = cells.values().stream().mapToLong(Long::longValue).sum();
        String code = TextInput.shown(usual.getKey());
        String title = "the column '" + source.column().name() + "'";
        if ((double) usual.getValue() < USUAL * (double) rows
                || !(truth(code) != null || USED_FOR_GOOD.contains(NumberParser.POINT.parse(code)))) {
            throw input.problem(
                    title + " holds the codes " + listed(cells.keySet())
                            + ", and systems differ on which is good. Give --good-quality CODE, or --quality-column none to count every value");
        }
        warnings.add(
                "in " + title + ", " + code + " was taken as good, as most rows have it, and any other code as bad."
                        + " Systems differ on this: give --good-quality " + code + " to confirm it, or the right code");
        return new QualityRule(source, new ValueList(usual.getKey()), null);
    }

    static String unused(FileColumn column) {
        return "the column '" + column.name()
                + "' was not used as a quality, since its codes are not known. If it marks bad"
                + " values, give --quality-column '" + column.name() + "' and --good-quality CODE";
    }

    public static String listed(Collection<String> cells) {
        return cells.stream().sorted().limit(8).map(TextInput::shown).collect(Collectors.joining(", "))
                + (cells.size() > 8 ? ", ..." : "");
    }

    /** The numbering that these cells prove, or null. PI's statuses, 0 or a system state below -200, fit OPC UA's. */
    static Quality.@Nullable Codes codes(Set<String> cells) {
        Quality.Codes found = null;
        for (String cell : cells) {
            double code = NumberParser.POINT.parse(cell);
            if ((code >= 192 && code < 220) || cell.equalsIgnoreCase("0xC0")) {
                return Quality.Codes.OPC_DA;
            }
            found = code >= 1 << 30 || code <= -200 || cell.matches("0[xX]\\p{XDigit}{8}")
                    ? Quality.Codes.OPC_UA
                    : found;
        }
        return found;
    }

    static @Nullable Boolean truth(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "1", "1.0", "true", "t", "yes", "y", "wahr", "ja" -> true;
            case "0", "0.0", "false", "f", "no", "n", "falsch", "nein" -> false;
            default -> null;
        };
    }

    /** Empty for a cell that says nothing known. A blank one marks nothing, so it is good. */
    public Optional<Quality> judge(String cell) {
        if (NumberParser.isMissing(cell) && !Quality.isState(cell)) {
            return Optional.of(Quality.GOOD);
        }
        if (good != null) {
            return Optional.of(good.has(cell) ? Quality.GOOD : Quality.BAD);
        }
        if (source.kind() == QualityColumn.Kind.ZERO_IS_GOOD && cell.equals("133")) {
            // AVEVA's mark on the first value of a query.
            return Optional.of(Quality.GOOD);
        }
        Boolean truth = truth(cell);
        if (truth != null && codes == null && (source.kind() != QualityColumn.Kind.STATUS)) {
            return Optional.of(truth == (source.kind() != QualityColumn.Kind.TRUE_IS_BAD) ? Quality.GOOD : Quality.BAD);
        }
        Optional<Quality> plain = Quality.of(cell);
        return codes == null || plain.equals(Optional.of(Quality.GOOD)) ? plain : Quality.of(cell, codes);
    }

    /** Whether a value counts if its quality says nothing known. */
    public boolean trustsUnknown() {
        return source.kind() == QualityColumn.Kind.STATUS;
    }
}
