package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import org.ropetwin.core.Fields;

/** From least to most serious. */
public enum Severity {
    INFO,
    WARNING,
    CRITICAL,
    DISCARD;

    @JsonValue
    public String word() {
        return Fields.word(this);
    }

    public boolean above(Severity other) {
        return compareTo(other) > 0;
    }
}
