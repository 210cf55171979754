package org.ropetwin.core.event;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.BreakCounts;

/**
 * The twin's answer to a statement.
 *
 * @param id the id of the ledger entry or alert concerned
 * @param problem why it was refused; then nothing changed
 * @param warnings what it does that its author may not expect
 * @param breaks what a list of wire breaks came to
 */
public record Reply(
        String request,
        Outcome outcome,
        @Nullable String id,
        @Nullable String problem,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> warnings,
        @Nullable BreakCounts breaks) {
    public Reply(
            String request, Outcome outcome, @Nullable String id, @Nullable String problem, List<String> warnings) {
        this(request, outcome, id, problem, warnings, null);
    }

    public Reply(String request, Outcome outcome, @Nullable String id, @Nullable String problem) {
        this(request, outcome, id, problem, List.of());
    }

    public Reply andWarnings(List<String> more) {
        return new Reply(
                request,
                outcome,
                id,
                problem,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                breaks);
    }

    public enum Outcome {
        CREATED,
        CHANGED,
        /** It had been said before, and counts once. */
        UNCHANGED,
        REFUSED,
        NOT_FOUND
    }
}
