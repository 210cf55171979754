package org.ropetwin.stream.topology;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.ropetwin.stream.kafka.StoreNames;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.solve.SolvePool;

/** Two stages: the twins, keyed by asset, and the rules across ropes, keyed by structure. */
public final class TwinTopology {

    static final String FLEET = "to-fleet";
    static final String ALERTS = "to-alerts";
    static final String TREND = "to-trend";
    static final String LOADS = "to-loads";
    static final String TWINS = "to-twins";
    static final String REFUSED = "to-refused";

    private TwinTopology() {}

    @SuppressWarnings("removal") // The one abstract method of StreamPartitioner is the deprecated one.
    public static Topology build(Topics topics, LocalTwins local, SolvePool solver) {
        var keys = Serdes.String();
        var values = Serdes.ByteArray();
        // The default extractor stops the thread at a record without a timestamp.
        TimestampExtractor clock = (record, previous) -> Math.max(0, record.timestamp());
        StreamPartitioner<String, byte[]> byLastPart =
                (topic, key, value, count) -> Optional.of(Set.of(topics.partition(assetIn(key))));
        StreamPartitioner<String, byte[]> byFirstPart =
                (topic, key, value, count) -> Optional.of(Set.of(topics.partition(key.substring(0, key.indexOf('/')))));
        return new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        "events",
                        clock,
                        keys.deserializer(),
                        values.deserializer(),
                        topics.events())
                .addProcessor("twin", () -> new TwinProcessor(local, solver), "events")
                .addStateStore(store(StoreNames.TWINS, topics.growing()), "twin")
                .addStateStore(store(StoreNames.PASSING, topics.passing()), "twin")
                .addSink(FLEET, topics.fleet(), keys.serializer(), values.serializer(), byLastPart, "twin")
                .addSink(TREND, topics.trend(), keys.serializer(), values.serializer(), byFirstPart, "twin")
                .addSink(ALERTS, topics.alerts(), keys.serializer(), values.serializer(), "twin")
                .addSink(LOADS, topics.loads(), keys.serializer(), values.serializer(), "twin")
                .addSink(TWINS, topics.events(), keys.serializer(), values.serializer(), "twin")
                .addSink(REFUSED, topics.refused(), keys.serializer(), values.serializer(), "twin")
                .addSource(
                        AutoOffsetReset.earliest(),
                        "loads",
                        clock,
                        keys.deserializer(),
                        values.deserializer(),
                        topics.loads())
                .addProcessor("structure", () -> new StructureTask(local), "loads")
                .addStateStore(store(StoreNames.STRUCTURES, topics.changelog(32)), "structure")
                .addSink("to-events", topics.events(), keys.serializer(), values.serializer(), "structure");
    }

    /** An alert's id is its asset's, a tilde and a number. */
    private static String assetIn(String fleetKey) {
        int tilde = fleetKey.indexOf('~');
        return fleetKey.substring(fleetKey.indexOf('/') + 1, tilde < 0 ? fleetKey.length() : tilde);
    }

    /** The cache turns the many writes of a key within a transaction into one record of the changelog. */
    private static StoreBuilder<?> store(String name, Map<String, String> changelog) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
                .withCachingEnabled()
                .withLoggingEnabled(changelog);
    }
}
