package org.ropetwin.ingest.live.payload;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.BadInputException;

/** One SenML pack in JSON, resolved as in RFC 8428, section 4. Base fields hold until they are set again. */
final class SenMl {
    static final Set<String> LABELS =
            Set.of("bn", "bt", "bu", "bv", "bs", "bver", "n", "u", "v", "vs", "vb", "vd", "s", "t", "ut");

    private static final Map<String, String> UNITS =
            Map.of("Cel", "degC", "/", "ratio", "/100", "%", "/1000", "mm/m", "ppm", "microstrain");
    private static final double FIRST_ABSOLUTE_SECOND = 1 << 28;
    private static final int VERSION = 10;
    private static final int VERSION_WITH_SECONDARY_UNITS = 26;

    private final Message message;
    private final DecodedReadings into;
    private String baseName = "";
    private double baseTime;
    private @Nullable String baseUnit;
    private double baseValue;
    private final Map<String, String> namesByChannel = new HashMap<>();

    SenMl(Message message, DecodedReadings into) {
        this.message = message;
        this.into = into;
    }

    /** Starts on a record's first key, or on its end if it has none. */
    void read(JsonParser json) throws IOException {
        String name = "";
        String unit = null;
        double time = 0;
        double value = 0;
        boolean numeric = false;
        boolean other = false;
        for (; json.currentToken() == JsonToken.FIELD_NAME; json.nextToken()) {
            String label = json.currentName();
            json.nextToken();
            switch (label) {
                case "bn" -> baseName = JsonInput.text(json, label);
                case "bt" -> baseTime = finite(json, label);
                case "bu" -> baseUnit = JsonInput.text(json, label);
                case "bv" -> baseValue = finite(json, label);
                case "n" -> name = JsonInput.text(json, label);
                case "u" -> unit = JsonInput.text(json, label);
                case "t" -> time = finite(json, label);
                case "v" -> {
                    value = JsonInput.number(json, label);
                    numeric = true;
                }
                case "bver" -> {
                    double version = finite(json, label);
                    if (version > VERSION && version != VERSION_WITH_SECONDARY_UNITS) {
                        throw new BadInputException("bver: SenML version " + json.getText() + " is not known");
                    }
                }
                default -> {
                    if (label.endsWith("_")) {
                        throw new BadInputException(label + ": this SenML extension must be understood, and is not");
                    }
                    other |= label.equals("s") || !LABELS.contains(label);
                    json.skipChildren();
                }
            }
        }
        if (numeric) {
            into.add(
                    message.requireAsset(),
                    channel(baseName + name),
                    unit(unit == null ? baseUnit : unit),
                    micros(time),
                    baseValue + value);
        } else if (other) {
            throw new BadInputException("v: is missing. Only SenML's numeric values are read");
        }
    }

    private long micros(double time) {
        if (baseTime == 0 && time == 0) {
            return into.stamp();
        }
        long micros = Times.ofSeconds(baseTime) + Times.ofSeconds(time);
        return baseTime + time < FIRST_ABSOLUTE_SECOND ? into.stamp() + micros : micros;
    }

    private String channel(String name) {
        String last = name.substring(Math.max(name.lastIndexOf(':'), name.lastIndexOf('/')) + 1);
        String channel = message.channel() != null || last.isEmpty() ? message.requireChannel() : last;
        String earlier = namesByChannel.putIfAbsent(channel, name);
        if (earlier != null && !earlier.equals(name)) {
            throw new BadInputException("n: both '" + earlier + "' and '" + name + "' would go to channel '" + channel
                    + "'. Send a pack of several channels to the asset, with each name ending in its channel");
        }
        return channel;
    }

    private static @Nullable String unit(@Nullable String unit) {
        if ("%".equals(unit)) {
            throw new BadInputException(
                    "u: in SenML '%' means a ratio, but senders often mean percent. Write '/' or '/100'");
        }
        return unit == null ? null : UNITS.getOrDefault(unit, unit);
    }

    private static double finite(JsonParser json, String label) throws IOException {
        double number = JsonInput.number(json, label);
        if (!Double.isFinite(number)) {
            throw new BadInputException(label + ": must be a finite number");
        }
        return number;
    }
}
