package org.ropetwin.ingest.live.mqtt;

import io.vertx.mqtt.messages.MqttPublishMessage;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.ropetwin.core.Sha256;

/**
 * QoS 2 messages that were taken and not yet released, so that one sent again is not stored again (MQTT-4.3.3-2). That matters
 * for a value with no time, which is stamped on each arrival. It is held in memory, and used on the endpoint's one event loop.
 */
final class Unreleased {
    private static final int MOST = 100_000;

    /** Hashes, since a client's id and a message may both be large. */
    private record Key(String client, int packet) {}

    private record Taken(String content, CompletableFuture<?> stored) {}

    private final Map<Key, Taken> taken = new LinkedHashMap<>();

    /** {@code store} runs unless this is a repeat of a message that was stored, or is being stored. */
    CompletableFuture<?> once(String client, MqttPublishMessage publish, Supplier<CompletableFuture<?>> store) {
        Key key = new Key(client, publish.messageId());
        MessageDigest digest = Sha256.digest();
        digest.update((publish.topicName() + '\0').getBytes(StandardCharsets.UTF_8));
        digest.update(publish.payload().getBytes());
        String content = Sha256.hex(digest);
        Taken before = taken.remove(key);
        // A client that has started afresh uses the same numbers for new messages, and does not mark them as repeats.
        boolean repeat = publish.isDup()
                && before != null
                && before.content().equals(content)
                && !before.stored().isCompletedExceptionally();
        Taken now = before != null && repeat ? before : new Taken(content, store.get());
        taken.put(key, now);
        if (taken.size() > MOST) {
            taken.remove(taken.keySet().iterator().next());
        }
        return now.stored();
    }

    void release(String client, int packet) {
        taken.remove(new Key(client, packet));
    }
}
