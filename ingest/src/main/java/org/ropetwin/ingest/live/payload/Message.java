package org.ropetwin.ingest.live.payload;

import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/**
 * A payload as it arrived. {@code asset} and {@code channel} are what its topic or route said.
 *
 * @param format names its {@link Decoder}. It is stored with a refusal, so a name never changes its meaning
 */
public record Message(
        String source,
        String topic,
        @Nullable String asset,
        @Nullable String channel,
        String format,
        byte[] payload) {
    /** Our JSON, a bare number, SenML or a binary block, told apart by content. */
    public static final String READING = "reading";

    /** Our JSON for wire breaks. */
    public static final String BREAKS = "breaks";

    public static final String SPARKPLUG = "sparkplug-b";

    /** Followed by the precision of its timestamps. */
    public static final String LINES = "line-protocol:";

    /** Followed by the name of the bridge whose mapping reads it. */
    public static final String BRIDGE = "bridge:";

    /** In front of another format: its sender had no right to the asset. */
    public static final String DENIED = "denied:";

    /** Kept only to be looked at. */
    public static final String EXCERPT = "excerpt";

    public static final String ROOT = "ropetwin/v1/";

    /** The channel is the rest of the topic, so its name may hold slashes. */
    public static Message published(String source, String topic, byte[] payload) {
        if (topic.startsWith(Sparkplug.ROOT)) {
            return new Message(source, topic, Sparkplug.asset(topic), null, SPARKPLUG, payload);
        }
        if (!topic.startsWith(ROOT)) {
            return new Message(source, topic, null, null, READING, payload);
        }
        int slash = topic.indexOf('/', ROOT.length());
        return slash < 0
                ? new Message(source, topic, topic.substring(ROOT.length()), null, READING, payload)
                : new Message(
                        source,
                        topic,
                        topic.substring(ROOT.length(), slash),
                        topic.substring(slash + 1),
                        READING,
                        payload);
    }

    /** The same, to be listed under an asset that its topic did not name. */
    public Message about(String other) {
        return new Message(source, topic, other, channel, format, payload);
    }

    String requireAsset() {
        if (asset == null) {
            throw new BadInputException(
                    "topic: '" + topic + "' names no asset. Publish to " + ROOT + "{asset}/{channel}");
        }
        return asset;
    }

    String requireChannel() {
        if (channel == null) {
            throw new BadInputException("channel: is missing. Name it in the topic or the reading");
        }
        return channel;
    }
}
