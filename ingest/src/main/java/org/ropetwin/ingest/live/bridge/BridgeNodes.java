package org.ropetwin.ingest.live.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.ingest.live.payload.Sparkplug;
import org.ropetwin.ingest.live.payload.SparkplugWatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Sparkplug nodes behind one bridge: what it hears of them, what it may ask, and what it keeps over an orderly restart. */
final class BridgeNodes implements SparkplugWatch.Link {
    private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);
    private static final int FORMAT = 1;

    private record Saved(int format, Map<String, SparkplugWatch.Kept> nodes) {}

    final SparkplugWatch watch = new SparkplugWatch(this);

    private final BridgeSpec spec;
    private final SharedTable table;
    private volatile @Nullable BridgeSession session;

    BridgeNodes(BridgeSpec spec, SharedTable table) {
        this.spec = spec;
        this.table = table;
    }

    /** What was saved is good for one start only: after a crash, nothing says what was missed. */
    void restore() {
        table.get(spec.name)
                .filter(saved -> saved.path("format").asInt() == FORMAT)
                .ifPresent(saved -> {
                    watch.restore(Json.MAPPER.convertValue(saved, Saved.class).nodes());
                    put(null);
                });
    }

    void save() {
        Map<String, SparkplugWatch.Kept> nodes = watch.kept();
        if (!nodes.isEmpty()) {
            put(Json.tree(new Saved(FORMAT, nodes)));
        }
    }

    private void put(@Nullable JsonNode saved) {
        try {
            table.put(spec.name, saved).orTimeout(3, TimeUnit.SECONDS).join();
        } catch (RuntimeException e) {
            LOG.warn("Bridge {} could not note where its Sparkplug nodes stand: {}", spec.name, e.getMessage());
        }
    }

    void speakThrough(BridgeSession opened) {
        session = opened;
    }

    @Override
    public boolean hearsAll(String node) {
        String[] levels = node.split("/", 2);
        return Stream.of("NDATA/%s", "DDATA/%s/+", "DBIRTH/%s/+", "DDEATH/%s/+")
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
