package org.ropetwin.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.ropetwin.core.Json;

/** Times each overload from its PUBACK to its alert reaching a dashboard client. */
final class AlertClock {
    private final Set<String> chosen = new HashSet<>();
    private final Map<String, Long> acknowledged = new ConcurrentHashMap<>();
    private final Map<String, Long> seen = new ConcurrentHashMap<>();

    AlertClock(Stream<String> live) {
        Thread client = new Thread(
                () -> {
                    try {
                        live.filter(line -> line.contains("\"rule\":\"overload\""))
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

    void acknowledged(String asset) {
        acknowledged.put(asset, System.nanoTime());
    }

    /** Rising. */
    double[] millis() {
        return acknowledged.entrySet().stream()
                .mapToDouble(ack -> {
                    Long arrived = seen.get(ack.getKey());
                    return arrived == null ? Double.POSITIVE_INFINITY : (arrived - ack.getValue()) / 1e6;
                })
                .sorted()
                .toArray();
    }
}
