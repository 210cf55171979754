package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;

/**
 * One alert, from being raised to being closed. There is at most one open for a rule and subject.
 *
 * @param id the asset's id, a tilde and a number
 * @param subject the segment, channel or socket concerned
 * @param active whether its cause holds now
 * @param late it was found in data that arrived late
 * @param occurred when its cause happened, by the data's clock
 * @param raised when the twin raised it
 * @param evidence values, limits and places, with units in their names
 * @param revision rises by one with each change; with the id, it identifies a notification
 * @param announce this revision is one that people should be notified of
 * @param audit who did what, when and why, oldest first
 */
public record Alert(
        String id,
        String asset,
        String rule,
        String subject,
        Severity severity,
        State state,
        boolean active,
        boolean late,
        String occurred,
        String raised,
        String message,
        Map<String, Object> evidence,
        @Nullable String shelvedUntil,
        @Nullable String decision,
        int revision,
        boolean announce,
        List<Step> audit) {
    /** The states of ISA-18.2 that an alert passes through. */
    public enum State {
        UNACKNOWLEDGED,
        ACKNOWLEDGED,
        RETURNED_UNACKNOWLEDGED,
        SHELVED,
        CLOSED;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    /** {@code action} is raised, escalated, returned, recurred, acknowledged, commented, shelved, unshelved or closed. */
    public record Step(
            String time, String by, String action, @Nullable String comment) {}

    /** The asset that an alert's id belongs to. */
    public static String assetOf(String id) {
        return id.substring(0, Math.max(0, id.indexOf('~')));
    }
}
