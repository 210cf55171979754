package org.ropetwin.ingest.live.bridge;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.ingest.live.payload.Decoder;
import org.ropetwin.ingest.live.payload.FieldMapping;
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
    private static final List<String> MAPPING = List.of("fields", "value-field", "asset-field", "time-field", "rate");

    static BridgeSubscription read(Fields fields) {
        fields.allow(
                "topic",
                "asset",
                "channel",
                "format",
                "fields",
                "value-field",
                "asset-field",
                "time-field",
                "time-unit",
                "rate");
        TopicPattern topic = TopicPattern.read(fields, "topic");
        String asset = topic.template(fields, "asset");
        String channel = topic.template(fields, "channel");
        String unit = fields.has("time-unit") ? fields.oneOf("time-unit", List.of("s", "ms", "us", "ns")) : null;
        if (fields.has("format")) {
            fields.allow("topic", "format", "time-unit").oneOf("format", List.of("line-protocol"));
            return new BridgeSubscription(topic, null, null, new LineProtocolDecoder(unit == null ? "ns" : unit));
        }
        if (unit != null && !fields.has("time-field")) {
            throw fields.error("time-unit", "has no effect without time-field");
        }
        boolean selfDescribing =
                topic.filter().startsWith(Sparkplug.ROOT) || topic.filter().startsWith(Message.ROOT);
        if (selfDescribing && asset == null && fields.keys().size() == 1) {
            return new BridgeSubscription(topic, null, null, null);
        }
        if (asset == null && !fields.has("asset-field")) {
            throw fields.error("asset", "is missing. Name it here, as {asset} in the topic, or with asset-field");
        }
        if (fields.has("value-field") && channel == null) {
            throw fields.error("channel", "is missing. Name it here, or as {channel} in the topic");
        }
        return new BridgeSubscription(
                topic,
                asset,
                channel,
                MAPPING.stream().anyMatch(fields::has)
                        ? new FieldMapping(
                                fields, LineProtocolDecoder.PRECISIONS.getOrDefault(unit == null ? "s" : unit, 1L))
                        : Payloads::decode);
    }

    Message message(String format, String name, byte[] payload) {
        return decoder == null
                ? Message.published("bridge", name, payload)
                : new Message("bridge", name, topic.fill(asset, name), topic.fill(channel, name), format, payload);
    }
}
