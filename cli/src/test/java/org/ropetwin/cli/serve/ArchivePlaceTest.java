package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.stream.archive.ArchiveSettings;
import org.ropetwin.stream.archive.Bucket;
import org.ropetwin.testing.SeaweedFs;

class ArchivePlaceTest {
    private static final byte[] ONE = {1};

    @TempDir
    Path data;

    private final Map<String, JsonNode> entries = new HashMap<>();
    private final SharedTable table = new SharedTable() {
        @Override
        public Map<String, JsonNode> all() {
            return Map.copyOf(entries);
        }

        @Override
        public Optional<JsonNode> get(String key) {
            return Optional.ofNullable(entries.get(key));
        }

        @Override
        public CompletableFuture<Void> put(String key, JsonNode value) {
            entries.put(key, value);
            return CompletableFuture.completedFuture(null);
        }
    };

    private ArchiveSettings start(Bucket bucket, boolean embedded) {
        ArchivePlace place = new ArchivePlace(new ArchiveChoice(null, bucket, Duration.ZERO), embedded, data, "a");
        place.belongTo(table);
        return place.settings();
    }

    @Test
    void aClusterHasNoArchiveUnlessOneIsSetAndMustKeepOneThatItBegan() throws IOException {
        assertThat(start(null, false)).isEqualTo(ArchiveSettings.NONE);
        start(null, true).files().put("file", ONE);
        assertThat(data.resolve("archive/file")).hasBinaryContent(ONE);
        assertThatThrownBy(() -> start(null, false))
                .hasMessageStartingWith("archive: is not set")
                .hasMessageContaining(data.resolve("archive").toString());
    }

    @Test
    void aWrongBucketStopsTheStartButOneThatIsAwayDoesNot() throws Exception {
        Bucket bucket;
        try (SeaweedFs store = new SeaweedFs(data.resolve("store")).start()) {
            bucket = new Bucket(
                    "other", "", URI.create(store.endpoint()), "r", SeaweedFs.ACCESS_KEY, SeaweedFs.SECRET_KEY, null);
            assertThatThrownBy(() -> start(bucket, false))
                    .hasMessageContainingAll("archive.s3.bucket: ", "no such bucket");
        }
        ArchiveSettings away = start(bucket, false);
        assertThatIOException()
                .isThrownBy(() -> away.files().put("file", ONE))
                .withMessageContaining("cannot be reached");
    }
}
