package org.ropetwin.stream.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.UnavailableException;

/**
 * The fleet's topics, as docs/cluster.md lists them. Nothing about retention is left to the broker's defaults.
 *
 * @param logId Kafka's id for the event log, which tells it from any other of the same name
 */
public record Topics(String prefix, int partitions, int replicas, String logId) {
    public static final int LARGEST_RECORD = 4 << 20;

    public String events() {
        return prefix + "-events";
    }

    public String fleet() {
        return prefix + "-fleet";
    }

    public String alerts() {
        return prefix + "-alerts";
    }

    public String trend() {
        return prefix + "-trend";
    }

    public String loads() {
        return prefix + "-loads";
    }

    public String refused() {
        return prefix + "-refused";
    }

    public String tables() {
        return prefix + "-shelves";
    }

    public String files() {
        return prefix + "-files";
    }

    public String questions() {
        return prefix + "-questions";
    }

    /** Where Kafka's own producers would put the asset's id. All that concerns one asset stays in this partition. */
    public int partition(String asset) {
        return Utils.toPositive(Utils.murmur2(asset.getBytes(StandardCharsets.UTF_8))) % partitions;
    }

    public List<TopicPartition> partitionsOf(String topic) {
        return IntStream.range(0, partitions)
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
    }

    /** Makes those that are missing. Where the event log exists, its partitions and replicas stand. */
    public static Topics prepare(Admin admin, StreamSettings.Layout layout) {
        Set<String> existing = Futures.await(admin.listTopics().names());
        Topics wished = new Topics(layout.prefix(), layout.partitions(), layout.replicas(), "");
        if (!existing.contains(wished.events()) && layout.replicas() == 0) {
            wished = new Topics(
                    layout.prefix(),
                    layout.partitions(),
                    Math.min(3, Futures.await(admin.describeCluster().nodes()).size()),
                    "");
        }
        Topics topics = existing.contains(wished.events()) ? wished.asFound(admin) : wished;
        List<NewTopic> missing = topics.all(layout).stream()
                .filter(topic -> !existing.contains(topic.name()))
                .toList();
        for (KafkaFuture<Void> made : admin.createTopics(missing).values().values()) {
            try {
                Futures.await(made);
            } catch (UnavailableException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        if (existing.contains(topics.events()) && existing.contains(topics.refused())) {
            Futures.await(admin.incrementalAlterConfigs(Map.of(
                            resource(topics.events()), retention(layout.keepEvents()),
                            resource(topics.refused()), retention(layout.keepRefused())))
                    .all());
        }
        return topics.logId().isEmpty() ? topics.asFound(admin) : topics;
    }

    /** The log may have been made so lately that the broker asked has not heard of it. */
    private Topics asFound(Admin admin) {
        for (int attempt = 1; ; attempt++) {
            try {
                TopicDescription log = Objects.requireNonNull(
                        Futures.await(admin.describeTopics(List.of(events())).allTopicNames())
                                .get(events()));
                return new Topics(
                        prefix,
                        log.partitions().size(),
                        log.partitions().get(0).replicas().size(),
                        log.topicId().toString());
            } catch (UnavailableException e) {
                if (attempt == 500 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
                Futures.pause(20);
            }
        }
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    private static List<AlterConfigOp> retention(@Nullable Duration keep) {
        return List.of(new AlterConfigOp(new ConfigEntry(RETENTION_MS_CONFIG, millis(keep)), AlterConfigOp.OpType.SET));
    }

    private List<NewTopic> all(StreamSettings.Layout layout) {
        Map<String, String> latest = compacted(8);
        // A reply must outlive the wait for it, though a later one has the same key.
        latest.put(MIN_COMPACTION_LAG_MS_CONFIG, millis(Duration.ofMinutes(1)));
        Map<String, String> brief = kept(Duration.ofMinutes(10), 16);
        brief.put(SEGMENT_MS_CONFIG, millis(Duration.ofMinutes(10)));
        return List.of(
                topic(events(), partitions, kept(layout.keepEvents(), 128)),
                topic(fleet(), partitions, latest),
                topic(alerts(), partitions, kept(null, 64)),
                topic(trend(), partitions, compacted(32)),
                topic(loads(), (partitions + 3) / 4, kept(Duration.ofDays(1), 32)),
                topic(refused(), 1, kept(layout.keepRefused(), 64)),
                // Kafka Streams makes changelogs only in a rebalance, and an upgraded instance rejoins without one.
                topic(prefix + "-" + StoreNames.PASSING + "-changelog", partitions, passing()),
                topic(tables(), 1, compacted(8)),
                topic(files(), 1, kept(null, 128)),
                topic(questions(), 1, brief));
    }

    private NewTopic topic(String name, int count, Map<String, String> config) {
        return new NewTopic(name, count, (short) replicas).configs(config);
    }

    /** For a changelog whose few keys are written again and again. */
    public Map<String, String> passing() {
        return compacted(8);
    }

    /** For a changelog whose records are seldom replaced: compacting it copies much and saves little. */
    public Map<String, String> growing() {
        Map<String, String> config = compacted(32);
        config.put(MIN_CLEANABLE_DIRTY_RATIO_CONFIG, "0.9");
        return config;
    }

    public Map<String, String> compacted(int segmentMegabytes) {
        Map<String, String> config = kept(null, segmentMegabytes);
        config.put(CLEANUP_POLICY_CONFIG, "compact");
        return config;
    }

    private Map<String, String> kept(@Nullable Duration keep, int segmentMegabytes) {
        return new HashMap<>(Map.of(
                CLEANUP_POLICY_CONFIG, "delete",
                RETENTION_MS_CONFIG, millis(keep),
                RETENTION_BYTES_CONFIG, "-1",
                SEGMENT_BYTES_CONFIG, String.valueOf(segmentMegabytes << 20),
                SEGMENT_MS_CONFIG, millis(Duration.ofDays(7)),
                MAX_MESSAGE_BYTES_CONFIG, String.valueOf(LARGEST_RECORD),
                MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(replicas / 2 + 1),
                UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "false"));
    }

    private static String millis(@Nullable Duration duration) {
        return duration == null ? "-1" : String.valueOf(duration.toMillis());
    }
}
