package org.ropetwin.ingest.live;

import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;

/**
 * A payload as it arrived. {@code asset} and {@code channel} are what its topic or route said.
 *
 * @param format names its {@link Decoder}. It is stored with a refusal, so a name never changes its meaning
 */
record Message(
        String source,
        String topic,
        @Nullable String asset,
        @Nullable String channel,
        String format,
        byte[] payload) {
    /** Our JSON, a bare number, SenML or a binary block, told apart by content. */
    static final String READING = "reading";

    static final String SPARKPLUG = "sparkplug-b";

    /** Followed by the precision of its timestamps. */
    static final String LINES = "line-protocol:";

    /** Followed by the name of the bridge whose mapping reads it. */
    static final String BRIDGE = "bridge:";

    /** In front of another format: its sender had no right to the asset. */
    static final String DENIED = "denied:";

    /** Kept only to be looked at. */
    static final String EXCERPT = "excerpt";

    static final String ROOT = "ropetwin/v1/";

    /** The channel is the rest of the topic, so its name may hold slashes. */
    static Message published(String source, String topic, byte[] payload) {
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
