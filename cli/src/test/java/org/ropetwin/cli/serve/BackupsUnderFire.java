package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;

/** Backups of a service that is being killed, and of commands that are. Whatever has a backup's name must be whole. */
final class BackupsUnderFire {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssX", Locale.ROOT);

    private static final String ARCHIVE_FILES = "ropetwin-archive-files";

    private record Made(Path file, Instant began) {}

    private final Path folder;
    private final Path scheduled;
    private final Random random;
    private final List<Made> made = new ArrayList<>();

    BackupsUnderFire(Path folder, Random random) {
        this.folder = folder;
        this.random = random;
        scheduled = folder.resolve("scheduled");
    }

    Served schedule(Served service) {
        return service.environment("ROPETWIN_BACKUP_FOLDER", scheduled.toString())
                .environment("ROPETWIN_BACKUP_EVERY", "1 s")
                .environment("ROPETWIN_BACKUP_KEEP", "1");
    }

    /** Kills one command while it writes, and lets another finish. */
    void byCommand(Served service) throws IOException {
        Path place = Files.createTempDirectory(folder, "command");
        Path file = place.resolve("backup.zip");
        List<String> command = Served.java();
        command.addAll(List.of(
                "-jar",
                Served.jar().toString(),
                "backup",
                file.toString(),
                "--data",
                service.data().toString()));
        Instant began = Instant.now();
        Process process = new ProcessBuilder(command).start();
        try {
            awaitWriting(() -> place.toFile().list().length > 0);
        } finally {
            process.destroyForcibly().onExit().join();
        }
        if (!Files.exists(file)) {
            began = Instant.now();
            Run.ropetwin("backup", file, "--data", service.data(), "--json").json();
        }
        assertThat(place.toFile().list()).contains("backup.zip").isSubsetOf("backup.zip", ARCHIVE_FILES);
        keep(new Made(file, began));
        await().atMost(Served.PATIENCE)
                .untilAsserted(
                        () -> assertThat(service.data().resolve("cuts").toFile().list())
                                .isSubsetOf("scheduled"));
    }

    void overHttp(Served service) throws IOException {
        Path file = Files.createTempDirectory(folder, "remote").resolve("backup.zip");
        service.send("HEAD", "/api/v1/backup", Served.TOKEN, null).json();
        assertThat(service.data().resolve("cuts/downloads").toFile().list()).isNullOrEmpty();
        Instant began = Instant.now();
        Run.ropetwin("backup", file, "--to", service.url(), "--token", Served.TOKEN, "--json")
                .json();
        assertThat(file.resolveSibling(ARCHIVE_FILES)).isDirectoryRecursivelyContaining("glob:**.parquet");
        keep(new Made(file, began));
        // So that a short run restores those that were made under load.
        Collections.rotate(made, 1);
        assertThat(service.get("/backup/archive?name=../kafka-client.properties")
                        .status())
                .isEqualTo(404);
    }

    /** Returns in the middle of a scheduled backup. */
    void awaitScheduled(Served service) {
        Path cut = service.data().resolve("cuts/scheduled");
        await().atMost(Served.PATIENCE).pollInterval(Duration.ofMillis(5)).until(() -> !Files.exists(cut));
        awaitWriting(() -> Files.exists(cut));
    }

    /** Call while the service is dead. */
    void checkScheduled() throws IOException {
        List<String> names = Stream.of(scheduled.toFile().list())
                .filter(name -> !name.endsWith(".partial") && !name.equals(ARCHIVE_FILES))
                .toList();
        // Two, if it died before it could delete the older.
        assertThat(names).hasSizeBetween(1, 2).allMatch(name -> name.matches("ropetwin-\\w{8}-\\w{16}\\.zip"));
        for (String name : names) {
            Path copy = Files.createTempDirectory(folder, "kept").resolve(name);
            Files.createSymbolicLink(copy.resolveSibling(ARCHIVE_FILES), scheduled.resolve(ARCHIVE_FILES));
            keep(new Made(
                    Files.copy(scheduled.resolve(name), copy), STAMP.parse(name.substring(18, 34), Instant::from)));
        }
    }

    private void awaitWriting(Callable<Boolean> begun) {
        await().atMost(Served.PATIENCE).pollInterval(Duration.ofMillis(2)).until(begun);
        LockSupport.parkNanos(Duration.ofMillis(random.nextInt(120)).toNanos());
    }

    private void keep(Made backup) {
        Run.ropetwin("backup", "--check", backup.file(), "--json").json();
        made.add(backup);
    }

    /** Starts a service on each of the newest backups, and gives how many those were. */
    int restore(int most, List<KnownHistory> ropes) throws IOException {
        List<Made> chosen = made.subList(Math.max(0, made.size() - most), made.size());
        for (Made backup : chosen) {
            Path place = Files.createTempDirectory(folder, "restored");
            try (Served copy = new Served(place)) {
                Run.ropetwin("restore", backup.file(), "--data", copy.data(), "--json")
                        .json();
                copy.start();
                for (KnownHistory rope : ropes) {
                    rope.verifyRestored(copy, backup.began());
                }
                assertThat(copy.get("/refused").json().path("total").asInt()).isZero();
                assertThat(copy.log()).doesNotContain("ERROR");
            }
            Utils.delete(place.toFile());
        }
        return chosen.size();
    }
}
