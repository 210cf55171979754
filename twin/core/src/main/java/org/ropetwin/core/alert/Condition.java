package org.ropetwin.core.alert;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Value;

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

        /** A cause that holds now, and that the data keeps no trace of. */
        public static Course present(long now, Severity severity, double magnitude, Supplier<Detail> detail) {
            return of(Excursion.at(
                    Period.ALL,
                    new Excursion.Moment(now, now),
                    Excursion.Phase.ACTIVE,
                    new Level(severity, magnitude),
                    detail));
        }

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

    /** What an alert says, and its evidence: values, limits and places, with units in their names. */
    public record Detail(String message, Map<String, Value> evidence) {
        public static Detail of(String message) {
            return new Detail(message, Map.of());
        }

        /** With one more piece of evidence. A null value is left out. */
        public Detail with(String name, @Nullable Value value) {
            if (value == null) {
                return this;
            }
            Map<String, Value> more = new LinkedHashMap<>(evidence);
            more.put(name, value);
            return new Detail(message, more);
        }

        public Detail with(String name, @Nullable Double value) {
            return with(name, value == null ? null : Value.of(value));
        }

        public Detail with(String name, long value) {
            return with(name, Value.of(value));
        }

        public Detail with(String name, @Nullable String value) {
            return with(name, value == null ? null : Value.of(value));
        }

        public @Nullable Double number(String name) {
            Value value = evidence.get(name);
            return value == null ? null : value.number();
        }
    }
}
