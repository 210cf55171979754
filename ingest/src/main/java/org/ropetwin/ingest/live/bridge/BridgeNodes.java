package org.ropetwin.ingest.live.bridge;

import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.ingest.live.payload.Sparkplug;
import org.ropetwin.ingest.live.payload.SparkplugWatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Sparkplug nodes behind one bridge: what it hears of them, what it may ask, and what it keeps over a restart. */
final class BridgeNodes implements SparkplugWatch.Link {
    private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);
    private static final int FORMAT = 1;

    private record Saved(int format, Map<String, SparkplugWatch.Kept> nodes) {}

    final SparkplugWatch watch = new SparkplugWatch(this);

    private final BridgeSpec spec;
    private final SharedTable table;
    private volatile @Nullable BridgeSession session;
    private long savedChanges;
    private CompletableFuture<Void> saving = CompletableFuture.completedFuture(null);

    BridgeNodes(BridgeSpec spec, SharedTable table) {
        this.spec = spec;
        this.table = table;
    }

    /** A saved {@code seq} is good for one start only, so it is taken out at once. */
    void restore() {
        table.get(spec.name)
                .filter(saved -> saved.path("format").asInt() == FORMAT)
                .ifPresent(saved -> {
                    watch.restore(Json.MAPPER.convertValue(saved, Saved.class).nodes(), Times.micros(Instant.now()));
                    await(saveDoubts());
                });
    }

    void connectionLost() {
        watch.connectionLost();
        await(saveDoubts());
    }

    /** A death comes only once, so it must be stored before it is acknowledged. */
    synchronized CompletableFuture<Void> saveDoubts() {
        long changes = watch.changes();
        if (changes != savedChanges || saving.isCompletedExceptionally()) {
            savedChanges = changes;
            saving = put(false);
        }
        return saving;
    }

    void save() {
        await(put(true));
    }

    private synchronized CompletableFuture<Void> put(boolean last) {
        boolean hearsNodes = spec.subscriptions.stream()
                .anyMatch(subscription -> subscription.decoder() == null
                        && subscription.topic().filter().startsWith(Sparkplug.ROOT));
        return hearsNodes
                ? table.put(spec.name, Json.tree(new Saved(FORMAT, watch.kept(last))))
                : CompletableFuture.completedFuture(null);
    }

    private void await(CompletableFuture<Void> saved) {
        try {
            saved.copy().orTimeout(3, TimeUnit.SECONDS).join();
        } catch (RuntimeException e) {
            LOG.warn("Bridge {} could not note where its Sparkplug nodes stand: {}", spec.name, e.getMessage());
        }
    }

    void speakThrough(BridgeSession opened) {
        session = opened;
    }

    @Override
    public boolean hearsAll(String node) {
        return hears(node, "NDATA/%s", "DDATA/%s/+", "DBIRTH/%s/+", "DDEATH/%s/+");
    }

    /** Where a birth can be had for the asking, nothing is taken on trust. */
    @Override
    public boolean resumes(String node) {
        return !spec.rebirth && hears(node, "NDEATH/%s");
    }

    private boolean hears(String node, String... topics) {
        String[] levels = node.split("/", 2);
        return Stream.of(topics)
                .map(rest -> Sparkplug.ROOT + levels[0] + "/" + rest.replace("%s", levels[1]))
                .allMatch(topic -> spec.subscriptions.stream()
                        .anyMatch(subscription -> subscription.topic().matches(topic)));
    }

    @Override
    public boolean command(String topic, byte[] payload) {
        BridgeSession current = session;
        return spec.rebirth && current != null && current.publish(topic, payload);
    }
}
