package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.reliability.ElementGroup;

/**
 * A line's probability of failing by tension fatigue in the coming year, given its survival and its inspections. Show one significant figure.
 *
 * @param annual absent unless every segment has a figure
 * @param annualAtLeast that of the segments that have one, if only some do
 * @param ownTarget the owner has set {@code target}; if not, it is a default that raises no alert
 * @param due the day on which the target is first exceeded, past or to come
 * @param message the figure and what follows from it, for a reader
 * @param cautions why the figure may be wrong, or why there is none
 */
public record Reliability(
        @Nullable Double annual,
        @Nullable Double annualAtLeast,
        double target,
        boolean ownTarget,
        Outlook outlook,
        @Nullable String due,
        String message,
        List<OfSegment> segments,
        List<String> cautions) {

    /** What the target asks for. */
    public enum Outlook {
        /** It is met for the next 100 years. */
        MET,
        /** An inspection on the date that is due would meet it for a while longer, if it found nothing. */
        INSPECT,
        /** From the date that is due, not even the best inspection meets it. */
        BEYOND_INSPECTION,
        /** A crack was found, which ends the calculation. */
        CRACKED,
        /** There is no figure, or too much doubt about it to give a date. */
        UNKNOWN;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    /**
     * One segment by itself.
     *
     * @param whyNone why it has no figure, if it has none
     * @param groups what the figure is worked out from
     */
    public record OfSegment(
            String segment,
            @Nullable Double annual,
            @Nullable String whyNone,
            List<ElementGroup> groups) {}
}
