package org.ropetwin.ingest.file.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.Quality;

/**
 * A column that says whether the values beside it are good.
 *
 * @param target the number of the column that it speaks for, or 0 for the whole row
 */
public record QualityColumn(FileColumn column, int target, Kind kind) {
    /** What the title says of the column. */
    public enum Kind {
        /** As {@code quality}: whatever is not known to be good is bad. */
        QUALITY,
        /** As {@code status}, which may also report an alarm on a true load: only what is known to be bad is. */
        STATUS,
        /** As OPC UA's {@code StatusCode}, or AVEVA's {@code Quality}. */
        ZERO_IS_GOOD,
        /** As {@code valid}. */
        TRUE_IS_GOOD,
        /** As {@code questionable}. */
        TRUE_IS_BAD
    }

    private static final int MOST_CODES = 12;
    private static final Map<String, Kind> ENDINGS = endings();
    private static final Set<String> LEFT_OUT = Titles.set("qualitydetail percentgood");

    private static Map<String, Kind> endings() {
        Map<String, Kind> endings = new LinkedHashMap<>();
        // In this order, "invalid" is tried before "valid".
        add(endings, Kind.TRUE_IS_BAD, "isbad questionable invalid bad");
        add(endings, Kind.ZERO_IS_GOOD, "statuscode");
        add(endings, Kind.QUALITY, "opcquality dataquality qualitycode qualityflag qcflag dataintegrity quality");
        add(endings, Kind.QUALITY, "qualit\u00e4t qualitaet qualit\u00e9 qual qc");
        add(endings, Kind.TRUE_IS_GOOD, "isgood isvalid validity valid good ok");
        add(endings, Kind.STATUS, "status flags flag state q");
        return endings;
    }

    private static void add(Map<String, Kind> endings, Kind kind, String words) {
        for (String word : words.split(" ", -1)) {
            endings.put(word, kind);
        }
    }

    /** {@code labelled} says that the table looks like a historian's, where a status is that of the value. */
    static List<QualityColumn> find(TextLayout layout, ReadOptions options, boolean labelled, List<String> warnings) {
        String asked = options.get("quality-column");
        List<FileColumn> given = asked == null ? null : Titles.named(layout.header(), "--quality-column", asked);
        List<QualityColumn> found = new ArrayList<>();
        List<FileColumn> signals = layout.channels();
        for (FileColumn column : given != null ? given : layout.header().columns()) {
            QualityColumn titled = titled(column, signals);
            if (given != null) {
                Kind kind = titled == null || titled.kind == Kind.STATUS ? Kind.QUALITY : titled.kind;
                found.add(new QualityColumn(column, titled == null ? 0 : titled.target, kind));
            } else if (titled != null
                    && !layout.isTime(column)
                    && !signals.equals(List.of(column))
                    && titled.fits(layout, labelled, warnings)) {
                found.add(titled);
            } else if (!signals.contains(column)
                    && spellsQuality(layout.tally(column).keySet())) {
                found.add(new QualityColumn(column, 0, Kind.QUALITY));
            }
        }
        return paired(preferred(found, layout), signals);
    }

    /** AVEVA gives the same verdict in up to three columns. */
    private static List<QualityColumn> preferred(List<QualityColumn> found, TextLayout layout) {
        boolean detail = false;
        boolean opc = false;
        for (FileColumn column :
                found.isEmpty() ? List.<FileColumn>of() : layout.header().columns()) {
            detail |= Titles.plain(column.name()).equals("qualitydetail");
        }
        for (QualityColumn each : found) {
            opc |= Titles.plain(each.column.name()).equals("opcquality");
        }
        List<QualityColumn> kept = new ArrayList<>();
        for (QualityColumn each : found) {
            boolean own = (detail || opc) && Titles.plain(each.column.name()).equals("quality");
            kept.add(own ? new QualityColumn(each.column, each.target, Kind.ZERO_IS_GOOD) : each);
        }
        return kept;
    }

    /** True for a column that only repeats what a quality column says. */
    static boolean isDetail(FileColumn column) {
        return LEFT_OUT.contains(Titles.plain(column.name()));
    }

    /** Where quality columns that name no signal alternate with the signals, each speaks for the one beside it. */
    private static List<QualityColumn> paired(List<QualityColumn> found, List<FileColumn> signals) {
        Map<QualityColumn, Integer> beside = new HashMap<>();
        List<FileColumn> others = new ArrayList<>(signals);
        for (QualityColumn each : found) {
            others.remove(each.column);
        }
        boolean leading = leadTheirSignals(found, others);
        for (QualityColumn each : found) {
            for (FileColumn signal : others) {
                int offset = signal.number() - each.column.number();
                if (each.target == 0 && (leading ? offset == 1 : offset < 0) && !isDetail(signal)) {
                    beside.put(each, signal.number());
                }
            }
        }
        boolean alternate = new HashSet<>(beside.values()).size() > 1;
        List<QualityColumn> paired = new ArrayList<>();
        for (QualityColumn each : found) {
            paired.add(
                    alternate
                            ? new QualityColumn(each.column, beside.getOrDefault(each, each.target), each.kind)
                            : each);
        }
        return paired;
    }

    /** True if each quality has a signal right after it, and the first has none right before it. */
    private static boolean leadTheirSignals(List<QualityColumn> found, List<FileColumn> signals) {
        Set<Integer> numbers = new HashSet<>();
        for (FileColumn signal : signals) {
            if (!Titles.isBookkeeping(signal) && !isDetail(signal)) {
                numbers.add(signal.number());
            }
        }
        for (QualityColumn each : found) {
            if (!numbers.contains(each.column.number() + 1)) {
                return false;
            }
        }
        return found.size() > 1 && !numbers.contains(found.get(0).column.number() - 1);
    }

    /** Reads {@code Quality}, {@code quality.1}, {@code T1_quality}, {@code T1 (Quality)} and {@code Quality T1}. */
    private static @Nullable QualityColumn titled(FileColumn column, List<FileColumn> signals) {
        String whole = Titles.plain(column.name().concat(column.unit()));
        for (Map.Entry<String, Kind> ending : ENDINGS.entrySet()) {
            String word = ending.getKey();
            if (!whole.startsWith(word) && !whole.endsWith(word)) {
                continue;
            }
            String stem = whole.endsWith(word)
                    ? whole.substring(0, whole.length() - word.length())
                    : whole.substring(word.length());
            for (FileColumn signal : signals) {
                String name = Titles.plain(signal.name());
                boolean same = stem.equals(name) || name.equals(stem.concat("value")) || signal.answersTo(stem);
                if (same && !stem.isEmpty() && signal.number() != column.number()) {
                    return new QualityColumn(column, signal.number(), ending.getValue());
                }
            }
            if (stem.isEmpty() || (whole.startsWith(word) && NumberParser.isNumber(stem))) {
                return new QualityColumn(column, 0, ending.getValue());
            }
        }
        return null;
    }

    private boolean fits(TextLayout layout, boolean labelled, List<String> warnings) {
        Map<String, Long> cells = layout.tally(column);
        boolean numbers = false;
        boolean truths = true;
        boolean known = cells.isEmpty();
        for (String cell : cells.keySet()) {
            boolean number = NumberParser.isNumber(cell);
            if (number && NumberParser.POINT.parse(cell) != Math.rint(NumberParser.POINT.parse(cell))) {
                return false;
            }
            numbers |= number;
            truths &= QualityRule.truth(cell) != null;
            known |= !number && Quality.of(cell).isPresent();
        }
        if (kind == Kind.TRUE_IS_GOOD || kind == Kind.TRUE_IS_BAD) {
            return truths || known || (kind == Kind.TRUE_IS_GOOD && cells.containsKey("1") && cells.size() < 5);
        }
        // Q is also a flow or a shear force, and Q1 one of several.
        boolean doubtful =
                kind == Kind.STATUS && NumericTime.words(column.name()).get(0).matches("q\\d*") && target == 0;
        if (kind != Kind.STATUS || !numbers) {
            // Many different numbers are a measurement, such as the quality of a radio link.
            boolean measured = numbers && cells.size() > MOST_CODES && QualityRule.codes(cells.keySet()) == null;
            return layout.width() > 2 && !measured && (kind != Kind.STATUS || known);
        }
        if (cells.size() > MOST_CODES || layout.width() < 3) {
            return false;
        }
        if (doubtful
                ? cells.containsKey("192") && cells.size() < 4
                : labelled || target > 0 || QualityRule.codes(cells.keySet()) != null) {
            return true;
        }
        if (cells.size() > 1 && !doubtful) {
            warnings.add(QualityRule.unused(column));
        }
        return false;
    }

    /** True for words that can be nothing but qualities, whatever their column is called. */
    private static boolean spellsQuality(Set<String> cells) {
        boolean good = false;
        for (String cell : cells) {
            if (Quality.of(cell).isEmpty()) {
                return false;
            }
            good |= cell.toLowerCase(Locale.ROOT).contains("good");
        }
        return good;
    }
}
