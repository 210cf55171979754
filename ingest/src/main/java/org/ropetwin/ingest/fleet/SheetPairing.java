package org.ropetwin.ingest.fleet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.mechanics.BadInputException;

/**
 * How to read a sheet that was not made for ropetwin. Whatever is left out is proposed.
 *
 * @param headings the rows of the headings, as the spreadsheet numbers them: {@code 3} or {@code 3-4}
 * @param decimal {@code point} or {@code comma}
 * @param columns by heading or number from 1, the key that each holds; an empty key leaves the column unused
 * @param shared by key, what every row has that does not say otherwise
 * @param skip rows that are no assets
 */
public record SheetPairing(
        @Nullable String sheet,
        @Nullable String headings,
        @Nullable String decimal,
        Map<String, String> columns,
        Map<String, String> shared,
        List<Integer> skip) {
    /** Throws a {@link BadInputException} that names the field. */
    public static SheetPairing parse(String json) {
        JsonNode given;
        try {
            given = Json.MAPPER.readTree(json);
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    "pairing: is not JSON. Write it like {\"columns\": {\"Stay\": \"id\"}, \"shared\": {\"kind\": \"stay-cable\"}}",
                    e);
        }
        Fields fields = new Fields("pairing", given);
        fields.allow("sheet", "headings", "decimal", "columns", "shared", "skip");
        List<Integer> skip = new ArrayList<>();
        for (JsonNode row : given.path("skip")) {
            skip.add(row.asInt());
        }
        if (skip.stream().anyMatch(row -> row < 1)
                || (given.hasNonNull("skip") && !given.get("skip").isArray())) {
            throw new BadInputException("pairing.skip: must be a list of row numbers");
        }
        return new SheetPairing(
                fields.optionalText("sheet").orElse(null),
                fields.optionalText("headings").orElse(null),
                fields.optionalText("decimal").orElse(null),
                texts(given, "columns"),
                texts(given, "shared"),
                skip);
    }

    private static Map<String, String> texts(JsonNode given, String name) {
        JsonNode mapping = given.path(name);
        if ((given.hasNonNull(name) && !mapping.isObject())
                || mapping.properties().stream()
                        .anyMatch(entry -> entry.getValue().isContainerNode())) {
            throw new BadInputException("pairing." + name + ": must give a text for each name");
        }
        Map<String, String> texts = new LinkedHashMap<>();
        mapping.properties()
                .forEach(entry -> texts.put(
                        entry.getKey().strip(),
                        entry.getValue().isNull()
                                ? ""
                                : entry.getValue().asText().strip()));
        return texts;
    }
}
