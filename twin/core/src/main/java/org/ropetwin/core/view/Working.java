package org.ropetwin.core.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a figure comes about, in steps that a reader can repeat on a calculator.
 *
 * @param name of the figure, such as {@code life}, or of the mechanism whose panel shows it
 * @param segment absent if it is about the whole asset
 */
public record Working(String name, @Nullable String segment, String title, List<Step> steps, List<String> notes) {
    /**
     * One line. A force is in N, and formulas only add and divide forces, so they hold in any unit of force.
     *
     * @param formula in the symbols of earlier steps; absent for an input. A year, added to a date, has 365.25 days
     * @param value in {@code unit}; absent for a date
     */
    public record Step(
            String symbol,
            String label,
            @Nullable String formula,
            @Nullable Double value,
            @Nullable String unit,
            @Nullable String time) {}
}
