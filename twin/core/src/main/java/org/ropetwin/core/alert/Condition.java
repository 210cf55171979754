package org.ropetwin.core.alert;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Severity;

/**
 * What a rule finds now.
 *
 * @param severity null if there is nothing to raise
 * @param active whether the cause still holds, deadband included; asked only when it matters
 * @param magnitude after a person closes the alert, it is raised again if this grows
 * @param occurred when the cause happened, by the data's clock
 * @param clock the data's time now
 */
public record Condition(
        Key key,
        Manner manner,
        @Nullable Severity severity,
        BooleanSupplier active,
        double magnitude,
        long occurred,
        long clock,
        Supplier<Detail> detail) {

    /** {@code since} tells one rope in a segment from the next. */
    public record Key(String rule, String subject, long since) {
        public Key(String rule, String subject) {
            this(rule, subject, Times.DAWN);
        }
    }

    public enum Manner {
        /** It holds until a repair or a correction, as a Miner sum does. People are told even if it is found late. */
        LASTING,
        /** It happened, as a peak does. Found late, it is listed and nobody is told. */
        PASSING,
        /** It comes and goes, so the on and off delays apply. */
        VARYING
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
