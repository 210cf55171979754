package org.ropetwin.ingest.file.format.array;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.series.Recording;

/** What a file holds but cannot be read, by path and with the reason, and what else its reader must be told. */
record LeftOut(Map<String, String> reasons, Set<String> notes) {
    /** One for each reason. */
    static List<String> sentences(Map<String, String> reasons) {
        Map<String, List<String>> paths = new LinkedHashMap<>();
        reasons.forEach((path, why) ->
                paths.computeIfAbsent(why, key -> new ArrayList<>()).add(path));
        return paths.entrySet().stream()
                .map(same -> (same.getValue().size() > 1 ? "each of " : "") + ArrayFile.some(same.getValue()) + " "
                        + same.getKey())
                .toList();
    }

    void tell(Recording.Destination destination) {
        notes.forEach(destination::warn);
        sentences(reasons).stream().limit(10).forEach(sentence -> destination.warn("left out: " + sentence));
    }

    @Nullable
    String why(String asked) {
        String ending = "/" + asked.toLowerCase(Locale.ROOT);
        return reasons.entrySet().stream()
                .filter(item -> ("/" + item.getKey().toLowerCase(Locale.ROOT)).endsWith(ending))
                .map(item -> "'" + TextInput.shown(item.getKey()) + "' " + item.getValue())
                .findFirst()
                .orElse(null);
    }
}
