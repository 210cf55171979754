package org.ropetwin.core.view;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;

/** Builds a {@link Working}. Each method adds a step and gives its symbol, for later formulas. */
public final class Steps {
    public static final String YEARS = "years";

    private final List<Working.Step> steps = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public String given(String label, double value) {
        return add(label, null, value, null, null);
    }

    public String given(String label, double value, String unit) {
        return add(label, null, value, unit, null);
    }

    /** {@code value} is the twin's own figure, so that a formula which does not give it shows. */
    public String derived(String label, String formula, double value) {
        return add(label, formula, value, null, null);
    }

    public String derived(String label, String formula, double value, String unit) {
        return add(label, formula, value, unit, null);
    }

    public String date(String label, @Nullable String formula, long time) {
        return add(label, formula, null, null, Times.text(time));
    }

    public Steps note(String note) {
        notes.add(note);
        return this;
    }

    private String add(
            String label,
            @Nullable String formula,
            @Nullable Double value,
            @Nullable String unit,
            @Nullable String time) {
        int round = steps.size() / 26;
        String symbol = (char) ('A' + steps.size() % 26) + (round == 0 ? "" : String.valueOf(round));
        steps.add(new Working.Step(
                symbol, label, formula, value != null && Double.isFinite(value) ? value : null, unit, time));
        return symbol;
    }

    public Working done(String name, @Nullable String segment, String title) {
        return new Working(name, segment, title, List.copyOf(steps), List.copyOf(notes));
    }
}
