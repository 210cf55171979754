package org.ropetwin.dashboard.access;

import com.fasterxml.jackson.annotation.JsonValue;
import org.ropetwin.core.Fields;

/** What the holder of a token may do. */
public enum Role {
    /** Sends readings and wire breaks for its own assets, and nothing else. */
    SENSOR,
    /** Reads everything but the tokens, and changes nothing. */
    VIEWER,
    /** Also defines assets, sends readings and files, records statements and handles alerts. */
    ENGINEER,
    /** Also issues and revokes tokens. */
    ADMIN;

    @JsonValue
    public String word() {
        return Fields.word(this);
    }
}
