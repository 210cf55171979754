package org.ropetwin.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.question.Question;
import org.ropetwin.mechanics.BadInputException;

/** Real twins with no broker between them, so a structure passes nothing on to its ropes. */
final class LocalFleet extends BareFleet implements AutoCloseable {
    final List<String> authors = new CopyOnWriteArrayList<>();
    private final Map<String, Asset> defined = new TreeMap<>();
    private final Map<String, LocalTwin> twins = new HashMap<>();
    private long now = Times.parse("now", "2026-06-01");

    @Override
    public synchronized Optional<Asset> asset(String id) {
        return Optional.ofNullable(defined.get(id));
    }

    @Override
    public synchronized List<Asset> assets() {
        return defined.values().stream().filter(asset -> !asset.isStructure()).toList();
    }

    @Override
    public synchronized List<Asset> structures() {
        return defined.values().stream().filter(Asset::isStructure).toList();
    }

    @Override
    public synchronized CompletableFuture<Reply> submit(String id, Event.Statement statement) {
        authors.add(statement.by());
        JsonNode body = statement.body();
        String entry = body.path("id").asText(id);
        try {
            Asset asset = body.has("asset") ? AssetFile.parseRopeOrStructure(body.get("asset")) : defined.get(id);
            List<String> warnings = twins.containsKey(id)
                    ? twins.get(id).state(body, ++now)
                    : twins.computeIfAbsent(id, absent -> new LocalTwin(asset)).warnings();
            defined.put(id, asset);
            return CompletableFuture.completedFuture(
                    new Reply(statement.request(), Reply.Outcome.CREATED, entry, null, warnings));
        } catch (BadInputException e) {
            return CompletableFuture.completedFuture(
                    new Reply(statement.request(), Reply.Outcome.REFUSED, null, e.getMessage()));
        }
    }

    @Override
    public synchronized CompletableFuture<Map<String, Reply>> submitAll(Map<String, Event.Statement> statements) {
        Map<String, Reply> replies = new LinkedHashMap<>();
        statements.forEach(
                (id, statement) -> replies.put(id, submit(id, statement).join()));
        return CompletableFuture.completedFuture(replies);
    }

    @Override
    public synchronized <A> CompletableFuture<A> ask(String id, Question<A> question) {
        return CompletableFuture.completedFuture(twins.get(id).ask(question));
    }

    @Override
    public synchronized void close() {
        twins.values().forEach(LocalTwin::close);
    }
}
