package org.ropetwin.cli.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.backup.copy.BackupManifest;
import org.ropetwin.cli.backup.copy.BackupSource;
import org.ropetwin.cli.backup.copy.BackupWriter;
import org.ropetwin.cli.backup.copy.Cut;
import org.ropetwin.core.Json;
import org.ropetwin.testing.Outside;

/** The archive's files in a backup. */
class ArchiveBackupTest {
    /** The names hold the SHA-256 of "abc" and of the 448-bit message, from FIPS 180-2. */
    private static final String SAMPLES = "samples/r/T/2020-01/1_ba7816bf8f01cfea414140de5dae2223.parquet";

    private static final String TALLIES = "tallies/r/T/2020-01/a_1_248d6a61d20638b8e5c026930c3e6039.tallies";
    private static final String LONGER = "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq";

    @TempDir
    Path folder;

    private Path data;
    private Path archive;
    private Path copies;
    private Path target;

    @BeforeEach
    void makeFolder() throws IOException {
        data = folder.resolve("data");
        archive = data.resolve("archive");
        copies = folder.resolve("ropetwin-archive-files");
        target = folder.resolve("restored");
        write(data.resolve("kafka/0.log"), "log");
        write(data.resolve("format"), "ropetwin data format 8\n");
        write(archive.resolve("ropetwin-archive"), "marker");
        write(archive.resolve(SAMPLES), "abc");
        write(archive.resolve(TALLIES + ".partial"), "a draft");
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private Run backup(String name) {
        return Run.ropetwin("backup", folder.resolve(name), "--data", data, "--json");
    }

    private Run restore(String name) {
        return Run.ropetwin("restore", folder.resolve(name), "--data", target, "--json");
    }

    private static void assertFails(Run run, String... words) {
        assertThat(run.exit()).as(run.err()).isOne();
        assertThat(run.err()).contains(words);
    }

    @Test
    void copiesOnlyWhatIsNewAndRestoresEachWhereItLay() throws IOException {
        assertThat(backup("1.zip").json().path("newArchiveFiles").asInt()).isOne();
        write(archive.resolve(TALLIES), LONGER);
        write(archive.resolve("replaced/" + SAMPLES), "abc");
        Files.delete(archive.resolve(SAMPLES));
        JsonNode second = backup("2.zip").json();
        assertThat(second.path("archiveFiles").asInt()).isEqualTo(2);
        assertThat(second.path("newArchiveFiles").asInt()).isOne();
        assertThat(second.path("warnings")).isEmpty();
        Run.ropetwin("backup", "--check", folder.resolve("2.zip"), "--json").json();
        restore("2.zip").json();
        assertThat(target.toFile().list()).containsExactlyInAnyOrder("format", "kafka", "archive", "archive-seen");
        assertThat(target.resolve("archive/replaced/" + SAMPLES)).hasContent("abc");
        assertThat(target.resolve("archive/" + TALLIES)).hasContent(LONGER);
        assertThat(target.resolve("archive/" + TALLIES + ".partial")).doesNotExist();
        assertThat(target.resolve("archive/ropetwin-archive")).hasContent("marker");
    }

    @Test
    void findsAFileThatMovesAfterItWasListed() throws IOException {
        Cut cut = new Cut("2020-01-01T00:00:00Z", false, Map.of("format", Files.size(data.resolve("format"))));
        BackupManifest manifest = BackupManifest.after(cut, data);
        Files.move(
                archive.resolve("samples"),
                Files.createDirectory(archive.resolve("replaced")).resolve("samples"));
        assertThat(new BackupWriter(folder.resolve("1.zip"), "1")
                        .write(data, data, cut, manifest)
                        .faults())
                .isEmpty();
        restore("1.zip").json();
        assertThat(target.resolve("archive/" + SAMPLES)).hasContent("abc");
    }

    @Test
    void namesADamagedOrMissingFileAndKeepsTheRestUnderAnotherName() throws IOException {
        write(archive.resolve(TALLIES), LONGER.replace('q', 'r'));
        assertFails(backup("1.zip"), TALLIES + " is damaged", "1.zip.incomplete");
        Files.delete(archive.resolve(TALLIES));
        assertFails(backup("1.zip"), TALLIES + " is missing");
        assertThat(folder.resolve("1.zip")).doesNotExist();
        assertFails(Run.ropetwin("backup", "--check", folder.resolve("1.zip.incomplete")), TALLIES);
        assertFails(restore("1.zip.incomplete"), TALLIES + " is missing");
        assertThat(target.resolve("archive/" + SAMPLES)).hasContent("abc");
        assertThat(target.resolve("kafka/0.log")).hasContent("log");
    }

    @Test
    void anEarlierCopyKeepsTheBackupWholeWhenTheServiceLosesAFile() throws IOException {
        backup("1.zip").json();
        Files.delete(archive.resolve(SAMPLES));
        Run run = backup("2.zip");
        assertThat(run.json().path("archiveFiles").asInt()).isOne();
        assertThat(run.err()).contains(SAMPLES + " is missing", "Put it back");
    }

    @Test
    void anArchiveWithoutItsMarkerIsNotWhole() throws IOException {
        Files.delete(archive.resolve("ropetwin-archive"));
        assertFails(backup("1.zip"), "ropetwin-archive is missing");
    }

    @Test
    void aDamagedCopyIsFoundAndNeverRestored() throws IOException {
        backup("1.zip").json();
        write(copies.resolve(SAMPLES), "abd");
        assertFails(Run.ropetwin("backup", "--check", folder.resolve("1.zip")), SAMPLES + " is damaged");
        assertFails(restore("1.zip"), SAMPLES + " is damaged");
        assertThat(target.resolve("archive/" + SAMPLES)).doesNotExist();
    }

    @Test
    void followsAnArchiveThatIsElsewhere() throws IOException {
        Path before = Files.move(archive, folder.resolve("before"));
        note(new BackupSource(1, false, before.toString(), false, 0));
        backup("1.zip").json();
        assertThat(restore("1.zip").err()).contains("not in " + before);
        assertThat(target.resolve("archive/" + SAMPLES)).hasContent("abc");
        Path config = write(folder.resolve("ropetwin.yaml"), "archive: {folder: '" + folder.resolve("after") + "'}");
        Run.ropetwin(
                        "restore",
                        folder.resolve("1.zip"),
                        "--data",
                        folder.resolve("other"),
                        "--config",
                        config,
                        "--json")
                .json();
        assertThat(folder.resolve("after/" + SAMPLES)).hasContent("abc");
        assertThat(folder.resolve("other/archive")).doesNotExist();
        write(folder.resolve("after/ropetwin-archive"), "another marker");
        assertThat(Run.ropetwin(
                                "restore",
                                folder.resolve("1.zip"),
                                "--data",
                                folder.resolve("third"),
                                "--config",
                                config)
                        .err())
                .contains("another fleet's archive");
    }

    @Test
    void saysThatABucketIsNotCopiedAndRefusesACluster() throws IOException {
        note(new BackupSource(1, false, null, true, 0));
        assertThat(backup("1.zip").json().path("warnings").toString()).contains("S3");
        note(new BackupSource(1, true, null, true, 0));
        Run run = backup("2.zip");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("On a cluster", "docs/backup.md");
    }

    @Test
    void leavesTheRunningServiceItsRoom() throws IOException {
        note(new BackupSource(1, false, null, false, folder.toFile().getTotalSpace()));
        Cut cut = new Cut("2020-01-01T00:00:00Z", true, Map.of("format", 5L));
        assertThatThrownBy(() -> new BackupWriter(folder.resolve("1.zip"), "1").write(data, data, cut, null))
                .hasMessageContaining("too little room");
        assertThat(folder.toFile().list()).containsExactly("data");
    }

    /** The segment is one that Kafka wrote. */
    @Test
    void namesASegmentThatRottedInTheDataFolder() throws IOException {
        String name = "kafka/ropetwin-events-0/00000000000000000000.log";
        Run.ropetwin(
                        "restore",
                        Outside.root().resolve("cli/src/test/fixtures/format-2.zip"),
                        "--data",
                        target,
                        "--json")
                .json();
        byte[] segment = Files.readAllBytes(target.resolve(name));
        Cut cut = new Cut("2020-01-01T00:00:00Z", true, Map.of(name, (long) segment.length));
        BackupWriter writer = new BackupWriter(folder.resolve("1.zip"), "1");
        segment[segment.length - 1] ^= 1;
        Files.write(target.resolve(name), segment);
        assertThat(writer.write(target, target, cut, BackupManifest.after(cut, target))
                        .faults())
                .singleElement()
                .asString()
                .contains(name + " was damaged");
        segment[segment.length - 1] ^= 1;
        Files.write(target.resolve(name), segment);
        assertThat(writer.write(target, target, cut, BackupManifest.after(cut, target))
                        .faults())
                .isEmpty();
    }

    private void note(BackupSource source) throws IOException {
        Files.write(data.resolve(BackupSource.NAME), Json.bytes(source));
    }
}
