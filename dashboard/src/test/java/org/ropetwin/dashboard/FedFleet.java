package org.ropetwin.dashboard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Progress;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.store.MemoryStore;
import org.ropetwin.core.twin.Twin;
import org.ropetwin.core.twin.TwinFactory;

/** Live twins in memory that take readings as a service's do, and can be made to lose some. */
final class FedFleet extends BareFleet {
    private record Hosted(TwinFactory factory, MemoryStore store, Twin twin) {}

    private final Map<String, Asset> defined = new TreeMap<>();
    private final Map<String, Hosted> hosted = new HashMap<>();
    private final List<Reply> replies = new ArrayList<>();
    private long now = Times.parse("now", "2026-06-01");
    private int blocksLeft = Integer.MAX_VALUE;
    private boolean staysDown;

    private final Effects effects = new Effects() {
        @Override
        public void replied(Reply reply) {
            replies.add(reply);
        }
    };

    /** Readings fail after so many blocks. With {@code down}, statements then fail too, as when the service has stopped. */
    synchronized void failAfter(int blocks, boolean down) {
        blocksLeft = blocks;
        staysDown = down;
    }

    @Override
    public synchronized Optional<Asset> asset(String id) {
        return Optional.ofNullable(defined.get(id));
    }

    @Override
    public synchronized List<Asset> assets() {
        return defined.values().stream().filter(asset -> !asset.isStructure()).toList();
    }

    @Override
    public synchronized CompletableFuture<Void> record(String id, Event.Readings readings) {
        if (blocksLeft-- <= 0) {
            return CompletableFuture.failedFuture(new UnavailableException("The disk is full", null));
        }
        apply(id, readings);
        return super.record(id, readings);
    }

    @Override
    public synchronized CompletableFuture<Reply> submit(String id, Event.Statement statement) {
        if (staysDown && blocksLeft < 0) {
            return CompletableFuture.failedFuture(new UnavailableException("The service is stopping", null));
        }
        if (statement.body().has("asset")) {
            defined.put(id, AssetFile.parseRopeOrStructure(statement.body().get("asset")));
        }
        apply(id, statement);
        return CompletableFuture.completedFuture(replies.remove(replies.size() - 1));
    }

    @Override
    public synchronized CompletableFuture<Map<String, Reply>> submitAll(Map<String, Event.Statement> statements) {
        Map<String, Reply> all = new LinkedHashMap<>();
        statements.forEach((id, statement) -> all.put(id, submit(id, statement).join()));
        return CompletableFuture.completedFuture(all);
    }

    private void apply(String id, Event event) {
        hosted.computeIfAbsent(id, absent -> {
                    TwinFactory factory = new TwinFactory(id, Mechanisms.of(id));
                    MemoryStore store = new MemoryStore();
                    return new Hosted(factory, store, factory.open(store));
                })
                .twin
                .apply(new RecordedEvent(++now, event), effects);
    }

    @Override
    public synchronized <A> CompletableFuture<A> ask(String id, Question<A> question) {
        Hosted host = hosted.get(id);
        do {
            host.twin.tick(++now, effects);
        } while (host.twin.hasWork());
        return CompletableFuture.completedFuture(host.factory.answer(host.store, question, now, now, Progress.NONE));
    }

    @Override
    public <A> CompletableFuture<A> ask(String id, Question<A> question, DoubleConsumer progress) {
        return ask(id, question);
    }
}
