package org.ropetwin.stream.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.core.fleet.UnavailableException;

class MarkedFilesTest {
    private static final byte[] ONE = {1};

    private static final class Entries implements SharedTable {
        final Map<String, JsonNode> entries = new TreeMap<>();
        int writesLeft = Integer.MAX_VALUE;

        @Override
        public Map<String, JsonNode> all() {
            return new TreeMap<>(entries);
        }

        @Override
        public Optional<JsonNode> get(String key) {
            return Optional.ofNullable(entries.get(key));
        }

        @Override
        public CompletableFuture<Void> put(String key, JsonNode value) {
            if (writesLeft-- <= 0) {
                return CompletableFuture.failedFuture(new UnavailableException("Kafka is away", null));
            }
            entries.compute(key, (unused, before) -> value);
            return CompletableFuture.completedFuture(null);
        }
    }

    @TempDir
    Path temp;

    private final Entries fleet = new Entries();
    private Clock clock = Clock.systemUTC();

    private MarkedFiles open(String folder, String instance, SharedTable table, boolean own) {
        MarkedFiles files =
                new MarkedFiles(new FolderFiles(temp.resolve(folder)), "archive.folder", instance, own, clock);
        files.belongTo(table);
        return files;
    }

    @Test
    void anUnmountedVolumeIsNeitherWrittenNorTakenForLostFiles() throws IOException {
        MarkedFiles files = open("volume", "a", fleet, true);
        assertThat(files.get("x")).isNull();
        assertThat(temp).isEmptyDirectory();
        files.put("x", ONE);
        Files.move(temp.resolve("volume"), temp.resolve("moved"));

        assertThatIOException().isThrownBy(() -> files.put("y", ONE)).withMessageContaining("Mount that");
        assertThatIOException().isThrownBy(() -> files.get("x")).isNotInstanceOf(WrongPlaceException.class);
        assertThatIOException().isThrownBy(() -> files.list(""));
        assertThat(temp.resolve("volume")).doesNotExist();

        MarkedFiles moved = open("moved", "b", fleet, false);
        moved.put("y", ONE);
        assertThat(moved.list("")).containsExactly("ropetwin-archive", "x", "y");
        assertThat(moved.get("z")).isNull();
    }

    @Test
    void anotherFleetsPlaceIsAWrongSetting() throws IOException {
        open("theirs", "a", new Entries(), false).put("x", ONE);
        MarkedFiles wrong = open("theirs", "b", fleet, false);
        assertThatThrownBy(() -> wrong.put("y", ONE))
                .isInstanceOf(WrongPlaceException.class)
                .hasMessageStartingWith("archive.folder: ");
        open("ours", "b", fleet, false).put("y", ONE);
        assertThatThrownBy(() -> wrong.move("x", "replaced/x"))
                .hasMessageEndingWith("began at " + temp.resolve("ours"));
        assertThat(temp.resolve("theirs").toFile().list()).containsExactlyInAnyOrder("ropetwin-archive", "x");
    }

    @Test
    void aDataFoldersOwnArchiveMayBeNewerThanItsTable() throws IOException {
        open("archive", "a", new Entries(), true).put("x", ONE);
        open("archive", "a", fleet, true).put("y", ONE);
        assertThat(MarkedFiles.begunAt(fleet)).contains(temp.resolve("archive").toString());
    }

    @Test
    void aBeginningCutShortIsFinishedInTheSamePlaceAndHoldsOffAnother() throws IOException {
        fleet.writesLeft = 1;
        assertThatIOException()
                .isThrownBy(() -> open("shared", "a", fleet, false).put("x", ONE));
        assertThat(temp.resolve("shared/x")).doesNotExist();
        fleet.writesLeft = Integer.MAX_VALUE;

        MarkedFiles astray = open("local", "b", fleet, false);
        assertThatIOException().isThrownBy(() -> astray.put("x", ONE)).withMessageContaining("another instance");
        open("shared", "c", fleet, false).put("x", ONE);
        assertThatIOException().isThrownBy(() -> astray.put("x", ONE)).withMessageContaining("has no file");
        assertThat(temp.resolve("local")).doesNotExist();
    }

    @Test
    void theClaimOfAnInstanceThatNeverCameBackLapses() throws IOException {
        fleet.writesLeft = 1;
        assertThatIOException().isThrownBy(() -> open("gone", "a", fleet, false).put("x", ONE));
        fleet.writesLeft = Integer.MAX_VALUE;
        clock = Clock.offset(clock, Duration.ofMinutes(6));
        open("shared", "b", fleet, false).put("x", ONE);
        assertThat(MarkedFiles.begunAt(fleet)).contains(temp.resolve("shared").toString());
    }
}
