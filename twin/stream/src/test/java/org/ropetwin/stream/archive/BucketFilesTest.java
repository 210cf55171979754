package org.ropetwin.stream.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.ropetwin.testing.SeaweedFs.ACCESS_KEY;
import static org.ropetwin.testing.SeaweedFs.BUCKET;
import static org.ropetwin.testing.SeaweedFs.SECRET_KEY;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.testing.SeaweedFs;

class BucketFilesTest extends ArchiveFilesContract {
    private static SeaweedFs store;

    private final BucketFiles files = open(BUCKET, ACCESS_KEY, SECRET_KEY);

    @BeforeAll
    static void start(@TempDir Path temp) throws Exception {
        store = new SeaweedFs(temp).start();
    }

    @AfterAll
    static void stop() {
        if (store != null) {
            store.close();
        }
    }

    private static BucketFiles open(String bucket, String access, String secret) {
        return new BucketFiles(new Bucket(
                bucket, UUID.randomUUID() + "/", URI.create(store.endpoint()), "us-east-1", access, secret, null));
    }

    @Override
    BucketFiles files() {
        return files;
    }

    @Test
    void aWrongSettingIsNamedWithoutTheKeys() throws IOException {
        files.check();
        assertWrong(open("other", ACCESS_KEY, SECRET_KEY), "archive.s3.bucket: ");
        assertWrong(open(BUCKET, "test-unknown", SECRET_KEY), "archive.s3.access-key: ");
        assertWrong(open(BUCKET, ACCESS_KEY, "test-wrong"), "archive.s3.secret-key: ");
    }

    private static void assertWrong(BucketFiles wrong, String start) {
        assertThatThrownBy(wrong::check)
                .isInstanceOf(WrongPlaceException.class)
                .hasMessageStartingWith(start)
                .hasMessageNotContaining("test-");
    }

    @Test
    void aStoreThatIsAwayIsNotTakenForAnEmptyOneAndIsUsedAgainWhenBack() throws Exception {
        files.put("a/1", TWO);
        store.close();
        try {
            assertThatIOException()
                    .isThrownBy(() -> files.get("a/1"))
                    .withMessageStartingWith(files.where("a/1") + " at " + store.endpoint() + " cannot be reached");
            assertThatIOException().isThrownBy(() -> files.list("a/"));
            assertThatIOException().isThrownBy(() -> files.put("a/2", ONE));
            assertThatIOException().isThrownBy(files::check).isNotInstanceOf(WrongPlaceException.class);
        } finally {
            store.start();
        }
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> assertThat(files.get("a/1")).isEqualTo(TWO));
        files.put("a/2", ONE);
        assertThat(files.list("a/")).containsExactly("a/1", "a/2");
    }
}
