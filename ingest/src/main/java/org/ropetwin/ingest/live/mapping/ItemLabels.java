package org.ropetwin.ingest.live.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.Quality;
import org.ropetwin.ingest.file.text.TimestampParser;

/** What in an item of a list looks as if it says which sensor the item is from. */
final class ItemLabels {
    private static final Pattern NAMES = Pattern.compile(
            "(?i)n|ch|(tag|node|sensor|channel|device|point|metric|item|asset|variable|signal|cell|gauge)?[_-]?(id|name)?|key|label|address|register|path|fqn|alias|chan|port|slot");
    private static final Pattern OTHER_WORDS = Pattern.compile(
            "(?i)(data|value)[_-]?type|.*(status|state)|q|quality|alarm|alert|level|severity|mode|trend|error|flags?|reason|message|msg|comment|note|crc|checksum|hex|firmware|fw|version");
    private static final Pattern DATA_TYPES =
            Pattern.compile("(?i)(u?int(eger)?|float|real|double|long|number|decimal)\\d*");
    private static final Pattern BOXES = Pattern.compile("(?i)(device|asset).*");
    private static final Pattern IDS = Pattern.compile("(?i)_?(uu|gu)?id");
    private static final Pattern UUID = Pattern.compile("[\\p{XDigit}-]{20,}");
    private static final Pattern TIMES = Pattern.compile("(?i)t|ts|at|.*(time|date|stamp).*");
    private static final Pattern ANY_VALUE =
            Pattern.compile("(?i)v|y|pv|val|.*values?|readings?|data|samples?|result|raw|measure(ment)?");

    /** A smaller t is more likely a temperature. */
    private static final double LEAST_UNIX_TIME = 1e8;

    private ItemLabels() {}

    /** By key, with those of an object within it as {@code tags.sensor}. The likeliest comes first. */
    static Map<String, String> of(JsonNode item) {
        Map<String, String> labels = new LinkedHashMap<>(named(item));
        if (item.isArray()) {
            IntStream.range(0, item.size())
                    .filter(i -> isWord(item.get(i)))
                    .forEach(i -> labels.put(Integer.toString(i), item.get(i).asText()));
        }
        for (Map.Entry<String, JsonNode> field : item.properties()) {
            addWord(field.getKey(), field, labels);
            field.getValue()
                    .properties()
                    .forEach(inner -> addWord(field.getKey() + "." + inner.getKey(), inner, labels));
        }
        return labels;
    }

    /** Only those under a key such as {@code id} or {@code tagName}. */
    static Map<String, String> named(JsonNode item) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : item.properties()) {
            JsonNode value = field.getValue();
            boolean counted = value.isNumber()
                    && (field.getKey().equalsIgnoreCase("n") || field.getKey().equalsIgnoreCase("signal"));
            if ((value.isTextual() || value.isIntegralNumber())
                    && !counted
                    && NAMES.matcher(field.getKey()).matches()) {
                labels.put(field.getKey(), value.asText());
            }
        }
        return labels;
    }

    private static void addWord(String path, Map.Entry<String, JsonNode> field, Map<String, String> labels) {
        if (isWord(field.getValue())
                && !OTHER_WORDS.matcher(field.getKey()).matches()
                && !DATA_TYPES.matcher(field.getValue().asText()).matches()
                && !TIMES.matcher(field.getKey()).matches()
                && !isAnyValue(field.getKey())) {
            labels.put(path, field.getValue().asText());
        }
    }

    private static boolean isWord(JsonNode value) {
        String text = value.isTextual() ? value.asText() : "";
        return !NumberParser.isMissing(text)
                && !NumberParser.isNumber(text)
                && !new TimestampParser(null).parse(text)
                && Quality.of(text).isEmpty();
    }

    /** Whether an item names its own sensor, and not only its unit, its kind or the box that it is wired to. */
    static boolean namesSensor(JsonNode item) {
        return named(item).keySet().stream().anyMatch(key -> !BOXES.matcher(key).matches());
    }

    static boolean isId(String key) {
        return IDS.matcher(key).matches();
    }

    /** Whether a label is more likely of the record, or of the computer that sent it, than of the sensor. */
    static boolean isPassing(String key, String label) {
        return (isId(key) && UUID.matcher(label).matches()) || key.equals("host") || key.endsWith(".host");
    }

    /** Whether a key could hold any sensor's value, as {@code v} can and {@code load} cannot. */
    static boolean isAnyValue(String key) {
        return ANY_VALUE.matcher(key).matches();
    }

    /** What an item seems to say of its own time. */
    static List<JsonNode> times(JsonNode item) {
        return item.properties().stream()
                .filter(field -> TIMES.matcher(field.getKey()).matches())
                .filter(field ->
                        !field.getValue().isNumber() || field.getValue().doubleValue() > LEAST_UNIX_TIME)
                .map(Map.Entry::getValue)
                .toList();
    }
}
