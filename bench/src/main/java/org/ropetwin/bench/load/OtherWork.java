package org.ropetwin.bench.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.ingest.live.payload.BinaryBlock;

/** What goes on beside a fleet's live readings: two floaters' live motion, back-fills and reports, each on a thread of its own. */
final class OtherWork implements AutoCloseable {
    private static final List<String> FLOATERS = List.of("north", "south");
    private static final Duration BACK_FILL_EVERY = Duration.ofMinutes(2);
    private static final Duration REPORT_EVERY = Duration.ofMinutes(3);
    private static final int DAY_AT_10_HZ = 864_000;

    private interface Step {
        void take(int number) throws IOException, InterruptedException;
    }

    private final Server server;
    private final Publisher logger;
    private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Map<String, CompletableFuture<Integer>> running = new LinkedHashMap<>();

    OtherWork(Server server) throws IOException {
        this.server = server;
        FLOATERS.forEach(name -> WeekOfMotion.define(server, name));
        logger = new Publisher(server.mqttPort, "floaters", Server.TOKEN);
        BusyRope late = new BusyRope(server, "back-filled");
        repeat("Seconds of motion of each floater", Duration.ofSeconds(1), this::move);
        repeat(
                "Days at 10 Hz back-filled",
                BACK_FILL_EVERY,
                day -> late.flush((long) day * DAY_AT_10_HZ, (day + 1L) * DAY_AT_10_HZ, 10, 1_000));
        repeat("Reports issued", REPORT_EVERY, this::report);
    }

    private void repeat(String what, Duration every, Step step) {
        running.put(what, Neighbours.inThread(() -> {
            int done = 0;
            try {
                while (!stop.await(
                        Duration.between(Instant.now(), start.plus(every.multipliedBy(done + 1L)))
                                .toMillis(),
                        TimeUnit.MILLISECONDS)) {
                    step.take(done++);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            return done;
        }));
    }

    private void move(int second) throws IOException, InterruptedException {
        double[][] motion = IntStream.range(0, WeekOfMotion.RATE_HZ)
                .mapToObj(
                        i -> WeekOfMotion.motion(WeekOfMotion.ROUGH_AFTER + second + (double) i / WeekOfMotion.RATE_HZ))
                .toArray(double[][]::new);
        for (String floater : FLOATERS) {
            for (int channel = 0; channel < WeekOfMotion.CHANNELS.size(); channel++) {
                int place = channel;
                logger.publish(
                        "ropetwin/v1/@" + floater + "/" + WeekOfMotion.CHANNELS.get(channel),
                        BinaryBlock.encode(
                                Times.micros(start.plusSeconds(second)),
                                WeekOfMotion.RATE_HZ,
                                Arrays.stream(motion)
                                        .mapToDouble(row -> row[place])
                                        .toArray()),
                        null);
            }
        }
        logger.flush();
    }

    /** Of a stay, a floater's line and a whole floater in turn. */
    private void report(int number) {
        String subject = List.of("assets/" + Loggers.id(number), "assets/north-60", "structures/south")
                .get(number % 3);
        server.job("/api/v1/" + subject + "/reports", "{\"id\": \"report-" + number + "\", \"samples\": false}");
    }

    /** Throws what any of the work failed with. */
    void check() {
        running.values().forEach(work -> work.getNow(0));
    }

    @Override
    public void close() throws IOException {
        stop.countDown();
        try (logger) {
            running.forEach((what, work) -> Results.say("%s: %,d", what, work.join()));
            Results.say(
                    "Values of tension worked out for one of their lines: %,d",
                    server.twin("north-60").path("samples").asLong());
        }
    }
}
