package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import org.ropetwin.core.Fields;

/** What the twin says of a rope as a whole, most serious first. */
public enum Status {
    DISCARD,
    CRITICAL,
    WARNING,
    /** Nothing is known to be wrong, but the twin cannot vouch for the rope. */
    UNKNOWN,
    OK,
    RETIRED;

    @JsonValue
    public String word() {
        return Fields.word(this);
    }

    @Override
    public String toString() {
        return word();
    }

    /** For a rope whose worst finding has this severity. */
    public static Status of(Severity worst) {
        return switch (worst) {
            case DISCARD -> DISCARD;
            case CRITICAL -> CRITICAL;
            case WARNING -> WARNING;
            case INFO -> OK;
        };
    }
}
