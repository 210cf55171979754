package org.ropetwin.report;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.ropetwin.core.Fields;

/**
 * The first page's answer to the owner.
 *
 * @param headline the verdict in a sentence
 * @param actions the most pressing first
 */
public record Fitness(
        Verdict verdict,
        String headline,
        String until,
        List<String> governs,
        List<Action> actions,
        List<String> unknowns) {
    /** From the worst. */
    public enum Verdict {
        NOT_FIT,
        /** Something critical is unexplained, or too little is known to say either. */
        NOT_CONFIRMED,
        CONDITIONAL,
        FIT,
        /** No rope is in service. */
        OUT_OF_SERVICE;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    public record Action(String when, String what, String ropes) {}
}
