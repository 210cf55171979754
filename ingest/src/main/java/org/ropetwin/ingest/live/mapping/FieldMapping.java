package org.ropetwin.ingest.live.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.Quality;
import org.ropetwin.ingest.live.mapping.MappedPaths.Part;
import org.ropetwin.ingest.live.payload.DecodedReadings;
import org.ropetwin.ingest.live.payload.Decoder;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.mechanics.BadInputException;

/** Picks readings, or wire breaks, out of someone else's JSON. */
public final class FieldMapping implements Decoder {
    /** Any of them makes a subscription a mapping. */
    public static final List<String> KEYS = List.of(
            "fields",
            "value-field",
            "asset-field",
            "channel-field",
            "labels",
            "time-field",
            "date-order",
            "rate",
            "quality-field",
            "quality-codes",
            "unit-field",
            "check-lists",
            "breaks");

    private final MappedPaths paths;
    private final Labels labels;
    private final MappedTime times;
    private final MappedQuality quality;
    private final double rateHz;
    private final boolean checksLists;
    private final boolean ofBreaks;
    private final @Nullable Unit positionUnit;

    /** Until a path that picks has found something, it may as well be misspelt. */
    private volatile boolean everFound;

    public FieldMapping(Fields route, long nanosPerUnit, @Nullable ZoneId zone) {
        ofBreaks = route.has("breaks");
        Fields breaks = route.section("breaks")
                .allow("position-field", "position-unit", "count-field", "id-field", "segment-field");
        Map<Part, FieldPath> parts = new HashMap<>();
        for (Part part : Part.values()) {
            String key = Fields.word(part) + "-field";
            (breaks.has(key) ? breaks : route)
                    .optionalText(key)
                    .filter(path -> part != Part.QUALITY || !path.equals(MappedQuality.NONE))
                    .ifPresent(path -> parts.put(part, FieldPath.parse(path)));
        }
        paths = new MappedPaths(
                ofBreaks
                        ? List.of(new MappedPaths.Value(null, FieldPath.parse(breaks.text("position-field"))))
                        : values(route),
                parts);
        labels = new Labels(route);
        times = new MappedTime(route, nanosPerUnit, zone);
        quality = new MappedQuality(route);
        rateHz = route.optionalPositive("rate", Dimension.FREQUENCY).orElse(0);
        checksLists = route.flag("check-lists", true);
        positionUnit = breaks.optionalText("position-unit")
                .map(unit -> Units.unit(breaks.path("position-unit"), unit, Dimension.LENGTH))
                .orElse(null);
        for (String key : List.of("fields", "value-field", "channel-field", "unit-field", "rate")) {
            if (ofBreaks && route.has(key)) {
                throw route.error(key, "is for readings, and has no effect with breaks");
            }
        }
        if (!route.has("time-field") && (rateHz > 0 || ofBreaks)) {
            throw ofBreaks
                    ? route.error("breaks", "needs time-field, or a break that came twice would count twice")
                    : route.error("rate", "needs time-field, the time of a block's first value");
        }
    }

    private static List<MappedPaths.Value> values(Fields route) {
        Fields fields = route.section("fields");
        Map<String, MappedPaths.Value> values = new LinkedHashMap<>();
        for (String channel : fields.keys()) {
            String path = fields.text(channel);
            if (values.put(path, new MappedPaths.Value(channel, FieldPath.parse(path))) != null) {
                throw fields.error(channel, "another channel already reads '" + path + "'");
            }
        }
        if (route.has("channel-field") && !values.isEmpty()) {
            throw route.error(
                    "fields", "names channels, and so does channel-field. With that, give value-field instead");
        }
        route.optionalText("value-field")
                .ifPresent(path -> values.put(path, new MappedPaths.Value(null, FieldPath.parse(path))));
        if (values.isEmpty()) {
            throw route.error("fields", "is missing. Say which field holds each channel, or give value-field");
        }
        return List.copyOf(values.values());
    }

    @Override
    public void decode(Message message, DecodedReadings into) {
        if (paths.parts().containsKey(Part.CHANNEL) || paths.parts().containsKey(Part.ASSET)) {
            into.markLabelled();
        }
        MessageReader reading = new MessageReader(message, into);
        JsonInput.eachTree(message.payload(), reading::take);
        reading.finish();
    }

    /** One message's. An item that cannot be read costs the others nothing. */
    private final class MessageReader {
        private final Message message;
        private final DecodedReadings into;
        private final ChannelSources sources;
        private final Set<String> faults = new LinkedHashSet<>();
        private final Set<Labels.Target> stamped = new HashSet<>();
        private @Nullable Long stamp;
        private boolean anyFound;

        MessageReader(Message message, DecodedReadings into) {
            this.message = message;
            this.into = into;
            sources = new ChannelSources(into, faults::add);
        }

        void take(JsonNode record) {
            stamp = null;
            stamped.clear();
            List<MappedPaths.Found> all = (checksLists ? ListChecks.forBatches(paths, record) : paths).in(record);
            anyFound |= !all.isEmpty();
            if (all.isEmpty() && !picks()) {
                faults.add(nothingFound());
            }
            for (MappedPaths.Found found : all) {
                try {
                    read(found);
                } catch (ListChecks.MixedSensorsException e) {
                    throw e;
                } catch (BadInputException e) {
                    faults.add(String.valueOf(e.getMessage()));
                }
            }
        }

        private void read(MappedPaths.Found found) {
            String assetLabel = found.required(Part.ASSET);
            String channelLabel = found.required(Part.CHANNEL);
            Labels.Target target = labels.target(
                    assetLabel,
                    channelLabel,
                    new Labels.Target(
                            message.asset(),
                            found.value().channel() != null ? found.value().channel() : message.channel()));
            if (target == null) {
                return;
            }
            String label = channelLabel != null ? channelLabel : assetLabel;
            String asset = Labels.require(target.asset(), "asset", label);
            if (ofBreaks) {
                into.addBreak(asset, wireBreak(found, asset, target));
                return;
            }
            String channel = Labels.require(target.channel(), "channel", label);
            double[] values = numbers(found, asset, channel);
            long time = time(found, target, values.length == 0 ? 0 : values[0]);
            if (rateHz > 0) {
                into.block(asset, channel, found.optional(Part.UNIT), time, rateHz, values);
            } else {
                into.add(asset, channel, found.optional(Part.UNIT), time, values[0]);
            }
            if (checksLists) {
                sources.require(found, asset, channel, time);
            }
        }

        private long time(MappedPaths.Found found, Labels.Target target, double value) {
            String written = found.required(Part.TIME);
            if (written != null) {
                return times.of(written, target, value, into.arrival());
            }
            if (!stamped.add(target)) {
                throw new ListChecks.MixedSensorsException(
                        "time-field: is missing, and the message has several values for '" + target.channel() + "'");
            }
            stamp = stamp == null ? into.stamp() : stamp;
            return stamp;
        }

        private double[] numbers(MappedPaths.Found found, String asset, String channel) {
            JsonNode given = found.match().value();
            String field = found.value().path().toString();
            if (rateHz > 0 && !given.isArray()) {
                throw new BadInputException(
                        field + ": expected a list of numbers, found " + JsonInput.quoted(given.toString()));
            }
            boolean listed = rateHz > 0 && found.part(Part.QUALITY) instanceof ArrayNode;
            boolean good = listed || quality.isGood(found, 0, asset, channel, into);
            double[] values = new double[rateHz > 0 ? given.size() : 1];
            Arrays.setAll(
                    values,
                    i -> (listed ? quality.isGood(found, i, asset, channel, into) : good)
                            ? number(rateHz > 0 ? given.get(i) : given, field)
                            : Double.NaN);
            return values;
        }

        private ObjectNode wireBreak(MappedPaths.Found found, String asset, Labels.Target target) {
            JsonNode position = found.match().value();
            boolean bare = NumberParser.isNumber(position.asText());
            if (bare && positionUnit == null) {
                throw new BadInputException(
                        found.value().path() + ": " + position + " has no unit. Give position-unit under breaks");
            }
            if (!quality.isGood(found, 0, asset, null, into)) {
                throw new BadInputException("quality: the sender does not vouch for the break at " + position
                        + ". If it is real, record it by hand");
            }
            ObjectNode event =
                    Json.MAPPER.createObjectNode().put("time", Times.text(time(found, target, position.asDouble())));
            if (!position.isNull()) {
                event.put(
                        "position",
                        position.asText() + (bare && positionUnit != null ? " " + positionUnit.symbol() : ""));
            }
            Optional.ofNullable(found.optional(Part.SEGMENT)).ifPresent(segment -> event.put("segment", segment));
            Optional.ofNullable(found.required(Part.COUNT))
                    .ifPresent(count -> event.set("broken", found.part(Part.COUNT)));
            Optional.ofNullable(found.required(Part.ID)).ifPresent(id -> event.put("id", id));
            return event;
        }

        void finish() {
            if (anyFound) {
                everFound = true;
            } else if (picks() && !everFound) {
                faults.add(nothingFound());
            }
            if (!faults.isEmpty()) {
                into.unreadable(
                        faults.iterator().next() + (faults.size() > 1 ? " (and " + (faults.size() - 1) + " more)" : ""),
                        message);
            }
        }
    }

    private boolean picks() {
        return paths.values().stream().anyMatch(value -> value.path().picks());
    }

    private String nothingFound() {
        return "the payload has none of the mapped fields: "
                + paths.values().stream().map(value -> value.path().toString()).collect(Collectors.joining(", "));
    }

    private static double number(JsonNode value, String field) {
        if (value.isNumber()) {
            return value.doubleValue();
        }
        return value.isNull() || Quality.isState(value.asText())
                ? Double.NaN
                : JsonInput.number(
                        value.isTextual() ? value.asText() : value.toString(),
                        field + ": expected a number or null, found ");
    }
}
