package org.ropetwin.bench.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.live.payload.BinaryBlock;
import org.ropetwin.testing.Influxd;

/** Sends blocks of 1,000 samples from 100 ropes as fast as they are taken in. Values are made ready beforehand, to spare the cores. */
final class HighestRate {
    enum Form {
        BINARY,
        JSON
    }

    private static final int ROPES = 100;
    private static final int BLOCK = 1_000;
    private static final int RATE_HZ = 20_000;
    private static final long STEP_MICROS = 1_000_000 / RATE_HZ;
    private static final int BLOCKS = 1_024;

    /** Kafka takes samples faster than the twins do. The sender waits while they are this far behind, so no lag can grow. */
    private static final long MOST_BEHIND = 3_000_000;

    private static final int INFLUX_WRITERS = 4;

    /** InfluxDB's manual advises batches of 5,000 points. */
    private static final int INFLUX_BLOCKS = 5;

    private final long start =
            Times.micros(Instant.now().minus(Duration.ofDays(1)).truncatedTo(ChronoUnit.SECONDS));
    private final double[][] values = new double[BLOCKS][];
    private final String[] lists = new String[BLOCKS];
    private final byte[][] printed = new byte[BLOCKS * BLOCK][];

    HighestRate() {
        double[] signal = Loggers.signal();
        for (int block = 0; block < BLOCKS; block++) {
            values[block] = Arrays.stream(signal, block * BLOCK, (block + 1) * BLOCK)
                    .map(value -> Math.rint(100 * value) / 100)
                    .toArray();
            lists[block] = Arrays.toString(values[block]).replace(" ", "");
            for (int i = 0; i < BLOCK; i++) {
                printed[block * BLOCK + i] = (values[block][i] + " ").getBytes(StandardCharsets.UTF_8);
            }
        }
    }

    private static int block(long message) {
        return (int) ((message / ROPES + 7 * (message % ROPES)) % BLOCKS);
    }

    private long time(long message) {
        return start + message / ROPES * BLOCK * STEP_MICROS;
    }

    private byte[] payload(Form form, long message) {
        return switch (form) {
            case BINARY -> BinaryBlock.encode(time(message), RATE_HZ, values[block(message)]);
            case JSON ->
                ("{\"time\":\"" + Times.text(time(message)) + "\",\"rateHz\":" + RATE_HZ + ",\"values\":"
                                + lists[block(message)] + "}")
                        .getBytes(StandardCharsets.UTF_8);
        };
    }

    /** Gives the samples a second that the twins counted after the warm-up. */
    double ofTwins(Server server, Form form, int warmUp, int seconds) throws IOException, InterruptedException {
        Loggers.define(new Loggers.Shape(ROPES, 1, RATE_HZ, BLOCK), server);
        long began = System.nanoTime();
        long sent = 0;
        long counted = 0;
        long countedWarm = 0;
        double warmAt = 0;
        double cpuWarm = server.cpuSeconds();
        try (Publisher logger = new Publisher(server.mqttPort, "logger", Server.TOKEN)) {
            while (Results.secondsSince(began) < warmUp + seconds) {
                for (; sent * BLOCK < counted + MOST_BEHIND; sent++) {
                    logger.publish(
                            "ropetwin/v1/" + Loggers.id((int) (sent % ROPES)) + "/T0", payload(form, sent), null);
                }
                logger.flush();
                Thread.sleep(100);
                counted = server.samplesCounted();
                if (Results.secondsSince(began) < warmUp) {
                    countedWarm = counted;
                    warmAt = Results.secondsSince(began);
                    cpuWarm = server.cpuSeconds();
                }
            }
            double took = Results.secondsSince(began) - warmAt;
            double rate = (counted - countedWarm) / took;
            Results.say(
                    "ropetwin, %s blocks: %,.0f samples a second, on %.2f cores",
                    form, rate, (server.cpuSeconds() - cpuWarm) / took);
            logger.awaitAcks();
            server.requireSamples(ROPES, sent * BLOCK);
            return rate;
        }
    }

    /** The same for InfluxDB, which only stores them. It syncs each write to disk, as by default. */
    double ofInfluxDb(Path folder, int warmUp, int seconds) throws IOException, InterruptedException {
        try (Influxd influx = new Influxd(folder).start()) {
            influx.query("", "CREATE DATABASE bench");
            AtomicLong next = new AtomicLong();
            AtomicLong stored = new AtomicLong();
            long began = System.nanoTime();
            List<CompletableFuture<Boolean>> writers = Stream.generate(() -> Neighbours.inThread(() -> {
                        while (Results.secondsSince(began) < warmUp + seconds) {
                            write(influx, next.getAndAdd(INFLUX_BLOCKS));
                            stored.addAndGet(INFLUX_BLOCKS * BLOCK);
                        }
                        return true;
                    }))
                    .limit(INFLUX_WRITERS)
                    .toList();
            Thread.sleep(1_000L * warmUp);
            long storedWarm = stored.get();
            long warm = System.nanoTime();
            double cpuWarm = Server.cpuSeconds(ProcessHandle.current());
            writers.forEach(CompletableFuture::join);
            double took = Results.secondsSince(warm);
            double rate = (stored.get() - storedWarm) / took;
            Results.say(
                    "InfluxDB: %,.0f points a second. The sender took %.2f cores",
                    rate, (Server.cpuSeconds(ProcessHandle.current()) - cpuWarm) / took);
            return rate;
        }
    }

    private void write(Influxd influx, long firstMessage) {
        ByteBuffer lines = ByteBuffer.allocate(INFLUX_BLOCKS * BLOCK * 80);
        for (long message = firstMessage; message < firstMessage + INFLUX_BLOCKS; message++) {
            byte[] series = ("tension,asset=" + Loggers.id((int) (message % ROPES)) + " value=")
                    .getBytes(StandardCharsets.UTF_8);
            int first = block(message) * BLOCK;
            for (int i = 0; i < BLOCK; i++) {
                lines.put(series)
                        .put(printed[first + i])
                        .put(Long.toString(1_000 * (time(message) + i * STEP_MICROS))
                                .getBytes(StandardCharsets.ISO_8859_1))
                        .put((byte) '\n');
            }
        }
        try {
            influx.write("bench", new String(lines.array(), 0, lines.position(), StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
