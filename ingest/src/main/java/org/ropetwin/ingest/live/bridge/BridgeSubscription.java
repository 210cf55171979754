package org.ropetwin.ingest.live.bridge;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.ingest.live.mapping.FieldMapping;
import org.ropetwin.ingest.live.mapping.TagMapping;
import org.ropetwin.ingest.live.payload.Decoder;
import org.ropetwin.ingest.live.payload.LineProtocolDecoder;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.ingest.live.payload.Payloads;
import org.ropetwin.ingest.live.payload.Sparkplug;

/**
 * One topic filter of a bridge, and how to read what comes on it.
 *
 * @param decoder null where the topics are our own or Sparkplug's, which need no mapping
 */
public record BridgeSubscription(
        TopicPattern topic,
        @Nullable String asset,
        @Nullable String channel,
        @Nullable Decoder decoder) {
    /** {@code zone} is the bridge's, for times that have none. */
    static BridgeSubscription read(Fields fields, @Nullable ZoneId zone) {
        fields.allow(Stream.concat(
                        Stream.of("topic", "asset", "channel", "format", "time-unit", "zone"),
                        FieldMapping.KEYS.stream())
                .toArray(String[]::new));
        TopicPattern topic = TopicPattern.read(fields, "topic");
        String asset = topic.template(fields, "asset");
        String channel = topic.template(fields, "channel");
        String unit = fields.has("time-unit") ? fields.oneOf("time-unit", List.of("s", "ms", "us", "ns")) : null;
        if (fields.has("format")) {
            fields.allow(
                            "topic",
                            "format",
                            "time-unit",
                            "asset",
                            "asset-field",
                            "channel-field",
                            "value-field",
                            "labels")
                    .oneOf("format", List.of("line-protocol"));
            boolean mapped =
                    fields.keys().stream().anyMatch(key -> key.equals("asset") || FieldMapping.KEYS.contains(key));
            return new BridgeSubscription(
                    topic,
                    mapped ? asset : null,
                    null,
                    new LineProtocolDecoder(unit == null ? "ns" : unit, mapped ? new TagMapping(fields) : null));
        }
        for (String key : List.of("time-unit", "zone", "date-order")) {
            if (fields.has(key) && !fields.has("time-field")) {
                throw fields.error(key, "has no effect without time-field");
            }
        }
        boolean selfDescribing =
                topic.filter().startsWith(Sparkplug.ROOT) || topic.filter().startsWith(Message.ROOT);
        if (selfDescribing && asset == null && fields.keys().size() == 1) {
            return new BridgeSubscription(topic, null, null, null);
        }
        if (asset == null && !fields.has("asset-field") && !fields.has("labels")) {
            throw fields.error("asset", "is missing. Name it here, as {asset} in the topic, or with asset-field");
        }
        if (fields.has("value-field") && channel == null && !fields.has("channel-field") && !fields.has("labels")) {
            throw fields.error("channel", "is missing. Name it here, as {channel} in the topic, or with channel-field");
        }
        return new BridgeSubscription(
                topic,
                asset,
                channel,
                FieldMapping.KEYS.stream().anyMatch(fields::has)
                        ? new FieldMapping(
                                fields,
                                LineProtocolDecoder.PRECISIONS.getOrDefault(unit == null ? "s" : unit, 1L),
                                zone(fields, zone))
                        : Payloads::decode);
    }

    static @Nullable ZoneId zone(Fields fields, @Nullable ZoneId otherwise) {
        try {
            return fields.optionalText("zone")
                    .map(name -> ZoneId.of(name.equalsIgnoreCase("utc") ? "UTC" : name))
                    .orElse(otherwise);
        } catch (DateTimeException e) {
            throw fields.error(
                    "zone",
                    "'" + fields.text("zone") + "' is not a time zone. Write it like Europe/Oslo, UTC or '+01:00'");
        }
    }

    Message message(String format, String name, byte[] payload) {
        return decoder == null
                ? Message.published("bridge", name, payload)
                : new Message("bridge", name, topic.fill(asset, name), topic.fill(channel, name), format, payload);
    }
}
