package org.ropetwin.report;

import java.util.Objects;
import org.ropetwin.core.view.Working;

/** A working as a table. */
final class WorkingText {
    private WorkingText() {}

    static TextTable of(Working working, AssetPeriod rope) {
        String title = working.title() + (working.segment() == null ? "" : rope.of(working.segment()));
        return new ItemTable<>(working.steps(), title, step -> step.symbol() + "  " + rope.shown.sentence(step.label()))
                .add("Formula", step -> Objects.requireNonNullElse(step.formula(), ""))
                .add(
                        "Value",
                        step -> step.time() != null
                                ? rope.shown.day(step.time())
                                : step.unit() == null
                                        ? FigureText.number(step.value())
                                        : rope.shown.in(step.unit(), step.value()))
                .asRows();
    }
}
