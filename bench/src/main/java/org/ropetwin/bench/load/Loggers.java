package org.ropetwin.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ropetwin.ingest.live.payload.BinaryBlock;

/** Simulated 16-bit load cells on a fleet of stay cables, publishing in real time. A rope's channels are sent together. */
final class Loggers implements AutoCloseable {
    /** Blocks go in the binary form, and single samples as JSON. */
    record Shape(int ropes, int channels, double rateHz, int block) {
        double messagesPerSecond() {
            return ropes * channels * rateHz / block;
        }
    }

    private static final int CONNECTIONS = 4;
    private static final double KILONEWTONS_PER_COUNT = 0.08;

    /** Above the limit of 45 % of the breaking load. */
    private static final double OVERLOAD_KN = 40_000 * KILONEWTONS_PER_COUNT;

    private final Shape shape;
    private final AlertClock alerts;
    private final List<Publisher> publishers = new ArrayList<>();
    private final double[] signal = signal();
    private final String[] topics;
    private final Instant start = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final long began = System.nanoTime();
    private long sent;
    private int overloaded;

    Loggers(Shape shape, Server server, AlertClock alerts) throws IOException {
        this.shape = shape;
        this.alerts = alerts;
        topics = IntStream.range(0, shape.ropes() * shape.channels())
                .mapToObj(i -> "ropetwin/v1/" + id(i / shape.channels()) + "/T" + i % shape.channels())
                .toArray(String[]::new);
        for (int i = 0; i < CONNECTIONS; i++) {
            publishers.add(new Publisher(server.mqttPort, "logger-" + i, Server.TOKEN));
        }
    }

    static String id(int rope) {
        return "rope-" + rope;
    }

    static void define(Shape shape, Server server) {
        String channels = IntStream.range(0, shape.channels())
                .mapToObj(i -> "T" + i + ": {measures: tension, unit: kN}")
                .collect(Collectors.joining(", "));
        for (int first = 0; first < shape.ropes(); first += 50) {
            IntStream.range(first, Math.min(shape.ropes(), first + 50))
                    .mapToObj(rope -> server.define(id(rope), """
                    id: %s
                    kind: stay-cable
                    simulated: true
                    structure: bridge-%d
                    length: 140 m
                    rope: {construction: locked-coil, diameter: 72 mm, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, breaking-load: 5000 kN}
                    fatigue: {curve: pren-1993-1-11-locked-coil}
                    channels: {%s}
                    """.formatted(id(rope), rope / 50, channels)))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
    }

    /** A slow swell, two modes of vibration, and noise of 8 counts. It repeats without a step. */
    static double[] signal() {
        Random random = new Random(1);
        double[] kilonewtons = new double[1 << 20];
        for (int i = 0; i < kilonewtons.length; i++) {
            double turn = 2 * Math.PI * i / kilonewtons.length;
            double counts = 16_000
                    + 1_500 * Math.sin(211 * turn)
                    + 400 * Math.sin(9_973 * turn)
                    + 150 * Math.sin(30_011 * turn)
                    + 8 * random.nextGaussian();
            kilonewtons[i] = Math.rint(counts) * KILONEWTONS_PER_COUNT;
        }
        return kilonewtons;
    }

    double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    /** Publishes for this long, and meanwhile overloads ropes at even intervals until so many have been. */
    void run(double seconds, int overloadedByThen) throws IOException, InterruptedException {
        double from = seconds();
        int before = overloaded;
        for (double now = from; now < from + seconds; now = seconds()) {
            long due = Math.min((long) (now * shape.messagesPerSecond()), sent + 1_000);
            for (; sent < due; sent++) {
                publish(before + (int) ((overloadedByThen - before) * (now - from) / seconds));
            }
            for (Publisher publisher : publishers) {
                publisher.flush();
            }
            Thread.sleep(sent < (long) (seconds() * shape.messagesPerSecond()) - 1_000 ? 0 : 4);
        }
    }

    private void publish(int overloadsDue) throws IOException, InterruptedException {
        int channel = (int) (sent % topics.length);
        int rope = channel / shape.channels();
        long first = sent / topics.length * shape.block();
        double[] values = new double[shape.block()];
        for (int i = 0; i < values.length; i++) {
            values[i] = signal[(int) ((first + i + 7_919L * channel) & (signal.length - 1))];
        }
        Runnable acknowledged = null;
        if (channel % shape.channels() == 0 && overloaded < overloadsDue && alerts.choose(id(rope))) {
            overloaded++;
            values[values.length / 2] = OVERLOAD_KN;
            acknowledged = () -> alerts.start(id(rope));
        }
        long micros = Math.round(first * 1e6 / shape.rateHz());
        byte[] payload = values.length > 1
                ? BinaryBlock.encode(start.toEpochMilli() * 1_000 + micros, shape.rateHz(), values)
                : ("{\"time\":\"" + start.plus(micros, ChronoUnit.MICROS) + "\",\"value\":" + values[0] + "}")
                        .getBytes(UTF_8);
        publishers.get(rope % CONNECTIONS).publish(topics[channel], payload, acknowledged);
    }

    long acknowledgedSamples() {
        return publishers.stream().mapToLong(Publisher::acknowledged).sum() * shape.block();
    }

    void awaitAcks() throws IOException, InterruptedException {
        for (Publisher publisher : publishers) {
            publisher.awaitAcks();
        }
    }

    @Override
    public void close() throws IOException {
        for (Publisher publisher : publishers) {
            publisher.close();
        }
    }
}
