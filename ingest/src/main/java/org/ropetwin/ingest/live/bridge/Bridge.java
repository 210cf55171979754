package org.ropetwin.ingest.live.bridge;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.ropetwin.ingest.live.intake.Intake;
import org.ropetwin.ingest.live.intake.Sender;
import org.ropetwin.ingest.live.payload.DecodedReadings;
import org.ropetwin.ingest.live.payload.Decoder;
import org.ropetwin.ingest.live.payload.Message;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes readings from the user's own broker, on a lasting session. The broker keeps each message until we acknowledge it,
 * which is only once it is stored, so either side may restart.
 */
public final class Bridge implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);
    private static final long FIRST_PAUSE_MILLIS = 250;
    private static final long LONGEST_PAUSE_MILLIS = 8000;
    private static final long SETTLED_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final BridgeSpec spec;
    private final Intake intake;
    private final String format;
    private final AtomicLong connected;
    private final BridgeNodes nodes;
    private final Sender sender;
    private final Thread thread;
    private volatile boolean closed;

    private Bridge(BridgeSpec spec, Intake intake) {
        this.spec = spec;
        this.intake = intake;
        format = Message.BRIDGE + spec.name;
        nodes = new BridgeNodes(spec, intake.table("sparkplug-bridges"));
        sender = new Sender("bridge " + spec.name, asset -> true);
        connected = intake.counters().gauge("ropetwin.bridge.connected", "bridge", spec.name);
        thread = new Thread(this::keepConnected, "bridge-" + spec.name);
    }

    /** Returns at once, and keeps trying for as long as the broker is away. */
    public static Bridge start(BridgeSpec spec, Intake intake) {
        Bridge bridge = new Bridge(spec, intake);
        intake.register(bridge.format, bridge::decode);
        bridge.nodes.restore();
        bridge.thread.setDaemon(true);
        bridge.thread.start();
        return bridge;
    }

    private Optional<BridgeSubscription> subscription(String topic) {
        return spec.subscriptions.stream()
                .filter(subscription -> subscription.topic().matches(topic))
                .findFirst();
    }

    /** Maps the topic anew, so that a refused message sent again gets the corrected mapping. */
    private void decode(Message message, DecodedReadings into) {
        BridgeSubscription subscription = subscription(message.topic()).orElse(null);
        Decoder decoder = subscription == null ? null : subscription.decoder();
        if (subscription == null || decoder == null) {
            throw new BadInputException("topic: bridge " + spec.name + " has no mapping for '" + message.topic()
                    + "'. If that topic was removed, the broker still holds it: give the bridge a new client-id");
        }
        decoder.decode(subscription.message(format, message.topic(), message.payload()), into);
    }

    private CompletableFuture<?> take(String topic, MqttMessage published) {
        byte[] payload = published.getPayload();
        Message message = subscription(topic)
                .map(subscription -> subscription.message(format, topic, payload))
                .orElseGet(() -> new Message("bridge", topic, null, null, format, payload));
        // A retained value with no time of its own may be years old, and comes again with every subscription.
        return published.isRetained() && intake.untimed(message)
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.allOf(intake.take(message, sender, nodes.watch), nodes.saveDoubts());
    }

    /** Paho's own reconnection neither subscribes again nor forgets old acknowledgements, so each connection is a new client. */
    private void keepConnected() {
        String[] filters = spec.subscriptions.stream()
                .map(subscription -> subscription.topic().filter())
                .distinct()
                .toArray(String[]::new);
        long pause = FIRST_PAUSE_MILLIS;
        String reported = "";
        while (!closed) {
            long began = System.nanoTime();
            String why;
            try (BridgeSession session = new BridgeSession(spec, this::take)) {
                nodes.speakThrough(session);
                session.open(filters, nodes::connectionLost);
                connected.set(1);
                reported = "";
                LOG.info("Bridge {} is connected to {}", spec.name, spec.url);
                why = session.awaitEnd();
            } catch (MqttException | RuntimeException e) {
                why = BridgeSession.describe(e);
            } catch (InterruptedException e) {
                return;
            } finally {
                connected.set(0);
            }
            nodes.connectionLost();
            if (!closed && !why.equals(reported)) {
                LOG.warn("Bridge {} has no connection to {}, and keeps trying: {}", spec.name, spec.url, why);
                reported = why;
            }
            pause = System.nanoTime() - began > SETTLED_NANOS
                    ? FIRST_PAUSE_MILLIS
                    : Math.min(LONGEST_PAUSE_MILLIS, 2 * pause);
            try {
                Thread.sleep(closed ? 0 : pause);
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(5));
            nodes.save();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
