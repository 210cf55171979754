package org.ropetwin.stream.table;

import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.stream.kafka.TopicReader;
import org.ropetwin.stream.kafka.VersionedJson;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This instance's copy of the fleet topic: each asset, its latest summary and its open alerts. */
public final class FleetTable implements TopicReader.Handler {
    private static final Logger LOG = LoggerFactory.getLogger(FleetTable.class);

    private record Defined(Asset asset, boolean retired) {}

    private record Watcher(Consumer<Summary> summaries, Consumer<Alert> alerts) {}

    private final Map<String, Defined> assets = new ConcurrentHashMap<>();

    /** Left as they came, since most are replaced before anyone looks. */
    private final Map<String, byte[]> summaries = new ConcurrentHashMap<>();

    private final Map<String, Alert> alerts = new ConcurrentHashMap<>();
    private final Set<String> deleted = ConcurrentHashMap.newKeySet();
    private final Map<String, CompletableFuture<Reply>> awaited = new ConcurrentHashMap<>();
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
    private final OpenImports imports;

    public FleetTable(SharedTables tables, Clock clock) {
        imports = new OpenImports(tables, clock, this::asset, this::tellWatchers);
    }

    public OpenImports imports() {
        return imports;
    }

    private void tellWatchers(String asset) {
        byte[] value = summaries.get(asset);
        if (value != null
                && !deleted.contains(asset)
                && !watchers.isEmpty()
                && imports.view().shows(asset)) {
            Summary summary = VersionedJson.decode(value, Summary.class);
            watchers.forEach(watcher -> watcher.summaries().accept(summary));
        }
    }

    @Override
    public void accept(String key, byte @Nullable [] value) {
        if (value == null) {
            // Only a closed alert is ever removed.
            alerts.remove(FleetKey.ALERT.id(key));
        } else if (FleetKey.SUMMARY.matches(key)) {
            String asset = FleetKey.SUMMARY.id(key);
            summaries.put(asset, value);
            tellWatchers(asset);
        } else if (FleetKey.ALERT.matches(key)) {
            Alert alert = VersionedJson.decode(value, Alert.class);
            alerts.compute(alert.id(), (id, before) -> alert.state() == Alert.State.CLOSED ? null : alert);
            watchers.forEach(watcher -> watcher.alerts().accept(alert));
        } else if (FleetKey.DEFINITION.matches(key)) {
            VersionedJson.Definition definition = VersionedJson.decode(value, VersionedJson.Definition.class);
            if (definition.asset() == null || definition.asset().isNull()) {
                deleted.add(FleetKey.DEFINITION.id(key));
                assets.remove(FleetKey.DEFINITION.id(key));
                return;
            }
            deleted.remove(FleetKey.DEFINITION.id(key));
            try {
                assets.put(
                        FleetKey.DEFINITION.id(key),
                        new Defined(AssetFile.parseRopeOrStructure(definition.asset()), definition.retired()));
            } catch (BadInputException e) {
                // Its twin cannot read it either, and says so in its summary and an alert.
                LOG.error("The definition of {} cannot be read: {}", FleetKey.DEFINITION.id(key), e.getMessage());
            }
        } else if (FleetKey.REPLY.matches(key) && !awaited.isEmpty()) {
            Reply reply = VersionedJson.decode(value, Reply.class);
            CompletableFuture<Reply> waiting = awaited.get(key + '/' + reply.request());
            if (waiting != null) {
                waiting.complete(reply);
            }
        }
    }

    /** The caller must see to it that the future completes. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<Reply> expect(String asset, String request) {
        String key = FleetKey.REPLY.of(asset) + '/' + request;
        CompletableFuture<Reply> reply = awaited.computeIfAbsent(key, unused -> new CompletableFuture<>());
        reply.whenComplete((given, failure) -> awaited.remove(key, reply));
        return reply;
    }

    public Optional<Asset> asset(String id) {
        return Optional.ofNullable(assets.get(id)).map(Defined::asset);
    }

    public boolean retired(String id) {
        Defined defined = assets.get(id);
        return defined != null && defined.retired();
    }

    public List<Asset> assets() {
        OpenImports.View whole = imports.view();
        return assets.values().stream()
                .map(defined -> whole.shown(defined.asset()))
                .filter(asset -> !asset.isStructure() && whole.shows(asset.id()))
                .sorted(Comparator.comparing(Asset::id))
                .toList();
    }

    public List<Asset> structures() {
        return assets.values().stream()
                .map(Defined::asset)
                .filter(Asset::isStructure)
                .sorted(Comparator.comparing(Asset::name))
                .toList();
    }

    public List<Summary> summaries() {
        OpenImports.View whole = imports.view();
        return summaries.entrySet().stream()
                .filter(summary -> whole.shows(summary.getKey()) && !deleted.contains(summary.getKey()))
                .map(summary -> VersionedJson.decode(summary.getValue(), Summary.class))
                .sorted(Comparator.comparing(Summary::asset))
                .toList();
    }

    public List<Alert> alerts() {
        return alerts.values().stream()
                .filter(alert -> !deleted.contains(alert.asset()))
                .sorted(Comparator.comparing(Alert::severity).reversed().thenComparing(Alert::id))
                .toList();
    }

    public Fleet.Subscription watch(Consumer<Summary> onSummary, Consumer<Alert> onAlert) {
        Watcher watcher = new Watcher(onSummary, onAlert);
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }
}
