package org.ropetwin.stream.health;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.Offsets;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;

/** Judges by movement, never by the size of a backlog. It asks Kafka, so it sees the twins of every instance. For one thread. */
public final class StallProbe {
    /** Why the twins are not getting on, the most telling first. */
    public enum Stall {
        TRANSACTION_HANGS(
                "A transaction hangs in Kafka. Find it with kafka-transactions.sh find-hanging, and abort it."),
        NOBODY_RUNS_THEM("No instance runs some of them. Start one that has the twin role."),
        THREAD_STUCK("A thread that runs them is stuck. Restart the service."),
        EVENTS_WAIT(
                "Events are waiting, and are not being taken. Unless state/ is being rebuilt, see the log and restart the service.");

        private final String advice;

        Stall(String advice) {
            this.advice = advice;
        }

        public String advice() {
            return advice;
        }
    }

    private static final Duration POLL = Duration.ofMillis(200);
    private static final int MOST_POLLS = 25;

    private final StreamSettings settings;
    private final Offsets offsets;
    private final Topics topics;
    private final Supplier<Map<Integer, Long>> localSteps;
    private final Standstill<TopicPartition> transactions;
    private final Standstill<TopicPartition> orphans;
    private final Standstill<Integer> tasks;
    private final Standstill<TopicPartition> inputs;

    /** Before this offset, a partition has nothing more for the twins. */
    private final Map<TopicPartition, Long> emptyUntil = new HashMap<>();

    /** At this offset, a record was found waiting. */
    private final Map<TopicPartition, Long> waitingAt = new HashMap<>();

    /**
     * Nothing is asked of Kafka until the first look.
     *
     * @param localSteps for each task on this instance, a count that rises while it runs, even with nothing to do
     * @param patience for how many looks something may stand still
     */
    public StallProbe(
            StreamSettings settings,
            Offsets offsets,
            Topics topics,
            Supplier<Map<Integer, Long>> localSteps,
            int patience) {
        this.settings = settings;
        this.offsets = offsets;
        this.topics = topics;
        this.localSteps = localSteps;
        transactions = new Standstill<>(patience);
        orphans = new Standstill<>(patience);
        tasks = new Standstill<>(patience);
        inputs = new Standstill<>(patience);
    }

    /** Blocks, and throws {@link org.ropetwin.core.fleet.UnavailableException} if Kafka does not answer. */
    public Optional<Stall> look() {
        List<TopicPartition> watched = Stream.of(topics.events(), topics.fleet(), topics.alerts(), topics.trend())
                .flatMap(topic -> topics.partitionsOf(topic).stream())
                .toList();
        // In this order, a transaction is open only if the first is behind the second.
        Map<TopicPartition, Long> ends = offsets.probeEnds(watched, IsolationLevel.READ_UNCOMMITTED);
        Map<TopicPartition, Long> readable = offsets.probeEnds(watched, IsolationLevel.READ_COMMITTED);
        Map<TopicPartition, Long> done = offsets.done(topics.prefix());
        Set<TopicPartition> assigned = offsets.assigned(topics.prefix());

        Map<TopicPartition, Long> unassigned = new HashMap<>();
        Map<TopicPartition, Long> taken = new HashMap<>();
        for (TopicPartition partition : topics.partitionsOf(topics.events())) {
            long place = Math.max(done.getOrDefault(partition, 0L), emptyUntil.getOrDefault(partition, 0L));
            taken.put(partition, place);
            if (!assigned.contains(partition)) {
                unassigned.put(partition, place);
            }
        }
        Set<TopicPartition> hanging = transactions.look(behind(readable, ends));
        Set<TopicPartition> orphaned = orphans.look(unassigned);
        Set<Integer> stuck = tasks.look(localSteps.get());
        Set<TopicPartition> unread = inputs.look(behind(taken, readable));
        if (!hanging.isEmpty()) {
            return Optional.of(Stall.TRANSACTION_HANGS);
        }
        if (!orphaned.isEmpty()) {
            return Optional.of(Stall.NOBODY_RUNS_THEM);
        }
        if (!stuck.isEmpty()) {
            return Optional.of(Stall.THREAD_STUCK);
        }
        return unread.stream()
                .filter(partition ->
                        recordWaits(partition, taken.getOrDefault(partition, 0L), readable.getOrDefault(partition, 0L)))
                .findAny()
                .map(partition -> Stall.EVENTS_WAIT);
    }

    private static Map<TopicPartition, Long> behind(Map<TopicPartition, Long> places, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> behind = new HashMap<>(places);
        behind.entrySet().removeIf(place -> place.getValue() >= ends.getOrDefault(place.getKey(), 0L));
        return behind;
    }

    /** An idle group can stay behind for ever by aborted records and the marks that end transactions, which no twin sees. */
    private boolean recordWaits(TopicPartition partition, long from, long end) {
        if (waitingAt.getOrDefault(partition, -1L) == from) {
            return true;
        }
        KafkaConsumer<String, byte[]> consumer = settings.consumer(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1));
        try {
            consumer.assign(List.of(partition));
            consumer.seek(partition, from);
            for (int polls = 0; polls < MOST_POLLS; polls++) {
                if (!consumer.poll(POLL).isEmpty()) {
                    waitingAt.put(partition, from);
                    return true;
                }
                if (consumer.position(partition, POLL.multipliedBy(MOST_POLLS)) >= end) {
                    emptyUntil.put(partition, end);
                    return false;
                }
            }
            return true;
        } catch (KafkaException e) {
            throw Futures.unavailable(e);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
