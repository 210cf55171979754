package org.ropetwin.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Answers;

/** The body of a ledger entry that lists wire breaks. {@code file} is null for those that came as a message. */
public record BreakList(List<JsonNode> breaks, @Nullable File file) {
    public record File(@Nullable String name) {}

    /** Empty for an entry of any other type. */
    public static Optional<BreakList> of(Answers.Events.Entry entry) {
        return entry.type().equals("breaks")
                ? Optional.of(Json.MAPPER.convertValue(entry.body(), BreakList.class))
                : Optional.empty();
    }
}
