package org.ropetwin.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ropetwin.core.Json;

/** Times the alerts of one rule, one for each rope, until they reach a dashboard client. */
final class AlertClock {
    private final Set<String> chosen = new HashSet<>();
    private final Map<String, Long> started = new ConcurrentHashMap<>();
    private final Map<String, Long> seen = new ConcurrentHashMap<>();

    AlertClock(Stream<String> live, String rule) {
        Thread client = new Thread(
                () -> {
                    try {
                        live.filter(line -> line.contains("\"rule\":\"" + rule + "\""))
                                .forEach(line -> seen.putIfAbsent(
                                        Json.read(
                                                        line.substring(line.indexOf('{'))
                                                                .getBytes(UTF_8),
                                                        JsonNode.class)
                                                .path("asset")
                                                .asText(),
                                        System.nanoTime()));
                    } catch (UncheckedIOException ended) {
                        // An alert that had not come by now counts as infinitely late.
                    }
                },
                "dashboard-client");
        client.setDaemon(true);
        client.start();
    }

    /** False if this rope has had its overload. */
    boolean choose(String asset) {
        return chosen.add(asset);
    }

    void start(String asset) {
        started.put(asset, System.nanoTime());
    }

    /** Until each alert has come, or for half a minute. */
    void awaitAll() {
        long began = System.nanoTime();
        while (!seen.keySet().containsAll(started.keySet()) && Results.secondsSince(began) < 30) {
            LockSupport.parkNanos(50_000_000);
        }
    }

    /** Rising. */
    double[] millis() {
        return millisOf(started.entrySet().stream());
    }

    /** Of those begun between two readings of {@link System#nanoTime}. */
    double[] millis(long from, long to) {
        return millisOf(
                started.entrySet().stream().filter(each -> each.getValue() - from >= 0 && each.getValue() - to < 0));
    }

    private double[] millisOf(Stream<Map.Entry<String, Long>> starts) {
        return starts.mapToDouble(each -> {
                    Long arrived = seen.get(each.getKey());
                    return arrived == null ? Double.POSITIVE_INFINITY : (arrived - each.getValue()) / 1e6;
                })
                .sorted()
                .toArray();
    }
}
