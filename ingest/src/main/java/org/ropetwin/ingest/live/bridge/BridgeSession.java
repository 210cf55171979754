package org.ropetwin.ingest.live.bridge;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection of a bridge. Its acknowledgements leave in the order of arrival, and end with it. */
final class BridgeSession implements MqttCallback, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);
    private static final int MOST_WAITING_KIB = 8 << 10;
    private static final int REFUSED = 0x80;

    private final BridgeSpec spec;
    private final BiFunction<String, MqttMessage, CompletableFuture<?>> intake;
    private final MqttAsyncClient client;
    private final Semaphore room = new Semaphore(MOST_WAITING_KIB);
    private final BlockingQueue<String> end = new ArrayBlockingQueue<>(1);
    private volatile boolean closed;

    /** Only Paho's callback thread touches it. Once it has failed, nothing later is acknowledged. */
    private CompletableFuture<?> acknowledged = CompletableFuture.completedFuture(null);

    BridgeSession(BridgeSpec spec, BiFunction<String, MqttMessage, CompletableFuture<?>> intake) throws MqttException {
        this.spec = spec;
        this.intake = intake;
        try {
            client = new MqttAsyncClient(
                    spec.reachableUrl(InetAddress::getByName), spec.clientId, new MemoryPersistence());
        } catch (UnknownHostException e) {
            throw new MqttException(e);
        }
    }

    /** {@code onNewSession} runs before any message if the broker has not kept our session, as after its restart. */
    void open(String[] filters, Runnable onNewSession) throws MqttException, InterruptedException {
        client.setManualAcks(true);
        client.setCallback(this);
        Outcome connecting = new Outcome();
        client.connect(spec.options(), null, connecting);
        if (!connecting.result().getSessionPresent()) {
            onNewSession.run();
        }
        int[] atLeastOnce = new int[filters.length];
        Arrays.fill(atLeastOnce, 1);
        Outcome subscribing = new Outcome();
        client.subscribe(filters, atLeastOnce, null, subscribing);
        int[] granted = subscribing.result().getGrantedQos();
        for (int i = 0; i < granted.length; i++) {
            if (granted[i] == REFUSED) {
                throw new BadInputException("the broker refused the subscription to " + filters[i]);
            }
        }
    }

    /** At QoS 0, as Sparkplug's commands are. False if it could not be sent. */
    boolean publish(String topic, byte[] payload) {
        try {
            client.publish(topic, payload, 0, false);
            return true;
        } catch (MqttException | IllegalArgumentException e) {
            LOG.debug("Bridge {} could not publish to {}", spec.name, topic, e);
            return false;
        }
    }

    /** Waits for the connection to end, and says why it did. */
    String awaitEnd() throws InterruptedException {
        return end.take();
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) throws InterruptedException {
        int kib = Math.min(MOST_WAITING_KIB, 1 + message.getPayload().length / 1024);
        room.acquire(kib);
        if (closed) {
            room.release(kib);
            return;
        }
        int id = message.getId();
        int qos = message.getQos();
        acknowledged = CompletableFuture.allOf(acknowledged, intake.apply(topic, message))
                .whenComplete((done, failure) -> {
                    room.release(kib);
                    try {
                        if (failure != null) {
                            end.offer("a message could not be stored, so the broker is to send it again: "
                                    + describe(failure));
                        } else if (!closed) {
                            client.messageArrivedComplete(id, qos);
                        }
                    } catch (MqttException e) {
                        end.offer(describe(e));
                    }
                });
    }

    @Override
    public void connectionLost(Throwable cause) {
        end.offer(describe(cause));
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
        // Its only messages are commands at QoS 0.
    }

    static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null
                ? String.valueOf(failure.getMessage())
                : cause.getMessage() == null ? failure.getMessage() + " (" + cause + ")" : cause.getMessage();
    }

    @Override
    public void close() {
        closed = true;
        room.release(MOST_WAITING_KIB);
        try {
            client.disconnectForcibly(0, 200, client.isConnected());
            client.close(true);
        } catch (MqttException e) {
            LOG.debug("Bridge {} did not close cleanly", spec.name, e);
        }
    }

    /** Paho's own waiting swallows interrupts. */
    private static final class Outcome implements IMqttActionListener {
        private final CompletableFuture<IMqttToken> token = new CompletableFuture<>();

        @Override
        public void onSuccess(IMqttToken done) {
            token.complete(done);
        }

        @Override
        public void onFailure(IMqttToken failed, Throwable cause) {
            token.completeExceptionally(cause);
        }

        IMqttToken result() throws MqttException, InterruptedException {
            try {
                return token.get(1, TimeUnit.MINUTES);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof MqttException cause ? cause : new MqttException(e.getCause());
            } catch (TimeoutException e) {
                throw new MqttException(MqttException.REASON_CODE_CLIENT_TIMEOUT, e);
            }
        }
    }
}
