package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;

/**
 * Whether a rope may serve until a date.
 *
 * @param margin the least of the criteria's
 * @param message the answer in one sentence, with what governs it
 */
public record ExtensionVerdict(
        Answer answer,
        String until,
        @Nullable Double margin,
        String message,
        List<Criterion> criteria,
        List<String> notes) {

    public enum Answer {
        /** Of a criterion that does not decide. */
        INFORMS,
        YES,
        UNKNOWN,
        NO;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    /**
     * One limit, at its worst between now and that date.
     *
     * @param margin the share of the limit that is left; below zero if it is passed
     * @param reached when the limit is reached, if that is before the date
     */
    public record Criterion(
            String name,
            @Nullable String segment,
            Answer answer,
            @Nullable Double margin,
            @Nullable String reached,
            String message) {}
}
