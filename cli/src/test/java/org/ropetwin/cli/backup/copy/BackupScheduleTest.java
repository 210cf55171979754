package org.ropetwin.cli.backup.copy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupScheduleTest {
    @TempDir
    Path folder;

    private Instant now = Instant.parse("2030-01-01T03:00:00Z");
    private boolean failing;

    private BackupSchedule start(String instance) {
        InstantSource time = () -> now;
        return new BackupSchedule(
                new BackupSettings(folder.resolve("backups"), Duration.ofDays(1), 2),
                instance,
                writer -> {
                    Path data = folder.resolve("data");
                    Cut cut = new Cut(now.toString(), false, failing ? Map.of("absent", 1L) : Map.of());
                    return writer.write(Files.createDirectories(data), data, cut, BackupManifest.after(cut, data));
                },
                time.withZone(ZoneOffset.UTC));
    }

    private void after(int hours, BackupSchedule schedule) {
        now = now.plus(Duration.ofHours(hours));
        schedule.look();
    }

    private List<String> made() {
        return Stream.of(folder.resolve("backups").toFile().list())
                .map(name -> name.replaceAll("ropetwin-\\w{8}-2030|0000Z.zip", ""))
                .sorted()
                .toList();
    }

    @Test
    void restartsNeitherSkipNorMultiplyAndTheOldestGoes() {
        after(0, start("a"));
        after(23, start("a"));
        assertThat(made()).containsExactly("0101T03");
        after(1, start("a"));
        assertThat(made()).containsExactly("0101T03", "0102T03");
        BackupSchedule afterALongStop = start("a");
        after(100, afterALongStop);
        after(1, afterALongStop);
        assertThat(made()).containsExactly("0102T03", "0106T07");
        assertThat(afterALongStop.troubles()).isEmpty();
    }

    @Test
    void leavesOtherServicesBackupsAloneAndIsNotPutOffByAWrongClock() {
        after(0, start("b"));
        BackupSchedule schedule = start("a");
        after(240, schedule);
        after(-239, schedule);
        after(24, schedule);
        assertThat(made()).containsExactly("0101T03", "0101T04", "0102T04", "0111T03");
    }

    @Test
    void aFailureIsATroubleCostsNoBackupAndIsTriedAgain() {
        BackupSchedule schedule = start("a");
        after(0, schedule);
        after(24, schedule);
        failing = true;
        after(24, schedule);
        assertThat(schedule.troubles())
                .singleElement()
                .satisfies(trouble -> assertThat(trouble.message())
                        .contains("failed", "2030-01-02T03:00:00Z")
                        .doesNotContain(folder.toString()));
        assertThat(made()).containsExactly("0101T03", "0102T03");
        failing = false;
        after(1, schedule);
        assertThat(schedule.troubles()).isEmpty();
        assertThat(made()).containsExactly("0102T03", "0103T04");
    }

    @Test
    void incompleteBackupsAreATroubleAndPushOutNoWholeOne() throws IOException {
        after(0, start("a"));
        Files.writeString(folder.resolve("data/archive-seen"), "samples/r/T/2020-01/1_" + "0".repeat(32) + ".parquet");
        for (int day = 0; day < 3; day++) {
            after(24, start("a"));
        }
        BackupSchedule restarted = start("a");
        after(1, restarted);
        assertThat(restarted.troubles()).singleElement().asString().contains("incomplete");
        assertThat(made()).containsExactly("0101T03", "0103T03.incomplete", "0104T03.incomplete", ArchiveCopies.FOLDER);
    }

    @Test
    void aBackupThatHangsBecomesOverdue() {
        BackupSchedule schedule = start("a");
        after(0, schedule);
        now = now.plus(Duration.ofHours(35));
        assertThat(schedule.troubles()).isEmpty();
        now = now.plus(Duration.ofHours(2));
        assertThat(schedule.troubles()).singleElement().asString().contains("overdue");
    }
}
