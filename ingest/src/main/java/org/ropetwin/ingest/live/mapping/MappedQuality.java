package org.ropetwin.ingest.live.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.Quality;
import org.ropetwin.ingest.live.payload.DecodedReadings;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.ingest.live.payload.UnstatedQuality;
import org.ropetwin.mechanics.BadInputException;

/** Says whether a mapped value is good: by {@code quality-field}, or else by a {@code quality} or {@code q} beside it. */
final class MappedQuality {
    static final String NONE = "none";

    private static final String CURE =
            "Give quality-codes: opc-da, opc-ua or one-is-good; or quality-field: none, if it is something else";

    private final Quality.@Nullable Codes codes;
    private final boolean ignored;

    MappedQuality(Fields route) {
        codes = route.has("quality-codes") ? route.choice("quality-codes", Quality.Codes.class) : null;
        ignored = route.optionalText("quality-field").filter(NONE::equals).isPresent();
    }

    /** {@code index} is the value's place in a block, whose qualities may be a list too. A break has no channel. */
    boolean isGood(MappedPaths.Found found, int index, String asset, @Nullable String channel, DecodedReadings into) {
        JsonNode given = found.part(MappedPaths.Part.QUALITY);
        if (given != null) {
            String text = (given.isArray() ? given.path(index) : given).asText();
            return judge(text)
                            .orElseThrow(
                                    () -> new BadInputException(
                                            found.paths().parts().get(MappedPaths.Part.QUALITY) + ": "
                                                    + JsonInput.quoted(text)
                                                    + (NumberParser.isNumber(text)
                                                            ? " is good in some systems and bad in others. Give quality-codes: opc-da, opc-ua or one-is-good"
                                                            : " is not a known quality. Send a word such as good or bad, or give quality-field: none")))
                    == Quality.GOOD;
        }
        // OPC UA leaves a good status out.
        return ignored
                || Stream.concat(
                                Stream.of(found.match().holder()),
                                found.match().hops().stream().map(FieldPath.Hop::item))
                        .flatMap(holder -> holder.properties().stream())
                        .filter(field -> field.getKey().equalsIgnoreCase("quality")
                                || field.getKey().equals("q"))
                        .filter(field -> !found.paths().isValue(field.getKey()))
                        .allMatch(field -> {
                            String text = field.getValue().asText();
                            if (codes != null || !NumberParser.isNumber(text)) {
                                return judge(text).orElse(Quality.GOOD) == Quality.GOOD;
                            }
                            if (channel == null) {
                                return isGoodBreak(field.getKey(), text);
                            }
                            JsonNode value = found.match().value();
                            return UnstatedQuality.isGood(
                                    asset,
                                    channel,
                                    field.getKey(),
                                    field.getValue().asDouble(),
                                    (value.isArray() ? value.path(0) : value).asDouble(),
                                    CURE,
                                    into);
                        });
    }

    private boolean isGoodBreak(String key, String code) {
        if (judge(code).orElse(null) != Quality.GOOD) {
            throw new BadInputException(
                    key + ": " + code + " stands beside the break, and may say that it is doubtful. " + CURE);
        }
        return true;
    }

    private Optional<Quality> judge(String text) {
        return codes == null ? Quality.of(text) : Quality.of(text, codes);
    }
}
