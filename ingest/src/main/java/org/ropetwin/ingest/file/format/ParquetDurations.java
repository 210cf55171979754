package org.ropetwin.ingest.file.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ropetwin.core.Json;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.NumericTime;

/** Parquet has no type for a duration, so writers store whole numbers and keep the unit in metadata of their own. */
final class ParquetDurations {
    private static final int ARROW_DURATION = 18;
    private static final Map<String, Integer> DECIMALS = Map.of("s", 0, "ms", 3, "us", 6, "ns", 9);
    private static final Pattern TIMEDELTA = Pattern.compile("(?:timedelta64|duration)\\[(s|ms|us|ns)].*");

    private ParquetDurations() {}

    /** For each column of durations, the number of decimals that make it seconds. */
    static Map<String, Integer> of(Input input, Map<String, String> metadata) throws IOException {
        Map<String, Integer> decimals = new HashMap<>();
        for (JsonNode column :
                Json.MAPPER.readTree(metadata.getOrDefault("pandas", "{}")).path("columns")) {
            String name = column.path("field_name").asText();
            Matcher type = TIMEDELTA.matcher(column.path("numpy_type").asText());
            if (type.matches()) {
                decimals.put(name, DECIMALS.get(type.group(1)));
            } else if (column.path("numpy_type").asText().startsWith("period[")
                    && (name.startsWith("__index") || NumericTime.isTimeName(name))) {
                throw input.problem(
                        "'" + TextInput.shown(name) + "' holds pandas periods. Save the frame after to_timestamp()");
            }
        }
        for (JsonNode field : Json.MAPPER
                .readTree(metadata.getOrDefault("org.apache.spark.sql.parquet.row.metadata", "{}"))
                .path("fields")) {
            if (field.path("type").asText().matches("interval (day|hour|minute|second).*")) {
                decimals.put(field.path("name").asText(), 6);
            }
        }
        String arrow = metadata.get("ARROW:schema");
        if (arrow != null) {
            addArrow(BinaryValues.littleEndian(Base64.getMimeDecoder().decode(arrow)), decimals);
        }
        return decimals;
    }

    /** Follows Arrow's flatbuffers: Message.header, Schema.fields, Field.name and .type, Duration.unit. */
    private static void addArrow(ByteBuffer bytes, Map<String, Integer> decimals) {
        int message = follow(bytes, bytes.getInt(0) == -1 ? 8 : 4);
        int fields = follow(bytes, slot(bytes, follow(bytes, slot(bytes, message, 2)), 1));
        for (int i = 0; i < bytes.getInt(fields); i++) {
            int field = follow(bytes, fields + 4 + 4 * i);
            if (slot(bytes, field, 0) > 0
                    && slot(bytes, field, 2) > 0
                    && bytes.get(slot(bytes, field, 2)) == ARROW_DURATION) {
                int name = follow(bytes, slot(bytes, field, 0));
                int unit = slot(bytes, follow(bytes, slot(bytes, field, 3)), 0);
                // The units count from seconds, and milliseconds are the default.
                decimals.put(
                        StandardCharsets.UTF_8
                                .decode(bytes.slice(name + 4, bytes.getInt(name)))
                                .toString(),
                        3 * (unit < 0 ? 1 : bytes.getShort(unit) & 3));
            }
        }
    }

    private static int follow(ByteBuffer bytes, int offset) {
        return offset + bytes.getInt(offset);
    }

    /** Where a table keeps its field of this number, or -1 if it leaves it out. */
    private static int slot(ByteBuffer bytes, int table, int number) {
        int places = table - bytes.getInt(table);
        int place = 4 + 2 * number < bytes.getShort(places) ? bytes.getShort(places + 4 + 2 * number) : 0;
        return place == 0 ? -1 : table + place;
    }
}
