package org.ropetwin.stream.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.archive.ArchiveFiles;

/** What the twins rely on, wherever the files lie. */
abstract class ArchiveFilesContract {
    static final byte[] ONE = {1};
    static final byte[] TWO = {2, 2};

    /** Empty, and the same throughout a test. */
    abstract ArchiveFiles files();

    @Test
    void givesBackTheLastBytesPutUnderAName() throws IOException {
        byte[] large = new byte[5_000_000];
        new Random(1).nextBytes(large);
        String name = "samples/North 1+%41/tension/2026-01/a_b.parquet";
        assertThat(files().get(name)).isNull();
        files().put(name, ONE);
        files().put(name, large);
        assertThat(files().get(name)).isEqualTo(large);
        assertThat(files().list("samples/North 1+%41/tension/2026-01/")).containsExactly(name);
        assertThat(files().where(name)).endsWith("/" + name);
    }

    @Test
    void listsOnlyTheFilesDirectlyInAFolder() throws IOException {
        assertThat(files().list("a/")).isEmpty();
        for (String name : new String[] {"a/2", "a/1", "a/deeper/3", "ab/4", "top"}) {
            files().put(name, ONE);
        }
        assertThat(files().list("a/")).containsExactly("a/1", "a/2");
        assertThat(files().list("")).containsExactly("top");
    }

    @Test
    void aMoveCanBeRepeatedAndTakenBack() throws IOException {
        files().put("a/1", TWO);
        files().move("a/1", "replaced/a/1");
        files().move("a/1", "replaced/a/1");
        assertThat(files().get("a/1")).isNull();
        assertThat(files().get("replaced/a/1")).isEqualTo(TWO);
        files().move("replaced/a/1", "a/1");
        files().move("a/1", "a/1");
        assertThat(files().get("a/1")).isEqualTo(TWO);
        assertThat(files().list("replaced/a/")).isEmpty();
    }

    @Test
    void aMoveOfNothingNamesTheFile() {
        assertThatIOException()
                .isThrownBy(() -> files().move("a/1", "b/1"))
                .withMessage(files().where("a/1") + ": no such file");
    }
}
