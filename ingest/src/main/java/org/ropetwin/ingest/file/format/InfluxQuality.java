package org.ropetwin.ingest.file.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.text.Quality;
import org.ropetwin.ingest.file.text.ValueList;
import org.ropetwin.mechanics.BadInputException;

/** The tag or field called quality in an InfluxDB export, as Telegraf writes it for OPC UA. It speaks for its whole point. */
final class InfluxQuality {
    private static final int MOST_APART = 1_000_000;

    private record Point(String measurement, Map<String, String> tags, long micros) {}

    private final boolean unused;
    private final @Nullable ValueList good;
    private final Map<String, Optional<Quality>> judged = new HashMap<>();

    /** The qualities that are not plainly good and stand in rows of their own. */
    private final Map<Point, String> apart = new HashMap<>();

    private boolean opcDa;
    private boolean anyUnknown;

    InfluxQuality(ReadOptions options) {
        unused = "none".equalsIgnoreCase(options.get("quality-column"));
        good = options.has("good-quality") ? new ValueList(options.get("good-quality")) : null;
    }

    boolean isQuality(String key) {
        return !unused && key.equalsIgnoreCase("quality");
    }

    /** Takes the qualities out of tags or fields, and returns them. */
    List<String> take(Map<String, ?> entries) {
        List<String> found = new ArrayList<>();
        entries.forEach((key, value) -> {
            if (isQuality(key)) {
                found.add(value instanceof Double code ? Long.toString(code.longValue()) : value.toString());
            }
        });
        entries.keySet().removeIf(this::isQuality);
        return found;
    }

    void keepApart(String measurement, Map<String, String> tags, long micros, String quality) {
        if (!judge(quality).equals(Optional.of(Quality.GOOD))) {
            apart.put(new Point(measurement, tags, micros), quality);
        }
        if (apart.size() > MOST_APART) {
            throw new BadInputException(
                    "there are too many qualities in rows of their own. Export the fields side by side, with pivot()");
        }
    }

    /** Right only once the whole file has been seen, since a 192 anywhere makes 0 bad. */
    boolean isBad(String measurement, Map<String, String> tags, long micros, List<String> qualities) {
        String own = apart.isEmpty() ? null : apart.get(new Point(measurement, tags, micros));
        boolean bad = own != null && isBad(own);
        for (String quality : qualities) {
            bad |= isBad(quality);
        }
        return bad;
    }

    private boolean isBad(String quality) {
        Optional<Quality> verdict =
                judge(quality).or(() -> opcDa ? Quality.of(quality, Quality.Codes.OPC_DA) : Optional.empty());
        anyUnknown |= verdict.isEmpty();
        return verdict.orElse(Quality.GOOD) != Quality.GOOD;
    }

    private Optional<Quality> judge(String quality) {
        if (quality.isEmpty()) {
            return Optional.of(Quality.GOOD);
        }
        if (judged.size() > FileLimits.COLUMNS) {
            judged.clear();
        }
        opcDa |= quality.equals("192");
        return judged.computeIfAbsent(
                quality,
                text -> good == null ? Quality.of(text) : Optional.of(good.has(text) ? Quality.GOOD : Quality.BAD));
    }

    /** Call after the first reading, which met some codes before it knew their numbering. */
    void forgetDoubts() {
        anyUnknown = false;
    }

    Optional<String> warning() {
        return anyUnknown
                ? Optional.of(
                        "some qualities are not known to be good or bad, and their values were counted. Name the good ones with --good-quality")
                : Optional.empty();
    }
}
