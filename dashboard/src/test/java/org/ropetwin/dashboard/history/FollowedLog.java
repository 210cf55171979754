package org.ropetwin.dashboard.history;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.Follower.Feed;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.Value;

/** The part of a fleet that followers see, fed by hand, so that a test decides when a batch comes and comes again. */
public final class FollowedLog implements SharedTable {
    private record Member(Set<?> feeds, Follower follower) {}

    private final List<Object> log = new ArrayList<>();
    private final Map<Object, Integer> offsets = new HashMap<>();
    private final Map<Object, Member> members = new HashMap<>();
    private final Map<String, JsonNode> shelf = new ConcurrentHashMap<>();

    public static Alert alert(String id, int revision, Severity severity, boolean announce, long time, String message) {
        return new Alert(
                id,
                Alert.assetOf(id),
                "residual-strength",
                "rope",
                severity,
                announce ? Alert.State.UNACKNOWLEDGED : Alert.State.CLOSED,
                true,
                false,
                "2026-01-01T00:00:00Z",
                null,
                "2026-01-01T00:00:01Z",
                message,
                Map.of("ratio", Value.of(0.89)),
                null,
                null,
                revision,
                announce,
                List.of(new Alert.Step(Times.text(time), "twin", Alert.Action.RAISED, message)));
    }

    public Fleet fleet() {
        return (Fleet) Proxy.newProxyInstance(
                Fleet.class.getClassLoader(),
                new Class<?>[] {Fleet.class},
                (proxy, method, args) -> switch (method.getName()) {
                    case "table" -> this;
                    case "rewind" -> offsets.remove(args[0]);
                    case "follow" -> {
                        members.put(args[0], new Member((Set<?>) args[1], (Follower) args[2]));
                        yield (Fleet.Subscription) () -> members.remove(args[0]);
                    }
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    public void append(Object... items) {
        log.addAll(List.of(items));
    }

    /** Offers each group what it has not taken, and returns how many threw. */
    public int feed() {
        int failed = 0;
        for (Map.Entry<Object, Member> group : members.entrySet()) {
            List<Object> waiting = log.subList(offsets.getOrDefault(group.getKey(), 0), log.size());
            Set<?> feeds = group.getValue().feeds();
            try {
                group.getValue()
                        .follower()
                        .take(new Follower.Batch(
                                only(waiting, Follower.AssetReadings.class, feeds.contains(Feed.READINGS)),
                                only(waiting, Summary.class, feeds.contains(Feed.SUMMARIES)),
                                only(waiting, Alert.class, feeds.contains(Feed.ALERTS))));
                offsets.put(group.getKey(), log.size());
            } catch (IOException e) {
                failed++;
            }
        }
        return failed;
    }

    private static <T> List<T> only(List<Object> items, Class<T> type, boolean wanted) {
        return items.stream()
                .filter(item -> wanted && type.isInstance(item))
                .map(type::cast)
                .toList();
    }

    @Override
    public Map<String, JsonNode> all() {
        return shelf;
    }

    @Override
    public Optional<JsonNode> get(String key) {
        return Optional.ofNullable(shelf.get(key));
    }

    @Override
    public CompletableFuture<Void> put(String key, JsonNode value) {
        shelf.put(key, value);
        return CompletableFuture.completedFuture(null);
    }
}
