package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;

/**
 * One alert, from being raised to being closed.
 *
 * @param id the asset's id, a tilde and a number
 * @param subject the segment, channel or socket concerned
 * @param active whether its cause holds now
 * @param late its cause was old when the data for it arrived
 * @param occurred when its first cause happened, by the data's clock
 * @param lastOccurred when the limit was last seen to be passed, as of this revision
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
        @Nullable String lastOccurred,
        String raised,
        String message,
        Map<String, Value> evidence,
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

    /** What a person or the twin did to an alert. */
    public enum Action {
        RAISED,
        ESCALATED,
        WORSENED,
        LOWERED,
        RETURNED,
        RECURRED,
        WITHDRAWN,
        REOPENED,
        ACKNOWLEDGED,
        COMMENTED,
        SHELVED,
        UNSHELVED,
        CLOSED;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }

        @Override
        public String toString() {
            return word();
        }
    }

    /**
     * One entry of the trail.
     *
     * @param until the end of a shelving
     * @param id as its sender named it, so that it counts once however often it is sent
     */
    public record Step(
            String time,
            String by,
            Action action,
            @Nullable String comment,
            @Nullable String until,
            @Nullable String id) {
        /** The signer of the twin's own steps. No token may have this name. */
        public static final String AUTOMATIC = "ropetwin";

        public Step(String time, String by, Action action, @Nullable String comment) {
            this(time, by, action, comment, null, null);
        }
    }

    /** Whether it was closed because the rest of the data showed no cause for it. */
    public boolean wasWithdrawn() {
        return audit.stream().anyMatch(step -> step.action() == Action.WITHDRAWN);
    }

    /** From when it was raised until it was closed, if it has been. */
    public Period whileOpen() {
        long closed = audit.stream()
                .filter(step -> step.action() == Action.CLOSED || step.action() == Action.WITHDRAWN)
                .mapToLong(step -> Times.parse("time", step.time()) + 1)
                .max()
                .orElse(Times.END);
        return new Period(Times.parse("raised", raised), state == State.CLOSED ? closed : Times.END);
    }

    /** Whether its cause held, or it was open, at any time in a period. */
    public boolean concerns(Period period) {
        long first = Times.parse("occurred", occurred);
        long last =
                active ? whileOpen().to() : lastOccurred == null ? first : Times.parse("lastOccurred", lastOccurred);
        return period.overlaps(new Period(first, Math.max(first, last) + 1)) || period.overlaps(whileOpen());
    }

    /** The asset that an alert's id belongs to. */
    public static String assetOf(String id) {
        return id.substring(0, Math.max(0, id.indexOf('~')));
    }
}
