package org.ropetwin.stream.follow;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.ropetwin.core.codec.NewerFormatException;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.RecordedEvent;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;
import org.ropetwin.stream.kafka.VersionedJson;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds one follower. Its group's offsets move only past what it has taken. */
public final class FollowerThread implements Fleet.Subscription {
    private static final Logger LOG = LoggerFactory.getLogger(FollowerThread.class);
    private static final long LONGEST_PAUSE_MILLIS = 5_000;
    private static final long COMMIT_NANOS = 1_000_000_000;
    private static final long TICK_NANOS = 1_000_000_000;

    private final StreamSettings settings;
    private final Topics topics;
    private final String group;
    private final List<String> sources;
    private final Follower follower;
    private final Consumer<RuntimeException> fatal;
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Map<TopicPartition, OffsetAndMetadata> taken = new HashMap<>();
    private final Thread thread;
    private boolean tickFailing;

    public FollowerThread(
            StreamSettings settings,
            Topics topics,
            String group,
            Set<Follower.Feed> feeds,
            Follower follower,
            Consumer<RuntimeException> fatal) {
        this.settings = settings;
        this.topics = topics;
        this.group = group;
        this.follower = follower;
        this.fatal = fatal;
        sources = feeds.stream()
                .map(feed -> switch (feed) {
                    case READINGS -> topics.events();
                    case SUMMARIES -> topics.trend();
                    case ALERTS -> topics.alerts();
                })
                .toList();
        thread = Futures.threads("follow-" + group).newThread(this::run);
        thread.start();
    }

    public static String groupId(Topics topics, String group) {
        return topics.prefix() + "-follow-" + group;
    }

    public String group() {
        return group;
    }

    public List<TopicPartition> partitions() {
        return sources.stream()
                .flatMap(topic -> topics.partitionsOf(topic).stream())
                .toList();
    }

    public boolean stopped() {
        return stop.getCount() == 0;
    }

    private void run() {
        while (!stopped()) {
            KafkaConsumer<String, byte[]> consumer = open();
            try {
                feed(consumer);
            } catch (NewerFormatException e) {
                fatal.accept(e);
                return;
            } catch (KafkaException e) {
                LOG.warn("{} lost its place in Kafka and goes back to the last one stored: {}", group, e.getMessage());
                rest(1_000);
            } finally {
                taken.clear();
                consumer.close(CloseOptions.timeout(Duration.ofSeconds(settings.alone() ? 0 : 2))
                        .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
            }
        }
    }

    private KafkaConsumer<String, byte[]> open() {
        Map<String, Object> own = new HashMap<>(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG, groupId(topics, group), ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1_000));
        if (!settings.alone()) {
            own.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, settings.instance());
            own.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, StreamSettings.SESSION_MILLIS);
            own.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
        }
        KafkaConsumer<String, byte[]> consumer = settings.consumer(own);
        if (settings.alone()) {
            consumer.assign(partitions());
        } else {
            consumer.subscribe(sources);
        }
        return consumer;
    }

    private void feed(KafkaConsumer<String, byte[]> consumer) {
        long lastCommit = System.nanoTime() - COMMIT_NANOS;
        long lastTick = System.nanoTime();
        while (!stopped()) {
            ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(200));
            Follower.Batch batch = batch(records);
            boolean empty = batch.readings().isEmpty()
                    && batch.summaries().isEmpty()
                    && batch.alerts().isEmpty();
            if (!empty && !deliver(batch)) {
                break;
            }
            taken.putAll(records.nextOffsets());
            taken.keySet().retainAll(consumer.assignment());
            if (!taken.isEmpty() && (!batch.alerts().isEmpty() || System.nanoTime() - lastCommit > COMMIT_NANOS)) {
                // If this is lost, the items come again, which followers allow for.
                consumer.commitAsync(Map.copyOf(taken), (offsets, failure) -> {
                    if (failure == null) {
                        taken.entrySet().removeAll(offsets.entrySet());
                    }
                });
                lastCommit = System.nanoTime();
            }
            if (sources.contains(topics.alerts()) && System.nanoTime() - lastTick > TICK_NANOS && !stopped()) {
                tick(consumer);
                lastTick = System.nanoTime();
            }
        }
        if (!taken.isEmpty()) {
            consumer.commitSync(Map.copyOf(taken), Duration.ofSeconds(3));
        }
    }

    private void tick(KafkaConsumer<String, byte[]> consumer) {
        try {
            Map<Integer, Long> offsets = new HashMap<>();
            for (TopicPartition partition : consumer.assignment()) {
                if (partition.topic().equals(topics.alerts())) {
                    offsets.put(partition.partition(), consumer.position(partition, Duration.ofMillis(200)));
                }
            }
            follower.tick(new Follower.Share(offsets, asset -> offsets.containsKey(topics.partition(asset))));
            tickFailing = false;
        } catch (IOException | RuntimeException e) {
            if (!tickFailing && !stopped()) {
                LOG.warn("{} is held up, and will catch up when it can: {}", group, e.getMessage());
            }
            tickFailing = true;
        }
    }

    private Follower.Batch batch(ConsumerRecords<String, byte[]> records) {
        Follower.Batch batch =
                new Follower.Batch(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        String trend = topics.trend();
        String alerts = topics.alerts();
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                if (record.topic().equals(trend)) {
                    batch.summaries().add(VersionedJson.decode(record.value(), Summary.class));
                } else if (record.topic().equals(alerts)) {
                    batch.alerts().add(VersionedJson.decode(record.value(), Alert.class));
                    batch.alertPlaces().add(new Follower.Place(record.partition(), record.offset()));
                } else if (RecordedEvent.decode(record.value()).event() instanceof Event.Readings readings
                        && record.key() != null) {
                    batch.readings().add(new Follower.AssetReadings(record.key(), readings));
                }
            } catch (NewerFormatException e) {
                throw e;
            } catch (RuntimeException e) {
                LOG.warn(
                        "{} passed over record {} of {}-{}: {}",
                        group,
                        record.offset(),
                        record.topic(),
                        record.partition(),
                        e.toString());
            }
        }
        return batch;
    }

    /** False if stopped before the follower took it. */
    private boolean deliver(Follower.Batch batch) {
        for (int failures = 0; !stopped(); failures++) {
            try {
                follower.take(batch);
                if (failures > 0) {
                    LOG.info("{} works again", group);
                }
                return true;
            } catch (IOException | RuntimeException e) {
                if (failures == 0 && !stopped()) {
                    LOG.warn("{} is held up, and will catch up when it can: {}", group, e.getMessage());
                }
                rest(Math.min(LONGEST_PAUSE_MILLIS, 100L << Math.min(failures, 10)));
            }
        }
        return false;
    }

    private void rest(long millis) {
        try {
            boolean unused = stop.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            stop.countDown();
        }
    }

    @Override
    public void close() {
        stop.countDown();
        Futures.join(thread);
    }
}
