package org.ropetwin.stream.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.ropetwin.core.Json;
import org.ropetwin.core.codec.NewerFormatException;

/** The values of every topic but the event log and the mean tensions: a JSON object whose first field, {@code v}, is the format's version. */
public final class VersionedJson {
    private static final int FORMAT = 1;
    private static final byte[] LEAD = ("{\"v\":" + FORMAT + ",").getBytes(StandardCharsets.UTF_8);

    /** An asset as the fleet topic holds it. A JSON null stands for one that was deleted. */
    public record Definition(JsonNode asset, boolean retired) {}

    /** An entry of a shared table. */
    public record TableValue(JsonNode value) {}

    private VersionedJson() {}

    /** {@code value} must have at least one field. */
    public static byte[] encode(Object value) {
        byte[] json = Json.bytes(value);
        byte[] bytes = Arrays.copyOf(LEAD, LEAD.length + json.length - 1);
        System.arraycopy(json, 1, bytes, LEAD.length, json.length - 1);
        return bytes;
    }

    /** Throws {@link NewerFormatException} if a later release wrote it. */
    public static <T> T decode(byte[] bytes, Class<T> type) {
        if (bytes.length < LEAD.length || !Arrays.equals(bytes, 0, LEAD.length, LEAD, 0, LEAD.length)) {
            long found = Json.read(bytes, JsonNode.class).path("v").asLong();
            throw found > FORMAT
                    ? new NewerFormatException("A record in Kafka", found, FORMAT)
                    : new IllegalArgumentException("ropetwin did not write this record");
        }
        return Json.read(bytes, type);
    }
}
