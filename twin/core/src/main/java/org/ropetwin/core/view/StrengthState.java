package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import org.ropetwin.core.Fields;

/** Where a strength comes from. While pending, failed or unassessed there is no figure. */
public enum StrengthState {
    INTACT,
    SOLVED,
    PENDING,
    FAILED,
    /** There is a finding that no model weighs. */
    UNASSESSED,
    /** Chain or a conductor: the breaking load, less any loss of section. */
    NOT_MODELLED;

    @JsonValue
    public String word() {
        return Fields.word(this);
    }

    @Override
    public String toString() {
        return word();
    }
}
