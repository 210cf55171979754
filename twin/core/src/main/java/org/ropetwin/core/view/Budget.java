package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;

/**
 * A rope's fatigue over its whole service. The sums are without fatigue factors, unless they are named as factored.
 *
 * @param prior for the time before the first sample, as the owner gave it
 * @param measured from the samples, with chain as it was found
 * @param estimated for time in service that was not usably measured
 * @param factored {@code total} with the factors; the fatigue limit is judged against it
 * @param factoredHigh the same with the estimate at the high end of its 90 % range
 * @param complete false if some time in service has nothing to be estimated from, so that the sums are too low
 * @param from the start of service, or else the first sample; absent if there is neither
 * @param installedKnown whether {@code from} is the start of service
 * @param end of the design life, with any extension
 * @param factoredAtEnd {@code factored} with what is to come until then
 */
public record Budget(
        String segment,
        double prior,
        double measured,
        double estimated,
        double total,
        double factored,
        double factoredHigh,
        double limit,
        boolean complete,
        @Nullable String from,
        boolean installedKnown,
        String to,
        double unmeasuredSeconds,
        @Nullable String end,
        @Nullable Double factoredAtEnd,
        List<Part> parts,
        List<String> notes) {

    public enum Kind {
        PRIOR,
        MEASURED,
        ESTIMATED,
        TO_COME;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    /**
     * One share of the budget. Its damage is absent if it is not known.
     *
     * @param seconds the time in service that it stands for
     * @param low with {@code high}, the 90 % range of {@code damage}, where one can be given
     */
    public record Part(
            Kind kind,
            String source,
            @Nullable Double seconds,
            @Nullable Double damage,
            @Nullable Double factored,
            @Nullable Double low,
            @Nullable Double high,
            String uncertainty) {}
}
