package org.ropetwin.dashboard.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.view.Status;
import org.ropetwin.mechanics.BadInputException;

class SqliteHistoryTest extends HistoryContract {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("my data? 100%").resolve("history.db");
    }

    @Override
    HistoryStore open() {
        return HistoryStore.sqlite(file());
    }

    @Override
    void markAsNewer() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file().toUri());
                Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA user_version = 2");
        }
    }

    @Override
    Object contents() throws IOException {
        return Files.readAllBytes(file());
    }

    @Test
    void aDeletedFileIsFilledAgainFromTheLog() throws IOException {
        FollowedLog log = new FollowedLog();
        log.append(summary("a", T0, Status.OK, 1.0, 0.5));
        for (int start = 0; start < 2; start++) {
            HistoryRecorder recorder = HistoryRecorder.start(log.fleet(), history);
            assertThat(all("a")).isEmpty();
            log.feed();
            assertThat(all("a")).extracting(PublishedFigures::damage).containsExactly(0.5);
            recorder.close();
            history.close();
            Files.delete(file());
            history = open();
        }
    }

    @Test
    void saysWhatToDoWithADamagedFile() throws IOException {
        Path damaged = Files.writeString(folder.resolve("damaged.db"), "not a database".repeat(100));
        assertThatThrownBy(() -> HistoryStore.sqlite(damaged))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("damaged.db", "move it away");
    }
}
