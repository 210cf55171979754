package org.ropetwin.ingest.live.mapping;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.ingest.file.text.LineProtocol;
import org.ropetwin.ingest.live.payload.LineProtocolDecoder;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.mechanics.BadInputException;

/** Line protocol whose own tags, or whose topic, name the asset and the channel. */
public final class TagMapping implements LineProtocolDecoder.Naming {
    private final @Nullable String assetTag;
    private final @Nullable String channelTag;
    private final @Nullable String valueField;
    private final Labels labels;

    public TagMapping(Fields route) {
        assetTag = route.optionalText("asset-field").orElse(null);
        channelTag = route.optionalText("channel-field").orElse(null);
        valueField = route.optionalText("value-field").orElse(null);
        labels = new Labels(route);
        if (valueField != null && channelTag == null) {
            throw route.error("value-field", "has no effect on line protocol without channel-field");
        }
    }

    @Override
    public LineProtocolDecoder.@Nullable Name name(
            Message message, LineProtocol.Point point, String field, LineProtocolDecoder.Name usual) {
        if (valueField != null && !field.equals(valueField)) {
            return null;
        }
        if (channelTag != null
                && valueField == null
                && point.fields().keySet().stream()
                                .filter(key -> !key.equalsIgnoreCase("quality"))
                                .count()
                        > 1) {
            throw new BadInputException(
                    "the tag " + channelTag + " names one channel, but there are several fields. Give value-field");
        }
        String channelLabel = tag(point, channelTag);
        Labels.Target target = labels.target(
                tag(point, assetTag),
                channelLabel,
                new Labels.Target(message.asset() != null ? message.asset() : usual.asset(), usual.channel()));
        return target == null
                ? null
                : new LineProtocolDecoder.Name(
                        Labels.require(target.asset(), "asset", channelLabel),
                        Labels.require(target.channel(), "channel", channelLabel));
    }

    private static @Nullable String tag(LineProtocol.Point point, @Nullable String name) {
        if (name != null && !point.tags().containsKey(name)) {
            throw new BadInputException("the tag " + name + " is missing, and the mapping reads it");
        }
        return name == null ? null : point.tags().get(name);
    }
}
