package org.ropetwin.ingest.file.text;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.units.Units;

/** A cell such as {@code 950 kN}, as dashboards and spreadsheets export what they show. */
public record CellQuantity(String number, String unit) {
    /** Units that are kept as they are written, since nothing here converts them. */
    private static final Set<String> OTHER_UNITS = Set.of(
            "t", "te", "tonne", "tonnes", "kg", "lb", "lbs", "V", "mV", "mV/V", "mA", "m/s", "km/h", "bar", "hPa",
            "\u00b0");

    /** Null unless the cell is a number and then a unit. */
    public static @Nullable CellQuantity of(String cell) {
        if (cell.length() < 2 || cell.length() > 60 || Character.isLetter(cell.charAt(0))) {
            return null;
        }
        for (int at = 1; at < cell.length(); at++) {
            char c = cell.charAt(at);
            if (Character.isLetter(c) || c == '%' || c == '\u00b0') {
                String number = CellSplitter.trim(cell.substring(0, at));
                if (NumberParser.isNumber(number) && isUnit(cell.substring(at))) {
                    return new CellQuantity(number, cell.substring(at));
                }
            }
        }
        return null;
    }

    public static boolean isUnit(String text) {
        return OTHER_UNITS.contains(text) || Units.find(text).isPresent();
    }

    /** The cell without its unit, if it has one. */
    public static String bare(String cell) {
        CellQuantity quantity = of(cell);
        return quantity == null ? cell : quantity.number;
    }
}
