package org.ropetwin.core.alert;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Severity;

/**
 * What one rule finds of one subject.
 *
 * @param holding the verdict at the moment looked at, which shows in the status even after its alert is closed
 * @param course its whole history, worked out only when alerts are brought up to date
 */
public record Condition(Key key, Manner manner, @Nullable Holding holding, Supplier<Course> course) {

    public record Holding(Severity severity, Supplier<Detail> detail) {}

    /**
     * The whole history of a condition.
     *
     * @param excursions in time order. The same list again means that nothing has changed
     * @param settled false while a recount or a solve may still change them. An alert can then be raised, but not ended
     */
    public record Course(List<Excursion> excursions, boolean settled) {
        public static final Course NONE = new Course(List.of(), true);
        public static final Course UNDECIDED = new Course(List.of(), false);

        public static Course of(Excursion only) {
            return new Course(List.of(only), true);
        }
    }

    /** {@code since} tells one rope in a segment from the next. */
    public record Key(String rule, String subject, long since) {
        public Key(String rule, String subject) {
            this(rule, subject, Times.DAWN);
        }
    }

    public enum Manner {
        /** It holds until a repair or a correction, as a Miner sum does. People are told even if it is found late. */
        LASTING,
        /** It happens, as a peak does. One alert takes all excursions until it is closed. Found late, it tells nobody. */
        PASSING,
        /** The same, but each excursion has an alert of its own. */
        EPISODIC,
        /** As {@link #EPISODIC}, and people are told of a late one that still holds. */
        DROP,
        /** It is about how data arrives, or about the twin itself, so the data keeps no trace of it. */
        ARRIVAL
    }

    public record Detail(String message, Map<String, Object> evidence) {
        /** Evidence as names and values in turn. A null value is left out. */
        public static Detail of(String message, @Nullable Object... evidence) {
            Map<String, Object> named = new LinkedHashMap<>();
            for (int i = 0; i < evidence.length; i += 2) {
                Object value = evidence[i + 1];
                if (value != null) {
                    named.put(String.valueOf(evidence[i]), value);
                }
            }
            return new Detail(message, named);
        }
    }
}
