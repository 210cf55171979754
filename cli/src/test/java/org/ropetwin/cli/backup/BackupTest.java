package org.ropetwin.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;

/** The guards. {@code ServeIT} restores a real service. */
class BackupTest {
    @TempDir
    Path folder;

    private Path data;
    private Path archive;
    private Path target;

    @BeforeEach
    void backUp() throws IOException {
        data = folder.resolve("data");
        archive = folder.resolve("backup.zip");
        target = folder.resolve("restored");
        byte[] log = new byte[50_000];
        new Random(1).nextBytes(log);
        Files.write(Files.createDirectories(data.resolve("kafka")).resolve("0.log"), log);
        Files.writeString(data.resolve("format"), "ropetwin data format 1\n");
        Files.writeString(data.resolve("kafka-client.properties"), "password");
        Run.ropetwin("backup", archive, "--data", data, "--json").json();
    }

    private void assertRefused(String reason) {
        Run run = Run.ropetwin("restore", archive, "--data", target);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
        assertThat(target.toFile().list()).isNullOrEmpty();
    }

    @Test
    void keepsTheLogAndNotThePassword() {
        Run.ropetwin("restore", archive, "--data", target, "--json").json();
        assertThat(target.toFile().list()).containsExactlyInAnyOrder("format", "kafka");
        assertThat(target.resolve("kafka/0.log")).hasSameBinaryContentAs(data.resolve("kafka/0.log"));
    }

    @Test
    void writesOverNothing() {
        assertThat(Run.ropetwin("backup", archive, "--data", data).err()).contains("never written over");
        assertThat(Run.ropetwin("restore", archive, "--data", data).err()).contains("never written over");
    }

    @Test
    void refusesAFlippedBitAndAFileCutShort() throws IOException {
        byte[] bytes = Files.readAllBytes(archive);
        bytes[20_000] ^= 1;
        Files.write(archive, bytes);
        assertRefused("fails its checksum");
        Files.write(archive, Arrays.copyOf(bytes, 30_000));
        assertRefused("is damaged");
    }

    @Test
    void refusesANewerFormatAndAPathOutsideTheFolder() throws IOException {
        zip("ropetwin data format 99", "kafka/0.log");
        assertRefused("newer release");
        zip("ropetwin data format 1", "../../outside");
        assertRefused("has no place");
        assertThat(folder.resolve("outside")).doesNotExist();
    }

    private void zip(String format, String entry) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            zip.putNextEntry(new ZipEntry("format"));
            zip.write(format.getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry(entry));
        }
    }
}
