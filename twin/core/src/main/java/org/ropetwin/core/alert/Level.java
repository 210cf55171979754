package org.ropetwin.core.alert;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Severity;

/** How bad a cause is. After a person has closed its alert, another is raised only if either of these grows. */
public record Level(Severity severity, double magnitude) {
    private static final double ROUNDING = 1e-9;

    public boolean worseThan(@Nullable Level other) {
        return other == null || severity.above(other.severity) || magnitude > other.magnitude + ROUNDING;
    }

    public Level max(@Nullable Level other) {
        return other == null
                ? this
                : new Level(
                        severity.above(other.severity) ? severity : other.severity,
                        Math.max(magnitude, other.magnitude));
    }
}
