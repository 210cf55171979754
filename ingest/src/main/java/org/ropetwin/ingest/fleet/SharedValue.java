package org.ropetwin.ingest.fleet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.mechanics.BadInputException;

/** A value that is given once for all rows. It may take in a row's cells, as in {@code FB-{Stay}} or {@code {Strands} * 279 kN}. */
final class SharedValue {
    private static final Pattern COLUMN = Pattern.compile("\\{([^{}]+)}");
    private static final Pattern TIMES = Pattern.compile("[*\u00d7](?![^{}]*})");

    private final String text;
    private final KeyShape shape;
    private final SheetHeadings headings;
    private final Map<String, Integer> indexes = new HashMap<>();

    /** @throws BadInputException if it names a column that is not there */
    SharedValue(String text, KeyShape shape, SheetHeadings headings) {
        this.text = text;
        this.shape = shape;
        this.headings = headings;
        COLUMN.matcher(text)
                .results()
                .forEach(name -> indexes.put(name.group(1), PairedSheet.find(headings, name.group(1))));
    }

    /** The columns that it takes in, from 0. */
    Collection<Integer> columns() {
        return indexes.values();
    }

    /** The value for a row, with a decimal point; empty if a cell that it needs is. */
    String of(SheetTable.Row row) {
        if (indexes.values().stream().anyMatch(index -> row.cell(index).isEmpty())) {
            return "";
        }
        if ((shape instanceof KeyShape.Quantity || shape instanceof KeyShape.Count)
                && (!indexes.isEmpty() || TIMES.matcher(text).find())) {
            return product(row);
        }
        return COLUMN.matcher(text).replaceAll(name -> Matcher.quoteReplacement(row.cell(index(name.group(1)))));
    }

    private int index(String name) {
        return Objects.requireNonNull(indexes.get(name));
    }

    /** Of plain numbers and one quantity, or of those and an area and a stress. */
    private String product(SheetTable.Row row) {
        double product = 1;
        List<String> units = new ArrayList<>();
        for (String written : TIMES.split(text, -1)) {
            String factor = written.strip();
            Matcher named = COLUMN.matcher(factor);
            boolean cell = named.lookingAt();
            Matcher parts =
                    SheetColumn.NUMBER_FIRST.matcher(SheetGrid.plain(cell ? row.cell(index(named.group(1))) : factor));
            double number = !parts.matches()
                    ? Double.NaN
                    : cell
                            ? headings.grid().table().parse(parts.group(1)).orElse(Double.NaN)
                            : NumberParser.POINT.parse(parts.group(1));
            if (Double.isNaN(number)) {
                throw new BadInputException(
                        "'" + (cell ? row.cell(index(named.group(1))) : factor) + "' is not a number");
            }
            String unit = parts.group(2);
            if (cell && unit.isEmpty()) {
                String after = factor.substring(named.end()).strip();
                String headed = headings.columns().get(index(named.group(1))).unit();
                unit = after.isEmpty() && !SheetColumn.COUNTED.matcher(headed).matches() ? headed : after;
            }
            product *= number;
            if (!unit.isEmpty()) {
                units.add(unit);
            }
        }
        List<Unit> known =
                units.stream().flatMap(unit -> Units.find(unit).stream()).toList();
        if (units.size() == 2
                && known.stream()
                        .map(Unit::dimension)
                        .collect(Collectors.toSet())
                        .equals(Set.of(Dimension.AREA, Dimension.STRESS))) {
            return rounded(product * known.get(0).toSi(1) * known.get(1).toSi(1) / 1e3, "kN");
        }
        if (units.size() > 1) {
            throw new BadInputException(String.join(" times ", units)
                    + " cannot be worked out. Multiply one quantity, or an area and a stress, by plain numbers");
        }
        return rounded(product, units.isEmpty() ? "" : units.get(0));
    }

    private static String rounded(double number, String unit) {
        if (!Double.isFinite(number)) {
            throw new BadInputException("the product is too large");
        }
        return SheetRows.quantity(
                BigDecimal.valueOf(number).round(new MathContext(12)).doubleValue(), unit);
    }
}
