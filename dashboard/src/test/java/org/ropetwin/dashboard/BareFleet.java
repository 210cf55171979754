package org.ropetwin.dashboard;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.KeptFiles;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;

/** A fleet with no twins behind it, for testing what happens in front of them. It keeps what it is given. */
public class BareFleet implements Fleet, Refusals {
    final List<Event.Readings> recorded = new CopyOnWriteArrayList<>();
    volatile boolean ready = true;
    volatile List<Trouble> troubles = List.of();
    private final List<byte[]> kept = new CopyOnWriteArrayList<>();
    volatile Consumer<Summary> summaryWatcher = summary -> {};

    private final Map<String, Asset> assets = new ConcurrentHashMap<>();
    private final Map<String, SharedTable> shelves = new ConcurrentHashMap<>();

    private static CompletableFuture<Void> done() {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public Optional<Asset> asset(String id) {
        return Optional.ofNullable(assets.get(id));
    }

    @Override
    public boolean retired(String id) {
        return false;
    }

    @Override
    public List<Asset> assets() {
        return List.copyOf(assets.values());
    }

    @Override
    public CompletableFuture<Void> catchUp() {
        return done();
    }

    @Override
    public CompletableFuture<Void> record(String asset, Event.Readings readings) {
        recorded.add(readings);
        return done();
    }

    @Override
    public CompletableFuture<Void> record(String asset, Event.ImpossibleTime refused) {
        return done();
    }

    @Override
    public CompletableFuture<Reply> submit(String asset, Event.Statement statement) {
        if (statement.body().has("asset")) {
            assets.put(asset, AssetFile.parse(statement.body().get("asset")));
        }
        return CompletableFuture.completedFuture(new Reply(statement.request(), Reply.Outcome.CREATED, asset, null));
    }

    @Override
    public CompletableFuture<Map<String, Reply>> submitAll(Map<String, Event.Statement> statements) {
        throw new UnsupportedOperationException();
    }

    @Override
    public <A> CompletableFuture<A> ask(String asset, Question<A> question) {
        return CompletableFuture.failedFuture(new UnavailableException("The twin is moving", null));
    }

    @Override
    public <A> CompletableFuture<A> ask(String asset, Question<A> question, DoubleConsumer progress) {
        return ask(asset, question);
    }

    @Override
    public List<Summary> summaries() {
        return List.of();
    }

    @Override
    public List<Alert> alerts() {
        return List.of();
    }

    @Override
    public Subscription watch(Consumer<Summary> summaries, Consumer<Alert> alerts) {
        summaryWatcher = summaries;
        return () -> {};
    }

    @Override
    public Subscription follow(String group, Set<Follower.Feed> feeds, Follower follower) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void rewind(String group) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Refusals refusals() {
        return this;
    }

    @Override
    public KeptFiles files() {
        return new KeptFiles() {
            @Override
            public Kept keep(Path file) throws IOException {
                kept.add(Files.readAllBytes(file));
                return new Kept(Sha256.of(file), Files.size(file), kept.size() - 1);
            }

            @Override
            public void copy(Kept file, OutputStream out) throws IOException {
                out.write(kept.get((int) file.place()));
            }
        };
    }

    @Override
    public SharedTable table(String name) {
        return shelves.computeIfAbsent(name, missing -> new MemoryShelf());
    }

    @Override
    public List<Trouble> troubles() {
        return troubles;
    }

    @Override
    public boolean ready() {
        return ready;
    }

    @Override
    public CompletableFuture<Void> add(Refusal refusal) {
        return done();
    }

    @Override
    public Page list(@Nullable String asset, @Nullable String next, int limit) {
        return new Page(0, List.of(), null);
    }

    @Override
    public CompletableFuture<Void> remove(String id) {
        return done();
    }
}
