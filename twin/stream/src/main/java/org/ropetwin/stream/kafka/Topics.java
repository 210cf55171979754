package org.ropetwin.stream.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_INDEX_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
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

    /** How far a store may be behind its changelog and still catch up. One that is further behind is read back anew. */
    public static final Duration STORES_TRUSTED = Duration.ofDays(12);

    /** Longer than stores are trusted, by enough for clocks that differ. */
    private static final Duration DELETIONS_KEPT = STORES_TRUSTED.plusDays(2);

    /** Kafka takes no -1 for a segment's time. */
    private static final Duration NEVER = Duration.ofDays(36_500);

    /** Each segment holds a file open, so what grows for ever has large ones. */
    private static final int LARGE_SEGMENT_MEGABYTES = 1024;

    private static final List<String> SET_AT_EACH_START = List.of(
            RETENTION_MS_CONFIG,
            SEGMENT_BYTES_CONFIG,
            SEGMENT_INDEX_BYTES_CONFIG,
            SEGMENT_MS_CONFIG,
            DELETE_RETENTION_MS_CONFIG,
            MIN_COMPACTION_LAG_MS_CONFIG,
            MAX_COMPACTION_LAG_MS_CONFIG);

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
        Map<ConfigResource, Collection<AlterConfigOp>> changes = topics.changes(layout, existing);
        if (!changes.isEmpty()) {
            Futures.await(admin.incrementalAlterConfigs(changes).all());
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

    /** Brings the topics that exist into line with the configuration, and with what this release would make. */
    private Map<ConfigResource, Collection<AlterConfigOp>> changes(StreamSettings.Layout layout, Set<String> existing) {
        Map<String, Map<String, String>> wanted = new HashMap<>();
        all(layout).forEach(topic -> wanted.put(topic.name(), topic.configs()));
        wanted.put(changelog(StoreNames.STRUCTURES), changelog(32));
        wanted.keySet().retainAll(existing);
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        wanted.forEach((topic, config) -> changes.put(
                new ConfigResource(ConfigResource.Type.TOPIC, topic),
                SET_AT_EACH_START.stream()
                        .filter(config::containsKey)
                        .map(key -> new AlterConfigOp(new ConfigEntry(key, config.get(key)), AlterConfigOp.OpType.SET))
                        .toList()));
        return changes;
    }

    /** Has the event log begin a new segment after this time, or with null only when one is full. */
    public void endEventSegments(Admin admin, @Nullable Duration after) {
        ConfigEntry time = new ConfigEntry(SEGMENT_MS_CONFIG, millis(after == null ? NEVER : after));
        Futures.await(admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, events()),
                        List.of(new AlterConfigOp(time, AlterConfigOp.OpType.SET))))
                .all());
    }

    private String changelog(String store) {
        return prefix + "-" + store + "-changelog";
    }

    private List<NewTopic> all(StreamSettings.Layout layout) {
        Map<String, String> latest = compacted(8);
        // A reply must outlive the wait for it, though a later one has the same key.
        latest.put(MIN_COMPACTION_LAG_MS_CONFIG, millis(Duration.ofMinutes(1)));
        Map<String, String> brief = kept(Duration.ofMinutes(10), 16);
        brief.put(SEGMENT_MS_CONFIG, millis(Duration.ofMinutes(10)));
        Map<String, String> thinned = compacted(LARGE_SEGMENT_MEGABYTES);
        // The history has this long to take each minute's figures, before the hour's last replaces them.
        thinned.put(MIN_COMPACTION_LAG_MS_CONFIG, millis(Duration.ofDays(7)));
        // LogTrimmer deletes events, and says when their segments end.
        Map<String, String> log = kept(null, LARGE_SEGMENT_MEGABYTES);
        log.remove(SEGMENT_MS_CONFIG);
        Map<String, String> twins = growing();
        if (layout.archived()) {
            // Deletions are too small to bring on a pass. Without an archive, each pass would copy all history.
            twins.put(MAX_COMPACTION_LAG_MS_CONFIG, millis(Duration.ofDays(7)));
        }
        return List.of(
                topic(events(), partitions, log),
                topic(changelog(StoreNames.TWINS), partitions, twins),
                topic(fleet(), partitions, latest),
                topic(alerts(), partitions, kept(null, 64)),
                topic(trend(), partitions, thinned),
                topic(loads(), (partitions + 3) / 4, kept(Duration.ofDays(1), 32)),
                topic(refused(), 1, kept(layout.keepRefused(), 64)),
                // Kafka Streams makes changelogs only in a rebalance, and an upgraded instance rejoins without one.
                topic(changelog(StoreNames.PASSING), partitions, passing()),
                topic(tables(), 1, compacted(8)),
                topic(files(), 1, kept(null, 128)),
                topic(questions(), 1, brief));
    }

    private NewTopic topic(String name, int count, Map<String, String> config) {
        return new NewTopic(name, count, (short) replicas).configs(config);
    }

    /** For a changelog whose few keys are written again and again, and whose store can miss deletions. */
    public Map<String, String> passing() {
        Map<String, String> config = compacted(8);
        // Kafka keeps the mark that ends each transaction for as long, and there are ten a second.
        config.put(DELETE_RETENTION_MS_CONFIG, millis(Duration.ofDays(1)));
        return config;
    }

    /** For a changelog whose records are seldom replaced: compacting it copies much and saves little. */
    public Map<String, String> growing() {
        Map<String, String> config = changelog(LARGE_SEGMENT_MEGABYTES);
        config.put(MIN_CLEANABLE_DIRTY_RATIO_CONFIG, "0.9");
        return config;
    }

    /** Deletions outlast {@link #STORES_TRUSTED}, or an instance that comes back with an old store would miss them. */
    public Map<String, String> changelog(int segmentMegabytes) {
        Map<String, String> config = compacted(segmentMegabytes);
        config.put(DELETE_RETENTION_MS_CONFIG, millis(DELETIONS_KEPT));
        return config;
    }

    private Map<String, String> compacted(int segmentMegabytes) {
        Map<String, String> config = kept(null, segmentMegabytes);
        // Only closed segments are compacted. The cleaner joins small ones.
        config.put(SEGMENT_MS_CONFIG, millis(Duration.ofDays(7)));
        config.put(CLEANUP_POLICY_CONFIG, "compact");
        return config;
    }

    private Map<String, String> kept(@Nullable Duration keep, int segmentMegabytes) {
        return new HashMap<>(Map.of(
                CLEANUP_POLICY_CONFIG, "delete",
                RETENTION_MS_CONFIG, millis(keep),
                RETENTION_BYTES_CONFIG, "-1",
                SEGMENT_BYTES_CONFIG, String.valueOf(segmentMegabytes << 20),
                // A full index also ends a segment. It takes 12 bytes for each 4 KiB.
                SEGMENT_INDEX_BYTES_CONFIG, String.valueOf(Math.max(1 << 20, segmentMegabytes << 12)),
                SEGMENT_MS_CONFIG, millis(keep == null ? NEVER : Duration.ofDays(7)),
                MAX_MESSAGE_BYTES_CONFIG, String.valueOf(LARGEST_RECORD),
                MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(replicas / 2 + 1),
                UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "false"));
    }

    private static String millis(@Nullable Duration duration) {
        return duration == null ? "-1" : String.valueOf(duration.toMillis());
    }
}
