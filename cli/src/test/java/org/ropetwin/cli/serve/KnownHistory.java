package org.ropetwin.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.checker.Sent;
import org.ropetwin.cli.checker.Stay;

/**
 * One rope's logger and engineer, who note what is acknowledged. The logger streams a random load with an overload now and
 * then. The engineer closes each overload's alert, and only then does the next come, so each must have an alert of its own.
 */
final class KnownHistory implements AutoCloseable {
    private static final Duration BETWEEN_BLOCKS = Duration.ofMillis(Long.getLong("ropetwin.blockMillis", 150));

    /** Mosquitto acknowledges before it saves, so a logger behind it must send its last few messages again. */
    private static final int MOSQUITTO_OVERLAP = 5;

    private static final int FIRST_BROKEN = 26;

    private record Progress(int blocks, int closings, int broken) {}

    final String asset;
    private final List<Served> services;
    private final Lock sending;
    private final int blocksToAnOverload;
    private final Set<Integer> overloaded = ConcurrentHashMap.newKeySet();
    private final List<Long> closings = new CopyOnWriteArrayList<>();
    private final NavigableMap<Instant, Progress> progress =
            new ConcurrentSkipListMap<>(Map.of(Instant.MIN, new Progress(0, 0, 0)));
    private List<CompletableFuture<Void>> workers = List.of();
    private volatile int acknowledged;
    private volatile int lastOverloaded;
    private volatile int broken;
    private volatile boolean stopping;

    /** {@code sending} is held while anything is on its way. */
    KnownHistory(String asset, List<Served> services, Lock sending, int blocksToAnOverload) {
        this.asset = asset;
        this.services = services;
        this.sending = sending;
        this.blocksToAnOverload = blocksToAnOverload;
        services.get(0).put("/assets/" + asset, Stay.definition(asset)).json();
    }

    private double[] block(int number, boolean overload) {
        Random random = new Random(31L * asset.hashCode() + number * 1_000_003L);
        double[] values = random.doubles(Stay.BLOCK)
                .map(share -> Math.rint(500e3 + 400e3 * share))
                .toArray();
        // Three samples, since one alone would be a snap load too.
        for (int from = random.nextInt(Stay.BLOCK - 3), i = 0; overload && i < 3; i++) {
            values[from + i] += 1_900e3;
        }
        return values;
    }

    private double[] block(int number) {
        return block(number, overloaded.contains(number));
    }

    private static byte[] message(int number, double[] values) {
        return Sensor.block(Stay.time((long) number * Stay.BLOCK), Stay.RATE_HZ, values);
    }

    void stream(String topicRoot, boolean throughMosquitto, String... servers) {
        Runnable logger = () -> {
            try (Sensor sensor = new Sensor(servers)) {
                repeat(() -> sendNext(sensor, topicRoot + "/" + asset + "/T", throughMosquitto));
            }
        };
        workers = List.of(inBackground(logger), inBackground(() -> repeat(this::closeOverload)));
    }

    private static CompletableFuture<Void> inBackground(Runnable work) {
        return CompletableFuture.runAsync(work, task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
        });
    }

    private void repeat(Runnable step) {
        while (!stopping) {
            sending.lock();
            try {
                if (!stopping) {
                    step.run();
                }
            } finally {
                sending.unlock();
            }
            LockSupport.parkNanos(BETWEEN_BLOCKS.toNanos());
        }
    }

    /** No block is sent again once ropetwin has acknowledged it. */
    private void sendNext(Sensor sensor, String topic, boolean throughMosquitto) {
        int newest = acknowledged;
        if (closings.size() == overloaded.size() && newest >= lastOverloaded + blocksToAnOverload) {
            lastOverloaded = newest;
            overloaded.add(newest);
        }
        for (int next = newest; next <= newest; ) {
            boolean smooth = sensor.deliver(topic, message(next, block(next)));
            next = smooth || !throughMosquitto ? next + 1 : Math.max(0, next + 1 - MOSQUITTO_OVERLAP);
        }
        acknowledged = newest + 1;
        noteProgress();
    }

    /** Acknowledging an alert whose cause has gone closes it. */
    private void closeOverload() {
        if (closings.size() < overloaded.size()) {
            returnedOverload().ifPresent(id -> {
                state("/alerts/" + URLEncoder.encode(id, UTF_8) + "/acknowledge", Map.of("id", "seen"));
                closings.add(samples());
                noteProgress();
            });
        }
    }

    private Optional<String> returnedOverload() {
        Instant since = Stay.time((long) lastOverloaded * Stay.BLOCK);
        for (Served service : services) {
            try {
                Served.Answer open = service.get("/alerts");
                if (open.status() == 200) {
                    return open.json()
                            .path("alerts")
                            .valueStream()
                            .filter(alert -> alert.path("asset").asText().equals(asset)
                                    && alert.path("rule").asText().equals("overload")
                                    && alert.path("state").asText().equals("returned-unacknowledged")
                                    && !Instant.parse(alert.path("occurred").asText())
                                            .isBefore(since))
                            .map(alert -> alert.path("id").asText())
                            .findFirst();
                }
            } catch (UncheckedIOException dead) {
                // Another may be alive, or this one by the next look.
            }
        }
        return Optional.empty();
    }

    /** Says it again, with the same id, until a service takes it. */
    private void state(String path, Map<String, Object> statement) {
        int[] turn = {closings.size() + broken};
        await().atMost(Served.PATIENCE.multipliedBy(2))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .ignoreExceptions()
                .untilAsserted(() -> services.get(turn[0]++ % services.size())
                        .post(path, statement)
                        .json());
    }

    void breakWires() {
        int before = broken;
        int more = before == 0 ? FIRST_BROKEN : 1;
        state("/assets/" + asset + "/damage", damage("after-" + before, more));
        broken = before + more;
        noteProgress();
    }

    private static Map<String, Object> damage(String id, int wires) {
        return Map.of("id", id, "time", Stay.START.toString(), "position", "12 m", "broken", wires);
    }

    private synchronized void noteProgress() {
        Progress now = new Progress(acknowledged, closings.size(), broken);
        progress.put(Instant.now(), now);
    }

    long samples() {
        return (long) acknowledged * Stay.BLOCK;
    }

    int overloads() {
        return overloaded.size();
    }

    /** Throws what has stopped the logger or the engineer, if anything has. */
    void requireWorking() {
        workers.forEach(worker -> worker.getNow(null));
    }

    /** Call while nothing is on its way. */
    Sent sent() {
        return new Sent(asset, acknowledged, this::block, List.copyOf(closings), broken);
    }

    /**
     * A backup holds all that was acknowledged before it began, and perhaps what came next. This goes on from there with
     * broken wires and a block, and gives what the restored service should then hold.
     */
    Sent carryOn(Served copy, Instant began) {
        // The answer to a statement shows that the twin has taken all that came before it.
        copy.post("/assets/" + asset + "/damage", damage("restored", 1)).json();
        JsonNode twin = copy.twin(asset);
        Progress held = new Progress(
                twin.path("samples").asInt() / Stay.BLOCK,
                (int) copy.get("/alerts?closed=true&asset=" + asset)
                        .json()
                        .path("alerts")
                        .valueStream()
                        .filter(alert -> alert.path("state").asText().equals("closed"))
                        .count(),
                twin.at("/strength/broken").asInt() - 1);
        Progress least = progress.floorEntry(began).getValue();
        assertThat(held.blocks()).as("blocks of " + asset).isBetween(least.blocks(), acknowledged);
        assertThat(held.closings()).as("closings of " + asset).isBetween(least.closings(), closings.size());
        assertThat(held.broken()).as("broken wires of " + asset).isBetween(least.broken(), broken);
        if (held.broken() == 0) {
            // The checker cannot tell which alerts a single broken wire calls for.
            copy.post("/assets/" + asset + "/damage", damage("more", FIRST_BROKEN - 1))
                    .json();
        }
        double[] next = block(held.blocks(), false);
        try (Sensor sensor = new Sensor(copy.mqttUrl())) {
            sensor.deliver("ropetwin/v1/" + asset + "/T", message(held.blocks(), next));
        }
        return new Sent(
                asset,
                held.blocks() + 1,
                number -> number == held.blocks() ? next : block(number),
                List.copyOf(closings).subList(0, held.closings()),
                Math.max(FIRST_BROKEN, held.broken() + 1));
    }

    @Override
    public void close() {
        stopping = true;
    }
}
