package org.ropetwin.dashboard.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.Follower;
import org.ropetwin.core.view.Alert;

/**
 * What the twins published, over time. It is a copy: a {@link Recorder} fills it from the fleet's log, and can fill it
 * again. Times are microseconds, and a period leaves out its end. Reads block, and throw {@code UnavailableException}
 * while the store cannot be reached.
 */
public interface HistoryStore extends AutoCloseable {
    /**
     * Creates the file if it is not there.
     *
     * @throws org.ropetwin.core.codec.NewerFormatException if a later release wrote it
     */
    static HistoryStore sqlite(Path file) {
        return new ThinnedHistory(new SqliteTables(file));
    }

    /**
     * Opens whether or not the server is up.
     *
     * @throws org.ropetwin.core.codec.NewerFormatException if a later release wrote the database
     */
    static HistoryStore influx(InfluxSettings settings) {
        return new ThinnedHistory(new InfluxTables(settings));
    }

    /** Oldest first: each change of status or strength, and the last figures of each minute. */
    List<PublishedFigures> figures(String asset, long from, long to, int limit);

    /** Oldest first: every revision of every alert, of all assets if none is named. */
    List<Alert> alerts(@Nullable String asset, long from, long to, int limit);

    /** Returns once the batch is stored for good. Writing it again changes nothing. */
    void write(Follower.Batch batch) throws IOException;

    /** Tells this store from any other, so that each is fed the whole log. */
    String id();

    boolean keepsReadings();

    /** How many points the store has refused for good since it was opened. */
    long rejected();

    @Override
    void close();
}
