package org.ropetwin.cli.serve;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.storage.internals.log.LogFileUtils;
import org.apache.kafka.storage.internals.log.LogManager;
import org.apache.kafka.storage.internals.log.LogOffsetMetadata;
import org.apache.kafka.storage.internals.log.LogSegment;
import org.apache.kafka.storage.internals.log.UnifiedLog;
import org.ropetwin.cli.backup.copy.Cut;
import org.ropetwin.cli.backup.copy.LogBatches;

/**
 * The embedded Kafka's files as a crash at one instant would have left them, taken without stopping it.
 *
 * <p>Logs only grow, so when two readings of all their ends agree, those ends held together at an instant between the two.
 * Kafka recovers from that as from a kill, finishing or aborting the transactions that were open. Hard links keep the
 * segments from the cleaner and from deletion, and count only if no segment was replaced or deleted around that instant.
 * Indexes and producers' snapshots are left out, since recovery makes them again.
 */
final class KafkaCut {
    private static final String METADATA = "__cluster_metadata-0";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final LogManager logs;
    private final Path data;
    private final Path folder;
    private final Map<String, Long> files = new TreeMap<>();
    private final Map<LogSegment, String> linked = new HashMap<>();
    private final long deadline = System.nanoTime() + PATIENCE.toNanos();

    KafkaCut(LogManager logs, Path data, Path folder) {
        this.logs = logs;
        this.data = data;
        this.folder = folder;
    }

    Cut take() throws IOException {
        String time = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        copy(DataFolder.FORMAT_FILE);
        copy(DataFolder.INSTANCE);
        copy(inKafka("meta.properties"));
        copyIfThere(inKafka("bootstrap.checkpoint"));
        // Before the cut: a later one could hide events that the cut's twins have yet to apply.
        copyIfThere(inKafka(LogManager.LOG_START_OFFSET_CHECKPOINT_FILE));
        while (!cutPartitions()) {
            checkPatience();
        }
        // After it: the metadata must know every topic, epoch and producer id that the partitions use.
        while (!cutMetadata()) {
            checkPatience();
        }
        copy(inKafka(METADATA, "quorum-state"));
        return new Cut(time, true, files);
    }

    private boolean cutPartitions() throws IOException {
        Map<UnifiedLog, List<LogSegment>> segments = segments();
        if (!link(segments)) {
            return false;
        }
        List<UnifiedLog> all = List.copyOf(segments.keySet());
        List<LogOffsetMetadata> ends = ends(all);
        for (List<LogOffsetMetadata> again = ends(all); !again.equals(ends); again = ends(all)) {
            ends = again;
            checkPatience();
        }
        if (!segments.equals(segments())) {
            return false;
        }
        for (int i = 0; i < all.size(); i++) {
            UnifiedLog log = all.get(i);
            LogOffsetMetadata end = ends.get(i);
            for (LogSegment segment : Objects.requireNonNull(segments.get(log))) {
                boolean active = segment.baseOffset() == end.segmentBaseOffset;
                files.put(name(log, segment), (long) (active ? end.relativePositionInSegment : segment.size()));
            }
            // Kafka writes it before the first record, and discards a partition that lacks it.
            String topicId = inKafka(log.dir().getName(), "partition.metadata");
            if (end.messageOffset > 0) {
                copy(topicId);
            } else {
                copyIfThere(topicId);
            }
        }
        return true;
    }

    private Map<UnifiedLog, List<LogSegment>> segments() {
        return logs.allLogs().stream().collect(Collectors.toMap(log -> log, log -> log.logSegments()));
    }

    private static List<LogOffsetMetadata> ends(List<UnifiedLog> all) {
        return all.stream().map(UnifiedLog::logEndOffsetMetadata).toList();
    }

    /** Keeps the links of earlier tries, so that each is shorter than the last. False if a segment went meanwhile. */
    private boolean link(Map<UnifiedLog, List<LogSegment>> segments) throws IOException {
        Set<LogSegment> gone = new HashSet<>(linked.keySet());
        segments.values().forEach(list -> list.forEach(gone::remove));
        for (LogSegment segment : gone) {
            Files.delete(folder.resolve(Objects.requireNonNull(linked.remove(segment))));
        }
        for (Map.Entry<UnifiedLog, List<LogSegment>> log : segments.entrySet()) {
            for (LogSegment segment : log.getValue()) {
                String name = name(log.getKey(), segment);
                if (!linked.containsKey(segment) && !link(name)) {
                    return false;
                }
                linked.put(segment, name);
            }
        }
        return true;
    }

    private boolean link(String name) throws IOException {
        try {
            Files.createLink(place(name), data.resolve(name));
            return true;
        } catch (NoSuchFileException gone) {
            if (System.nanoTime() - deadline > 0) {
                throw gone;
            }
            return false;
        }
    }

    /** The controller has a log of its own, which is small, and can be cut after any whole batch. */
    private boolean cutMetadata() throws IOException {
        Utils.delete(folder.resolve(inKafka(METADATA)).toFile());
        SortedSet<String> names = metadataFiles();
        for (String name : names) {
            if (!link(name)) {
                return false;
            }
        }
        if (!names.equals(metadataFiles())) {
            return false;
        }
        for (String name : names) {
            long size = Files.size(folder.resolve(name));
            if (name.endsWith(".log")) {
                try (InputStream in = new BufferedInputStream(Files.newInputStream(folder.resolve(name)))) {
                    // The size may show half an append, which is whole by now. If not, it is damage, and the backup
                    // names it.
                    size = Math.max(size, LogBatches.soundBytes(in));
                }
            }
            files.put(name, size);
        }
        return true;
    }

    private SortedSet<String> metadataFiles() throws IOException {
        try (Stream<Path> all = Files.list(data.resolve(inKafka(METADATA)))) {
            return all.map(file -> inKafka(METADATA, file.getFileName().toString()))
                    .filter(name -> name.matches(".*\\.(log|checkpoint|metadata)"))
                    .collect(Collectors.toCollection(TreeSet::new));
        }
    }

    private void copyIfThere(String name) throws IOException {
        if (Files.exists(data.resolve(name))) {
            copy(name);
        }
    }

    /** For the small files, which Kafka replaces whole. */
    private void copy(String name) throws IOException {
        files.put(name, Files.size(Files.write(place(name), Files.readAllBytes(data.resolve(name)))));
    }

    private Path place(String name) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        return file;
    }

    private static String name(UnifiedLog log, LogSegment segment) {
        return inKafka(
                log.dir().getName(),
                LogFileUtils.logFile(log.dir(), segment.baseOffset()).getName());
    }

    private static String inKafka(String... parts) {
        return DataFolder.KAFKA + "/" + String.join("/", parts);
    }

    private void checkPatience() throws IOException {
        if (System.nanoTime() - deadline > 0) {
            throw new IOException("Kafka's files kept changing for " + PATIENCE.toSeconds() + " s");
        }
    }
}
