package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * A data folder as it was at one instant.
 *
 * @param running whether it was cut from a running service. Each Kafka segment then ends with a whole batch
 * @param files each by its name in the data folder, with how many of its bytes belong to that instant
 */
public record Cut(String time, boolean running, Map<String, Long> files) {
    public interface Taker {
        /** Puts the files into an empty folder on the data folder's disk. */
        Cut take(Path folder) throws IOException;
    }
}
