package org.ropetwin.bench.load;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Quiet ropes, on which it is timed how long heavy work elsewhere holds up an alert or an answer. */
final class Neighbours {
    private static final int ROPES = 300;
    private static final long EVERY_NANOS = 250_000_000;
    private static final int WARM_UP = 10;

    private static final int MOST_TIMED = ROPES / 2 - WARM_UP;

    private final Server server;
    private int used;

    Neighbours(Server server) {
        this.server = server;
        Loggers.define(new Loggers.Shape(ROPES, 1, 1, 1), server);
    }

    private interface Alarm {
        void raise(String asset) throws IOException, InterruptedException;
    }

    void overloadDuring(String what, Runnable work) throws IOException, InterruptedException {
        try (Publisher logger = new Publisher(server.mqttPort, "neighbours", Server.TOKEN)) {
            during(what, work, "overload", asset -> {
                logger.publish("ropetwin/v1/" + asset + "/T0", "3200".getBytes(StandardCharsets.UTF_8), null);
                logger.flush();
            });
        }
    }

    /** Each of these alerts needs a solve of its own. */
    void damageDuring(String what, Runnable work) throws IOException, InterruptedException {
        during(what, work, "residual-strength", asset -> {
            var unused = server.post(
                    "/api/v1/assets/" + asset + "/damage",
                    "{\"time\": \"2020-01-01\", \"position\": \"3 m\", \"broken\": 26}");
        });
    }

    private void during(String what, Runnable work, String rule, Alarm alarm) throws IOException, InterruptedException {
        int warm = used + WARM_UP;
        alarmWhile(() -> used < warm, rule, alarm);
        long began = System.nanoTime();
        CompletableFuture<Double> took = inThread(() -> {
            work.run();
            return Results.secondsSince(began);
        });
        double[] millis = alarmWhile(() -> !took.isDone() && used < warm + MOST_TIMED, rule, alarm);
        Results.say("%s took %.1f s", what, took.join());
        Results.spread("Meanwhile, from sending to another rope's " + rule + " alert", millis);
    }

    private double[] alarmWhile(BooleanSupplier more, String rule, Alarm alarm)
            throws IOException, InterruptedException {
        AlertClock alerts = new AlertClock(server.live(), rule);
        while (more.getAsBoolean()) {
            String asset = Loggers.id(used++);
            alerts.start(asset);
            alarm.raise(asset);
            LockSupport.parkNanos(EVERY_NANOS);
        }
        alerts.awaitAll();
        return alerts.millis();
    }

    void askUntil(CompletableFuture<?> done) {
        DoubleStream.Builder millis = DoubleStream.builder();
        for (int rope = 0; !done.isDone(); rope++) {
            long began = System.nanoTime();
            server.twin(Loggers.id(rope % ROPES));
            millis.add(Results.secondsSince(began) * 1e3);
            LockSupport.parkNanos(EVERY_NANOS);
        }
        Results.spread("Meanwhile, another rope's twin", millis.build().toArray());
    }

    static <T> CompletableFuture<T> inThread(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }
}
