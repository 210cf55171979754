package org.ropetwin.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Publishes at QoS 1 in MQTT 3.1.1. A full client would take a large share of the cores that are being measured. */
final class Publisher implements AutoCloseable {
    private static final int CONNECT = 0x10;
    private static final int CONNACK_ACCEPTED = 0x20020000;
    private static final int PUBLISH_QOS_1 = 0x32;
    private static final int PUBACK = 0x4002;
    private static final int IN_FLIGHT = 1_000;

    private final Socket socket;
    private final DataOutputStream out;
    private final DataInputStream in;
    private final Semaphore window = new Semaphore(IN_FLIGHT);
    private final AtomicReferenceArray<@Nullable Runnable> onAck = new AtomicReferenceArray<>(IN_FLIGHT + 1);
    private final AtomicLong acknowledged = new AtomicLong();
    private int packet;

    Publisher(int port, String name, String token) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 64 << 10));
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        header(CONNECT, 16 + 2 * name.length() + token.length());
        out.writeUTF("MQTT");
        // Level 4; a user name, a password and a clean session; no keep-alive.
        out.writeInt(0x04C20000);
        out.writeUTF(name);
        out.writeUTF(name);
        out.writeUTF(token);
        out.flush();
        if (in.readInt() != CONNACK_ACCEPTED) {
            throw new IOException("The service refused the MQTT connection");
        }
        Thread reader = new Thread(this::readAcks, name);
        reader.setDaemon(true);
        reader.start();
    }

    private void header(int type, int length) throws IOException {
        out.write(type);
        for (int rest = length; rest > 0; rest >>= 7) {
            out.write((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
        }
    }

    /** Waits while too many are unacknowledged. */
    void publish(String topic, byte[] payload, @Nullable Runnable acknowledgedNow)
            throws IOException, InterruptedException {
        if (!window.tryAcquire()) {
            out.flush();
            take(1);
        }
        packet = packet % IN_FLIGHT + 1;
        onAck.set(packet, acknowledgedNow);
        byte[] name = topic.getBytes(UTF_8);
        header(PUBLISH_QOS_1, 4 + name.length + payload.length);
        out.writeShort(name.length);
        out.write(name);
        out.writeShort(packet);
        out.write(payload);
    }

    private void take(int places) throws IOException, InterruptedException {
        if (!window.tryAcquire(places, 60, TimeUnit.SECONDS)) {
            throw new IOException("The service has stopped acknowledging");
        }
    }

    void flush() throws IOException {
        out.flush();
    }

    void awaitAcks() throws IOException, InterruptedException {
        flush();
        take(IN_FLIGHT);
        window.release(IN_FLIGHT);
    }

    long acknowledged() {
        return acknowledged.get();
    }

    private void readAcks() {
        try {
            while (in.readUnsignedShort() == PUBACK) {
                Runnable action = onAck.get(in.readUnsignedShort());
                if (action != null) {
                    action.run();
                }
                acknowledged.incrementAndGet();
                window.release();
            }
        } catch (IOException closed) {
            // The publishing thread finds out when its window stays shut.
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
