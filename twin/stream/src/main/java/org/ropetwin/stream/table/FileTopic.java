package org.ropetwin.stream.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.fleet.KeptFiles;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.kafka.SharedProducer;
import org.ropetwin.stream.kafka.StreamSettings;
import org.ropetwin.stream.kafka.Topics;

/** Kept files, in pieces in a topic of their own, so that they are replicated and backed up with all else. */
public final class FileTopic implements KeptFiles {
    private static final int FORMAT = 1;
    private static final int PIECE = 512 << 10;

    private final StreamSettings settings;
    private final TopicPartition partition;
    private final SharedProducer producer;

    public FileTopic(StreamSettings settings, Topics topics, SharedProducer producer) {
        this.settings = settings;
        this.producer = producer;
        partition = new TopicPartition(topics.files(), 0);
    }

    private static String key(String sha256, long position) {
        return FORMAT + "/" + sha256 + "/" + position;
    }

    @Override
    public Kept keep(Path file) throws IOException {
        String sha256 = Sha256.of(file);
        long first = Long.MAX_VALUE;
        long position = 0;
        try (InputStream in = Files.newInputStream(file)) {
            // One piece at a time, so that readings keep their room in the producer.
            for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
                first = Math.min(
                        first,
                        Futures.await(producer.send(partition.topic(), 0, key(sha256, position), piece))
                                .offset());
                position += piece.length;
            }
        }
        return new Kept(sha256, position, position == 0 ? 0 : first);
    }

    @Override
    public void copy(Kept file, OutputStream out) throws IOException {
        MessageDigest digest = Sha256.digest();
        try (KafkaConsumer<String, byte[]> consumer = settings.consumer(
                Map.of("fetch.max.wait.ms", 10, "default.api.timeout.ms", (int) Futures.PATIENCE.toMillis()))) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, file.place());
            long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
            long lastProgress = System.nanoTime();
            for (long position = 0; position < file.bytes() && consumer.position(partition) < end; ) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    lastProgress = System.nanoTime();
                    if (record.key().equals(key(file.sha256(), position))) {
                        out.write(record.value());
                        digest.update(record.value());
                        position += record.value().length;
                    }
                }
                if (System.nanoTime() - lastProgress > Futures.PATIENCE.toNanos()) {
                    throw new TimeoutException("the file could not be read");
                }
            }
        } catch (KafkaException e) {
            throw Futures.unavailable(e);
        }
        if (!Sha256.hex(digest).equals(file.sha256())) {
            throw new UnavailableException(
                    "The stored file with the SHA-256 " + file.sha256() + " is missing or damaged in the topic "
                            + partition.topic() + ". Restore a backup",
                    null);
        }
    }
}
