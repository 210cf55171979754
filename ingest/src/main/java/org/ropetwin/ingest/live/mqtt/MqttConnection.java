package org.ropetwin.ingest.live.mqtt;

import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Context;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.mqtt.impl.MqttEndpointImpl;
import io.vertx.mqtt.messages.MqttPublishMessage;
import io.vertx.mqtt.messages.MqttUnsubscribeMessage;
import io.vertx.mqtt.messages.codes.MqttDisconnectReasonCode;
import io.vertx.mqtt.messages.codes.MqttUnsubAckReasonCode;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Sha256;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.ingest.live.intake.Sender;
import org.ropetwin.ingest.live.payload.JsonInput;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.ingest.live.payload.Sparkplug;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One sensor's connection. A message is acknowledged once it is stored, in the order of arrival (MQTT-4.6.0-2), and the
 * socket is left unread while too much waits. All of this runs on the endpoint's one event loop.
 */
final class MqttConnection {
    /** What the connections of an endpoint have in common. */
    static final class Shared {
        private final Intake intake;
        private final SensorTokens tokens;
        private final AtomicLong connections;
        private final AtomicLong waitingBytes;
        private final Map<String, MqttConnection> byClient = new HashMap<>();
        private final Unreleased unreleased = new Unreleased();

        Shared(Intake intake, SensorTokens tokens) {
            this.intake = intake;
            this.tokens = tokens;
            connections = intake.counters().gauge("ropetwin.mqtt.connections");
            waitingBytes = intake.counters().gauge("ropetwin.mqtt.waiting.bytes");
        }

        /** A sensor that sends seldom should learn at once that it needs a new token. */
        void closeThoseWithoutAToken() {
            List.copyOf(byClient.values()).forEach(MqttConnection::senderOrDrop);
        }
    }

    private record Waiting(int id, MqttQoS qos, int bytes, CompletableFuture<?> stored) {}

    static final int MOST_WAITING_BYTES = 4 << 20;

    private static final int MOST_WAITING_BYTES_IN_ALL = 16 << 20;
    private static final int BYTES_TO_TRACK_ONE = 512;
    private static final Logger LOG = LoggerFactory.getLogger(MqttEndpoint.class);
    private static final Field SOCKET = socketField();

    private final io.vertx.mqtt.MqttEndpoint client;
    private final String secret;
    private final Context loop;
    private final Shared shared;
    private final boolean unnamed;

    /** Its id under its token, so that no sensor can close the connections of another token. */
    private final String identity;

    private final NetSocketInternal socket;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final AtomicBoolean drainDue = new AtomicBoolean();
    private long waitingBytes;
    private boolean paused;
    private boolean open = true;

    MqttConnection(io.vertx.mqtt.MqttEndpoint client, String secret, Context loop, Shared shared) {
        this.client = client;
        this.secret = secret;
        this.loop = loop;
        this.shared = shared;
        unnamed = client.clientIdentifier() == null;
        if (unnamed) {
            client.setClientIdentifier(UUID.randomUUID().toString());
        }
        identity = Sha256.ofText(secret + '\0' + client.clientIdentifier());
        try {
            socket = (NetSocketInternal) SOCKET.get(client);
        } catch (IllegalAccessException e) {
            throw new LinkageError("vertx-mqtt hides its socket", e);
        }
    }

    /** vertx-mqtt offers no way to pause a client, and a QoS 0 sender has no other brake. */
    private static Field socketField() {
        try {
            Field field = MqttEndpointImpl.class.getDeclaredField("conn");
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new LinkageError("vertx-mqtt has moved its socket", e);
        }
    }

    void accept() {
        MqttConnection earlier = shared.byClient.put(identity, this);
        if (earlier != null) {
            earlier.giveWay();
        }
        shared.connections.incrementAndGet();
        socket.channelHandlerContext().channel().closeFuture().addListener(closed -> {
            shared.connections.decrementAndGet();
            shared.byClient.remove(identity, this);
        });
        client.publishHandler(this::published)
                .publishReleaseHandler(packet -> {
                    shared.unreleased.release(identity, packet);
                    client.publishComplete(packet);
                })
                // A Sparkplug node will not publish until it may listen for commands. None is ever sent.
                .subscribeHandler(request -> client.subscribeAcknowledge(
                        request.messageId(),
                        request.topicSubscriptions().stream()
                                .map(wanted -> wanted.topicName().startsWith(Sparkplug.ROOT)
                                        ? wanted.qualityOfService()
                                        : MqttQoS.FAILURE)
                                .toList()))
                .unsubscribeHandler(this::unsubscribed)
                .exceptionHandler(failure -> drop(failure.getMessage()))
                .closeHandler(closed -> open = false)
                .accept(false, announced());
    }

    private boolean speaks5() {
        return client.protocolVersion() == MqttEndpoint.MQTT_5;
    }

    private MqttProperties announced() {
        MqttProperties properties = new MqttProperties();
        if (speaks5()) {
            properties.add(new MqttProperties.IntegerProperty(
                    MqttProperties.MAXIMUM_PACKET_SIZE, MqttEndpoint.LARGEST_MESSAGE));
            if (unnamed) {
                properties.add(new MqttProperties.StringProperty(
                        MqttProperties.ASSIGNED_CLIENT_IDENTIFIER, client.clientIdentifier()));
            }
        }
        return properties;
    }

    private void unsubscribed(MqttUnsubscribeMessage request) {
        client.unsubscribeAcknowledge(
                request.messageId(),
                Collections.nCopies(speaks5() ? request.topics().size() : 0, MqttUnsubAckReasonCode.SUCCESS),
                MqttProperties.NO_PROPERTIES);
    }

    /** To a newer connection with its id (MQTT-3.1.4-3). */
    private void giveWay() {
        disconnect(
                MqttDisconnectReasonCode.SESSION_TAKEN_OVER,
                "another connection has its client id. Give each sensor an id of its own");
    }

    private @Nullable Sender senderOrDrop() {
        Sender sender = shared.tokens.check(secret).orElse(null);
        if (sender == null) {
            disconnect(MqttDisconnectReasonCode.NOT_AUTHORIZED, "its token was revoked or has expired");
        }
        return sender;
    }

    private void disconnect(MqttDisconnectReasonCode reason, String why) {
        if (open && speaks5() && client.isConnected()) {
            client.disconnect(reason, MqttProperties.NO_PROPERTIES);
        }
        drop(why);
    }

    private void published(MqttPublishMessage publish) {
        if (!open) {
            return;
        }
        Sender sender = senderOrDrop();
        if (sender == null) {
            return;
        }
        byte[] payload = publish.payload().getBytes();
        CompletableFuture<?> stored;
        try {
            Supplier<CompletableFuture<?>> store =
                    () -> shared.intake.take(Message.published("mqtt", publish.topicName(), payload), sender);
            stored = publish.qosLevel() == MqttQoS.EXACTLY_ONCE
                    ? shared.unreleased.once(identity, publish, store)
                    : store.get();
        } catch (RuntimeException e) {
            stored = CompletableFuture.failedFuture(e);
        }
        int bytes = payload.length + BYTES_TO_TRACK_ONE;
        waiting.add(new Waiting(publish.messageId(), publish.qosLevel(), bytes, stored));
        waitingBytes += bytes;
        long inAll = shared.waitingBytes.addAndGet(bytes);
        if (!paused && (waitingBytes > MOST_WAITING_BYTES || inAll > MOST_WAITING_BYTES_IN_ALL)) {
            read(false);
        }
        var unused = stored.whenComplete((receipt, failure) -> {
            if (drainDue.compareAndSet(false, true)) {
                loop.runOnContext(nothing -> drain());
            }
        });
    }

    private void drain() {
        drainDue.set(false);
        while (!waiting.isEmpty() && waiting.element().stored.isDone()) {
            Waiting first = waiting.remove();
            waitingBytes -= first.bytes;
            shared.waitingBytes.addAndGet(-first.bytes);
            if (first.stored.isCompletedExceptionally()) {
                // Closing is the only way that MQTT 3.1.1 has to say "send it again".
                drop("a message could not be stored: "
                        + first.stored
                                .handle((receipt, failure) -> failure.getMessage())
                                .join());
            } else if (open && client.isConnected()) {
                acknowledge(first);
            }
        }
        boolean room = waitingBytes < MOST_WAITING_BYTES / 2 && shared.waitingBytes.get() < MOST_WAITING_BYTES_IN_ALL;
        if (paused && (room || waiting.isEmpty())) {
            read(true);
        }
    }

    private void acknowledge(Waiting message) {
        if (message.qos == MqttQoS.AT_LEAST_ONCE) {
            client.publishAcknowledge(message.id);
        } else if (message.qos == MqttQoS.EXACTLY_ONCE) {
            client.publishReceived(message.id);
        }
    }

    private void read(boolean wanted) {
        paused = !wanted;
        if (wanted) {
            socket.resume();
        } else {
            socket.pause();
        }
    }

    private void drop(@Nullable String why) {
        if (open) {
            open = false;
            LOG.warn(
                    "Closed the MQTT connection of {} at {}: {}",
                    JsonInput.quoted(client.clientIdentifier()),
                    socket.remoteAddress(),
                    why);
            socket.close();
        }
    }
}
