package org.ropetwin.stream.topology;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.state.DamagedStores;
import org.ropetwin.stream.state.RocksSettings;
import org.ropetwin.stream.state.StoreClients;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the topology, exactly once. */
public final class TwinStreams implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TwinStreams.class);

    private final KafkaStreams streams;
    private final KafkaStreamsMetrics metrics;
    private final DamagedStores stores;
    private final StoreClients clients;
    private final boolean alone;
    private final Consumer<RuntimeException> fatal;
    private volatile boolean hasRun;

    public TwinStreams(
            Topology topology, StreamSettings settings, Topics topics, Clock clock, Consumer<RuntimeException> fatal) {
        this.fatal = fatal;
        alone = settings.alone();
        stores = new DamagedStores(folder(settings, topics));
        stores.discardIfMarked();
        clients = new StoreClients(folder(settings, topics), Topics.STORES_TRUSTED, clock);
        streams = startOnSoundStores(topology, properties(settings, topics));
        metrics = new KafkaStreamsMetrics(streams);
    }

    private KafkaStreams startOnSoundStores(Topology topology, Properties properties) {
        try {
            return start(topology, properties);
        } catch (KafkaException e) {
            String damage = DamagedStores.damageBehind(e);
            if (damage == null) {
                throw e;
            }
            stores.discard(damage);
            return start(topology, properties);
        }
    }

    private KafkaStreams start(Topology topology, Properties properties) {
        KafkaStreams started = new KafkaStreams(topology, properties, clients);
        started.setUncaughtExceptionHandler(this::failed);
        started.setStateListener((now, before) -> {
            hasRun |= now == KafkaStreams.State.RUNNING;
            if (now == KafkaStreams.State.ERROR) {
                fatal.accept(new IllegalStateException(
                        "The twins have stopped; the log says why. What was acknowledged is safe in Kafka."));
            }
        });
        try {
            started.start();
        } catch (KafkaException e) {
            started.close(CloseOptions.timeout(Duration.ofSeconds(20)));
            throw e;
        }
        return started;
    }

    /** Stores made from one log must never be carried on from another. */
    private static Path folder(StreamSettings settings, Topics topics) {
        return settings.state().resolve("log-" + topics.logId());
    }

    static Properties properties(StreamSettings settings, Topics topics) {
        Properties properties = new Properties();
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        properties.put(StreamsConfig.POLL_MS_CONFIG, 25);
        // Room for one transaction. What lingers in a larger cache reaches the old generation and brings on full
        // collections.
        properties.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 2 << 20);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.LINGER_MS_CONFIG), 50);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        // A transaction's first batch is often turned back while the one before ends, and any sent behind it fail too.
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        properties.put(
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG),
                StreamSettings.SESSION_MILLIS);
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 1_000);
        properties.put(StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 50);
        properties.put(
                StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG,
                Duration.ofMinutes(1).toMillis());
        properties.putAll(settings.common());
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, topics.prefix());
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        // Without this a store is wiped after a crash and read back from the start of its changelog.
        properties.put("enable.transactional.statestores", true);
        properties.put(StreamsConfig.STATE_DIR_CONFIG, folder(settings, topics).toString());
        properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, RocksSettings.class);
        properties.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, Math.min(settings.threads(), topics.partitions()));
        properties.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, settings.standbys());
        properties.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, topics.replicas());
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Topics.LARGEST_RECORD);
        // A restarted instance takes its old place at once, without waiting for its former self to time out.
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), settings.instance());
        return properties;
    }

    private StreamThreadExceptionResponse failed(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof NewerFormatException newer) {
                fatal.accept(newer);
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        String damage = DamagedStores.damageBehind(failure);
        if (damage != null) {
            fatal.accept(new UnavailableException(stores.mark(damage), failure));
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.error("A thread that runs twins failed. Another goes on from its last commit.", failure);
        Futures.pause(1_000);
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    public void bindTo(MeterRegistry meters) {
        metrics.bindTo(meters);
    }

    public boolean ready() {
        return hasRun && streams.state().isRunningOrRebalancing();
    }

    /** Leaves the group, so that other instances take over at once. */
    @Override
    public void close() {
        metrics.close();
        streams.close(CloseOptions.timeout(Duration.ofSeconds(20))
                .withGroupMembershipOperation(
                        alone
                                ? CloseOptions.GroupMembershipOperation.REMAIN_IN_GROUP
                                : CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
