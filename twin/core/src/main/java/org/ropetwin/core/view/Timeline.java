package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.ropetwin.core.Fields;

/**
 * A life budget through time, for drawing. Each list has a factored sum for each time, and the four parts stack.
 *
 * @param time seconds since 1970, from the start of service to the end of the design life, or ten years on
 * @param low with {@code high}, the whole sum with its estimated and coming parts at the ends of their 90 % ranges
 */
public record Timeline(
        List<Double> time,
        List<Double> prior,
        List<Double> measured,
        List<Double> estimated,
        List<Double> toCome,
        List<Double> low,
        List<Double> high,
        double limit,
        List<Mark> marks) {

    public record Mark(double time, Kind kind) {
        public enum Kind {
            INSTALLED,
            FIRST_SAMPLE,
            INSPECTION,
            NOW,
            DESIGN_LIFE,
            EXTENSION;

            @JsonValue
            public String word() {
                return Fields.word(this);
            }
        }
    }
}
