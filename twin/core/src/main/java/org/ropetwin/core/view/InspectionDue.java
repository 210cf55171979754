package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;

/**
 * One inspection that a rope needs.
 *
 * @param positionM from the start of the asset, if the place is a point
 * @param place the segment, with the zone or the position, for a reader
 * @param due a day, which stays as it is once it has passed; absent if nothing gives one, which means as soon as can be
 * @param severity of the alert behind it, if one is
 * @param usage how near its ground is to the limit, which is 1; it orders entries of one ground
 */
public record InspectionDue(
        String asset,
        @Nullable String structure,
        @Nullable String segment,
        @Nullable String zone,
        @Nullable Double positionM,
        String place,
        Technique method,
        @Nullable String due,
        boolean overdue,
        Priority priority,
        Ground ground,
        @Nullable Severity severity,
        double usage,
        String reason) {

    /** The most pressing first. What is called for now goes by how bad it is, and the rest by its date. */
    public static final Comparator<InspectionDue> ORDER = Comparator.comparing(InspectionDue::priority)
            .thenComparing((one, other) -> one.priority.compareTo(Priority.DUE) <= 0
                    ? Comparator.comparing(
                                    InspectionDue::severity, Comparator.nullsLast(Comparator.<Severity>reverseOrder()))
                            .thenComparing(InspectionDue::ground)
                            .thenComparing(InspectionDue::usage, Comparator.reverseOrder())
                            .compare(one, other)
                    : 0)
            .thenComparing(InspectionDue::due, Comparator.nullsFirst(Comparator.<String>naturalOrder()))
            .thenComparing(InspectionDue::usage, Comparator.reverseOrder())
            .thenComparing(InspectionDue::asset)
            .thenComparing(InspectionDue::place);

    boolean isBefore(InspectionDue other) {
        return due != null && other.due != null && due.compareTo(other.due) < 0;
    }

    /** From the most pressing. */
    public enum Priority {
        /** A critical finding, or one that calls for discard. */
        URGENT,
        /** What was measured or found calls for it, now or within half a year. */
        DUE,
        /** The twin cannot judge the rope, so it is not ranked as safe. */
        UNKNOWN,
        /** Only the routine interval calls for it, now or within half a year. */
        ROUTINE,
        LATER;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    /** What calls for it, from the most telling. */
    public enum Ground {
        CRACK,
        DAMAGE,
        DIAMETER,
        SOCKET,
        ALERT,
        PROBABILITY,
        BUDGET,
        SENSOR,
        NOT_KNOWN,
        INTERVAL;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    /** The method to use, as an inspection's record names it. */
    public enum Technique {
        VISUAL,
        CLOSE_VISUAL,
        MAGNETIC,
        DIAMETER,
        CRACK_TEST;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }
}
