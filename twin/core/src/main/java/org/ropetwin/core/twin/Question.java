package org.ropetwin.core.twin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ropetwin.core.Json;

/**
 * Something to ask of a twin. Asking never changes it.
 *
 * <p>Every kind takes {@code asOf}, for the answer as it was known then. {@code from} and {@code to} are optional.
 *
 * @param parameters a JSON object; numbers and flags may be given as text, as in a query string
 */
public record Question(Kind kind, JsonNode parameters) {
    public enum Kind {
        /** {@code from, to}: a {@code TwinView}. */
        TWIN,
        /** {@code channel, from, to, points}: an {@code Answers.Series}. */
        SERIES,
        /** {@code channel, from, to, limit, misdated} (true for the samples kept aside for a wrong clock): an {@code Answers.SamplePage}. */
        SAMPLES,
        /** {@code segment, from, to}: an {@code Answers.CycleMatrix}. */
        CYCLES,
        /** {@code segment, from, to, points}: an {@code Answers.DamageTrend}. */
        TREND,
        /** {@code segment, to}: an {@code Answers.Residue}. */
        RESIDUE,
        /** {@code segment, to}: an {@code Answers.Section}. */
        SECTION,
        /** An {@code Answers.Events}. */
        EVENTS,
        /** {@code closed} (true to include those), {@code from, to}: an {@code Answers.Alerts}. */
        ALERTS,
        /**
         * {@code events} (statements to try), {@code years}, {@code broken}, {@code segment}, {@code fatigue} (another
         * curve), {@code storm} ({@code from, to, times}): an {@code Answers.Comparison}. A preview is {@code events} alone.
         */
        WHAT_IF
    }

    /** Names and values in turn. */
    public static Question of(Kind kind, String... parameters) {
        ObjectNode object = Json.MAPPER.createObjectNode();
        for (int i = 0; i < parameters.length; i += 2) {
            object.put(parameters[i], parameters[i + 1]);
        }
        return new Question(kind, object);
    }
}
