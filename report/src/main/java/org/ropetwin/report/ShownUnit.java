package org.ropetwin.report;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Panel;

/** The unit in which a reader sees an SI figure. {@code size} is how many of the SI unit make one of it. */
record ShownUnit(String symbol, double size) {
    /** For figures that are no larger than {@code largest}. */
    static ShownUnit of(@Nullable String unit, double largest) {
        return switch (Objects.requireNonNullElse(unit, "")) {
            case "Pa" -> new ShownUnit("MPa", 1e6);
            case "m" -> Math.abs(largest) < 0.5 ? new ShownUnit("mm", 1e-3) : new ShownUnit("m", 1);
            case "degC" -> new ShownUnit("°C", 1);
            case "m/s2" -> new ShownUnit("m/s²", 1);
            case Panel.Column.SHARE -> new ShownUnit("%", 0.01);
            default -> new ShownUnit(Objects.requireNonNullElse(unit, ""), 1);
        };
    }

    String text(double si) {
        return (FigureText.number(si / size) + " " + symbol).strip();
    }

    String label(String quantity) {
        return quantity + " (" + symbol + ")";
    }
}
