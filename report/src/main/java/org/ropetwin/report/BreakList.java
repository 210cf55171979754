package org.ropetwin.report;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.view.Answers;

/**
 * The body of a ledger entry that lists wire breaks.
 *
 * @param file null for those that came as a message
 * @param assets in a structure's ledger, the ropes that got the breaks
 */
public record BreakList(
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Heard> breaks,
        @Nullable File file,
        @Nullable List<String> assets) {
    public record File(@Nullable String name, @Nullable String sha256) {}

    /** As it was written. */
    public record Heard(
            String time,
            @Nullable String position,
            @Nullable String segment,
            @Nullable String broken,
            @Nullable String id) {
        String words(Shown shown) {
            return shown.time(time)
                    + (position == null ? ", place not known" : " at " + position)
                    + (segment == null ? "" : " of " + segment)
                    + (broken == null ? "" : ", " + broken + " broken");
        }
    }

    /** Empty for an entry of any other type. */
    public static Optional<BreakList> of(Answers.Events.Entry entry) {
        return entry.type().equals("breaks")
                ? Optional.of(Json.MAPPER.convertValue(entry.body(), BreakList.class))
                : Optional.empty();
    }
}
