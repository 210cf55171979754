package org.ropetwin.dashboard.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.core.view.Alert;

/** The part of a fleet that a notifier sees, with one partition. It is fed by hand, so a test decides what comes when. */
final class AlertLog {
    final List<Alert> log = new ArrayList<>();
    final Map<Object, Integer> offsets = new HashMap<>();
    final Map<Object, Table> tables = new ConcurrentHashMap<>();
    final Map<String, Asset> assets = new HashMap<>();
    final List<Trouble> troubles = new CopyOnWriteArrayList<>();
    private final Map<String, Alert> open = new TreeMap<>();
    private final Map<Object, Follower> members = new HashMap<>();

    record Table(Map<String, JsonNode> all) implements SharedTable {
        @Override
        public Optional<JsonNode> get(String key) {
            return Optional.ofNullable(all.get(key));
        }

        @Override
        public CompletableFuture<Void> put(String key, JsonNode value) {
            all.compute(key, (unused, before) -> value);
            return CompletableFuture.completedFuture(null);
        }
    }

    Fleet fleet() {
        return (Fleet) Proxy.newProxyInstance(
                Fleet.class.getClassLoader(),
                new Class<?>[] {Fleet.class},
                (proxy, method, args) -> switch (method.getName()) {
                    case "table" -> tables.computeIfAbsent(args[0], name -> new Table(new ConcurrentHashMap<>()));
                    case "catchUp" -> CompletableFuture.completedFuture(null);
                    case "alerts" -> List.copyOf(open.values());
                    case "asset" -> Optional.ofNullable(assets.get((String) args[0]));
                    case "assets" -> List.copyOf(assets.values());
                    case "structures" -> List.of();
                    case "troubles" -> troubles;
                    case "ready" -> true;
                    case "follow" -> {
                        members.put(args[0], (Follower) args[2]);
                        yield (Fleet.Subscription) () -> members.remove(args[0]);
                    }
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    void append(Alert... alerts) {
        for (Alert alert : alerts) {
            log.add(alert);
            open.compute(alert.id(), (id, before) -> alert.state() == Alert.State.CLOSED ? null : alert);
        }
    }

    /** Offers each group what it has not taken, and then a tick. Returns how many threw. */
    int feed() {
        return feedUpTo(log.size());
    }

    int feedUpTo(int end) {
        int failed = 0;
        for (Map.Entry<Object, Follower> group : members.entrySet()) {
            int from = offsets.getOrDefault(group.getKey(), 0);
            List<Follower.Place> places = IntStream.range(from, end)
                    .mapToObj(offset -> new Follower.Place(0, offset))
                    .toList();
            try {
                group.getValue().take(new Follower.Batch(List.of(), List.of(), log.subList(from, end), places));
                offsets.put(group.getKey(), end);
                group.getValue().tick(new Follower.Share(Map.of(0, (long) end), asset -> true));
            } catch (IOException e) {
                failed++;
            }
        }
        return failed;
    }
}
