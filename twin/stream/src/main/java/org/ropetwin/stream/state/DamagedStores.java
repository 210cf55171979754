package org.ropetwin.stream.state;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stores are only a copy of their changelogs, so the cure for a damaged file is to read them back from Kafka. */
public final class DamagedStores {
    private static final Logger LOG = LoggerFactory.getLogger(DamagedStores.class);

    private final Path folder;
    private final Path mark;

    public DamagedStores(Path folder) {
        this.folder = folder;
        mark = folder.resolve("damaged");
    }

    /** What RocksDB said, if a damaged or missing file is behind this failure. A full disk or a lack of rights is neither. */
    public static @Nullable String damageBehind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RocksDBException rocks && rocks.getStatus() != null) {
                String said = String.valueOf(rocks.getMessage());
                // Java's binding has no code for a missing file.
                if (rocks.getStatus().getCode() == Status.Code.Corruption || said.contains("No such file")) {
                    return said;
                }
            }
        }
        return null;
    }

    /** Call only while no store is open. */
    public void discard(String damage) {
        LOG.warn("A file in {} is damaged, so the twins are read back from Kafka. Nothing is lost. {}", folder, damage);
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete the damaged " + folder + ". Delete it and start again.", e);
        }
    }

    /** Call only while no store is open. */
    public void discardIfMarked() {
        if (Files.exists(mark)) {
            discard("The last run found it.");
        }
    }

    /** Leaves the cure to the next start, and gives the words to stop with. */
    public String mark(String damage) {
        String cure = "Start the service again, and it reads the twins back from Kafka.";
        try {
            Files.write(mark, new byte[0]);
        } catch (IOException e) {
            cure = "Delete that folder. " + cure;
        }
        return "A file in " + folder + " is damaged (" + damage + "). " + cure + " Nothing is lost.";
    }
}
