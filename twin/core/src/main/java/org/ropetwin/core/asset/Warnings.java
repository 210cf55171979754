package org.ropetwin.core.asset;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.rope.Range;

/** Collects the sentences of {@link Plausibility}. Values are SI, and are shown in the unit named. */
public final class Warnings {
    private final List<String> sentences = new ArrayList<>();

    public void add(Fields fields, String key, String problem) {
        sentences.add(fields.path(key) + ": " + problem);
    }

    public boolean check(Fields fields, String key, double least, double most, String unit, String whose) {
        return check(fields, key, new Range(least, most), unit, whose);
    }

    /** False, with a warning, if the key is given and is outside the range. {@code whose} ends "the range for". */
    public boolean check(Fields fields, String key, Range range, String unit, String whose) {
        if (!fields.has(key) || range.holds(fields.quantity(key, unit(unit).dimension()))) {
            return true;
        }
        add(
                fields,
                key,
                fields.text(key) + " is outside " + span(range, unit) + ", the range for " + whose
                        + ". Check the number and its unit.");
        return false;
    }

    List<String> sentences() {
        return List.copyOf(sentences);
    }

    static String span(Range range, String unit) {
        return number(range.least(), unit) + " to " + show(range.most(), unit);
    }

    static String show(double si, String unit) {
        return number(si, unit) + (unit.equals("ratio") ? "" : " " + unit);
    }

    private static String number(double si, String unit) {
        double value = si / unit(unit).factor();
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
    }

    private static Unit unit(String symbol) {
        return Units.find(symbol).orElseThrow();
    }
}
