package org.ropetwin.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.fleet.KeptFiles;
import org.ropetwin.core.fleet.Refusals;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.core.ledger.Ledger;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Summary;
import org.ropetwin.mechanics.BadInputException;

/** A fleet that notes what it is given, and whose log a test can hold up or fail. The process-level tests use Kafka. */
public final class NotedFleet implements Fleet {
    public volatile boolean repliesLate;
    public volatile boolean definitionsLost;

    public final List<Event.ImpossibleTime> impossible = new ArrayList<>();

    public record Block(String asset, String channel, Samples samples) {}

    public final List<Block> blocks = Collections.synchronizedList(new ArrayList<>());
    public final List<Refusals.Refusal> refused = Collections.synchronizedList(new ArrayList<>());
    public final List<CompletableFuture<Void>> held = Collections.synchronizedList(new ArrayList<>());
    public final Set<String> retired = ConcurrentHashMap.newKeySet();
    public volatile boolean holding;
    public Runnable onCatchUp = () -> {};
    private final Map<String, Asset> assets = new ConcurrentHashMap<>();
    private final Map<String, Ledger> ledgers = new ConcurrentHashMap<>();
    private final Map<String, Map<String, JsonNode>> tables = new ConcurrentHashMap<>();

    public NotedFleet define(String id) {
        assets.put(id, AssetFile.parse(AssetFile.tree(("id: " + id + "\n" + """
                kind: stay-cable
                length: 96 m
                rope: {construction: locked-coil, diameter: 80 mm, breaking-load: 6300 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels:
                  load: {measures: tension, unit: kN}
                  air: {measures: temperature, unit: degC}
                  breaks: {measures: broken-wires}
                """).getBytes(UTF_8), id)));
        return this;
    }

    public NotedFleet defineStructure(String name) {
        assets.put(
                Structures.key(name),
                AssetFile.parseRopeOrStructure(Structures.definition(
                        name,
                        AssetFile.tree(
                                "{kind: bridge, channels: {air: {measures: temperature, unit: degC}}}".getBytes(UTF_8),
                                name))));
        return this;
    }

    /** With the statements that were submitted to it, but for its definition. */
    public Ledger ledger(String id) {
        return ledgers.computeIfAbsent(
                id,
                unused -> Ledger.of(new Answers.Events(List.of()), Mechanisms.ALL.sections())
                        .add(Event.Statement.define("test", assets.get(id).definition()), 0)
                        .ledger());
    }

    /** Every sample as "asset/channel time value", in the order stored. */
    public List<String> samples() {
        return List.copyOf(blocks).stream()
                .flatMap(block -> IntStream.range(0, block.samples.size())
                        .mapToObj(i -> block.asset + "/" + block.channel + " "
                                + Times.text(block.samples.times()[i]) + " "
                                + block.samples.values()[i]))
                .toList();
    }

    public List<Double> values() {
        return List.copyOf(blocks).stream()
                .flatMap(block -> Arrays.stream(block.samples.values()).boxed())
                .toList();
    }

    public List<String> reasons() {
        return List.copyOf(refused).stream().map(Refusals.Refusal::reason).toList();
    }

    @Override
    public Optional<Asset> asset(String id) {
        return Optional.ofNullable(assets.get(id));
    }

    @Override
    public boolean retired(String id) {
        return retired.contains(id);
    }

    @Override
    public List<Asset> assets() {
        return List.copyOf(new TreeMap<>(assets).values());
    }

    @Override
    public CompletableFuture<Void> catchUp() {
        onCatchUp.run();
        return done();
    }

    @Override
    public CompletableFuture<Void> record(String asset, Event.Readings readings) {
        CompletableFuture<Void> stored = holding ? new CompletableFuture<>() : done();
        if (!stored.isDone()) {
            held.add(stored);
        }
        blocks.add(new Block(asset, readings.channel(), readings.samples()));
        return stored;
    }

    @Override
    public CompletableFuture<Void> record(String asset, Event.ImpossibleTime refused) {
        impossible.add(refused);
        return done();
    }

    @Override
    public CompletableFuture<Map<String, Reply>> submitAll(Map<String, Event.Statement> statements) {
        Map<String, Reply> replies = new LinkedHashMap<>();
        statements.forEach((id, statement) -> {
            if (definitionsLost) {
                return;
            }
            Asset before = assets.put(id, AssetFile.parse(statement.body().get("asset")));
            replies.put(
                    id,
                    new Reply(
                            statement.request(),
                            before == null ? Reply.Outcome.CREATED : Reply.Outcome.CHANGED,
                            id,
                            null));
        });
        return repliesLate
                ? CompletableFuture.failedFuture(new UnavailableException("No replies in time", null))
                : CompletableFuture.completedFuture(replies);
    }

    @Override
    public Refusals refusals() {
        return new Refusals() {
            @Override
            public CompletableFuture<Void> add(Refusal refusal) {
                refused.add(refusal);
                return done();
            }

            @Override
            public Page list(String asset, String next, int limit) {
                List<Refusal> all = List.copyOf(refused).stream()
                        .filter(one -> asset == null || asset.equals(one.asset()))
                        .toList();
                return new Page(all.size(), all, null);
            }

            @Override
            public CompletableFuture<Void> remove(String id) {
                refused.removeIf(refusal -> refusal.id().equals(id));
                return done();
            }
        };
    }

    @Override
    public SharedTable table(String name) {
        Map<String, JsonNode> shelved = tables.computeIfAbsent(name, unused -> new ConcurrentHashMap<>());
        return new SharedTable() {
            @Override
            public Map<String, JsonNode> all() {
                return shelved;
            }

            @Override
            public Optional<JsonNode> get(String key) {
                return Optional.ofNullable(shelved.get(key));
            }

            @Override
            public CompletableFuture<Void> put(String key, JsonNode value) {
                shelved.compute(key, (unused, old) -> value);
                return done();
            }
        };
    }

    private static CompletableFuture<Void> done() {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public CompletableFuture<Reply> submit(String asset, Event.Statement statement) {
        if (statement.body().has("breaks")) {
            try {
                Ledger.Added added = ledger(asset).add(statement, Times.micros(Instant.now()));
                ledgers.put(asset, added.ledger());
                return CompletableFuture.completedFuture(added.reply(statement.request()));
            } catch (BadInputException e) {
                return CompletableFuture.completedFuture(
                        new Reply(statement.request(), Reply.Outcome.REFUSED, null, e.getMessage()));
            }
        }
        return submitAll(Map.of(asset, statement)).thenApply(replies -> replies.get(asset));
    }

    @Override
    public <A> CompletableFuture<A> ask(String asset, Question<A> question) {
        throw new UnsupportedOperationException();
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
    public Fleet.Subscription watch(Consumer<Summary> summaries, Consumer<Alert> alerts) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Fleet.Subscription follow(String group, Set<Follower.Feed> feeds, Follower follower) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void rewind(String group) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public KeptFiles files() {
        throw new UnsupportedOperationException();
    }
}
