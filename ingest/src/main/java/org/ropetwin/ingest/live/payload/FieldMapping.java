package org.ropetwin.ingest.live.payload;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.BadInputException;

/** Picks readings out of someone else's JSON. A path joins keys and list positions with dots: {@code data.loads.0}. */
public final class FieldMapping implements Decoder {
    private static final long UNTIMED = Long.MIN_VALUE;

    /** Channels by path. The empty name stands for the topic's channel. */
    private final Map<String, String> channels = new LinkedHashMap<>();

    private final Set<String> parents = new HashSet<>();
    private final @Nullable String assetPath;
    private final @Nullable String timePath;
    private final double microsPerUnit;
    private final double rateHz;

    public FieldMapping(Fields route, long nanosPerUnit) {
        Fields fields = route.section("fields");
        for (String channel : fields.keys()) {
            if (channels.put(fields.text(channel), channel) != null) {
                throw fields.error(channel, "another channel already reads '" + fields.text(channel) + "'");
            }
        }
        route.optionalText("value-field").ifPresent(path -> channels.put(path, ""));
        assetPath = route.optionalText("asset-field").orElse(null);
        timePath = route.optionalText("time-field").orElse(null);
        microsPerUnit = nanosPerUnit / 1e3;
        rateHz = route.optionalPositive("rate", Dimension.FREQUENCY).orElse(0);
        if (channels.isEmpty()) {
            throw route.error("fields", "is missing. Say which field holds each channel, or give value-field");
        }
        if (rateHz > 0 && timePath == null) {
            throw route.error("rate", "needs time-field, the time of a block's first value");
        }
        Stream.concat(channels.keySet().stream(), Stream.of(assetPath, timePath).filter(Objects::nonNull))
                .forEach(path -> {
                    for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
                        parents.add(path.substring(0, dot));
                    }
                });
    }

    @Override
    public void decode(Message message, DecodedReadings into) {
        JsonInput.eachObject(message.payload(), (json, index) -> {
            Found found = new Found();
            found.within(json, "");
            found.deliver(message, into);
        });
    }

    private final class Found {
        private final Map<String, double[]> values = new LinkedHashMap<>();
        private @Nullable String asset;
        private long time = UNTIMED;

        void within(JsonParser json, String prefix) throws IOException {
            boolean list = json.currentToken() == JsonToken.START_ARRAY;
            for (int index = 0; !json.nextToken().isStructEnd(); index++) {
                String path = prefix + (list ? Integer.toString(index) : json.currentName());
                JsonToken token = list ? json.currentToken() : json.nextToken();
                String channel = channels.get(path);
                if (channel != null) {
                    values.put(
                            channel,
                            rateHz > 0 ? JsonInput.numbers(json, path) : new double[] {JsonInput.number(json, path)});
                } else if (path.equals(timePath)) {
                    time = JsonInput.time(json, path, microsPerUnit);
                } else if (path.equals(assetPath) && token.isScalarValue()) {
                    asset = json.getText();
                } else if (token.isStructStart() && parents.contains(path)) {
                    within(json, path + ".");
                } else {
                    json.skipChildren();
                }
            }
        }

        void deliver(Message message, DecodedReadings into) {
            if (values.isEmpty()) {
                throw new BadInputException(
                        "the payload has none of the mapped fields: " + String.join(", ", channels.keySet()));
            }
            if (timePath != null && time == UNTIMED) {
                throw new BadInputException(timePath + ": is missing, and the mapping takes the time from it");
            }
            if (assetPath != null && asset == null) {
                throw new BadInputException(assetPath + ": is missing, and the mapping takes the asset from it");
            }
            String id = asset != null ? asset : message.requireAsset();
            long start = time == UNTIMED ? into.stamp() : time;
            values.forEach((name, block) -> {
                String channel = name.isEmpty() ? message.requireChannel() : name;
                if (rateHz > 0) {
                    into.block(id, channel, null, start, rateHz, block);
                } else {
                    into.add(id, channel, null, start, block[0]);
                }
            });
        }
    }
}
