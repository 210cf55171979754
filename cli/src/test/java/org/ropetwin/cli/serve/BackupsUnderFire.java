package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.ropetwin.cli.Run;
import org.ropetwin.cli.Served;

/** Backups of a service that is being killed, and of commands that are. Whatever has a backup's name must be whole. */
final class BackupsUnderFire {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssX", Locale.ROOT);

    private static final String ARCHIVE_FILES = "ropetwin-archive-files";

    private enum Way {
        SCHEDULE,
        COMMAND,
        HTTP
    }

    private record Made(Path file, Instant began) {}

    private final Path folder;
    private final Path scheduled;
    private final FaultRun run;

    /** Only the newest of each way is kept, since each is a full copy. */
    private final Map<Way, Made> newest = new EnumMap<>(Way.class);

    private final List<Path> unchecked = new ArrayList<>();
    private final Set<String> drafts = new HashSet<>();
    private long writingMillis = 40;
    private int aimedAt;
    private int madeOnRequest;
    private int checked;
    private int cutShort;
    private int restored;

    BackupsUnderFire(Path folder, FaultRun run) {
        this.folder = folder;
        this.run = run;
        scheduled = folder.resolve("scheduled");
    }

    Served schedule(Served service) {
        return service.environment("ROPETWIN_BACKUP_FOLDER", scheduled.toString())
                .environment("ROPETWIN_BACKUP_EVERY", "1 s")
                .environment("ROPETWIN_BACKUP_KEEP", "1");
    }

    /** Kills one command while it writes, and lets another finish. */
    void byCommand(Served service) throws IOException {
        Path place = Files.createDirectories(folder.resolve("command"));
        Path file = place.resolve("backup.zip");
        Files.deleteIfExists(file);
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
            awaitWriting(() -> Stream.of(place.toFile().list()).anyMatch(name -> !name.equals(ARCHIVE_FILES)));
        } finally {
            process.destroyForcibly().onExit().join();
        }
        if (!Files.exists(file)) {
            cutShort++;
            began = Instant.now();
            Run.ropetwin("backup", file, "--data", service.data(), "--json").json();
        }
        assertThat(place.toFile().list()).contains("backup.zip").isSubsetOf("backup.zip", ARCHIVE_FILES);
        keepRequested(Way.COMMAND, new Made(file, began));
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
        keepRequested(Way.HTTP, new Made(file, began));
        assertThat(service.get("/backup/archive?name=../kafka-client.properties")
                        .status())
                .isEqualTo(404);
    }

    private void keepRequested(Way way, Made backup) {
        madeOnRequest++;
        newest.put(way, backup);
        check(backup.file());
    }

    /** Returns in the middle of a scheduled backup. It times the one before, so that kills fall all through a long one. */
    void awaitScheduled(Served service) {
        Path cut = service.data().resolve("cuts/scheduled");
        // The first is small.
        if (aimedAt++ > 0) {
            awaitClosely(() -> !Files.exists(cut));
            Instant began = awaitClosely(() -> Files.exists(cut));
            writingMillis = Duration.between(began, awaitClosely(() -> !Files.exists(cut)))
                            .toMillis()
                    + 1;
        }
        awaitClosely(() -> !Files.exists(cut));
        awaitWriting(() -> Files.exists(cut));
    }

    private void awaitWriting(Callable<Boolean> begun) {
        awaitClosely(begun);
        run.waitUpTo(writingMillis);
    }

    private static Instant awaitClosely(Callable<Boolean> condition) {
        await().atMost(Served.PATIENCE).pollInterval(Duration.ofMillis(2)).until(condition);
        return Instant.now();
    }

    /** Call while the service is dead. It saves the backups that are new from the schedule, which would delete them. */
    void keepScheduled() throws IOException {
        Path kept = folder.resolve("kept");
        if (!Files.exists(kept)) {
            Files.createSymbolicLink(
                    Files.createDirectory(kept).resolve(ARCHIVE_FILES), scheduled.resolve(ARCHIVE_FILES));
        }
        List<String> names = new ArrayList<>();
        for (String name : scheduled.toFile().list()) {
            if (name.endsWith(".partial")) {
                cutShort += drafts.add(name) ? 1 : 0;
            } else if (!name.equals(ARCHIVE_FILES)) {
                names.add(name);
            }
        }
        // Two, if it died before it could delete the older.
        assertThat(names).hasSizeBetween(1, 2).allMatch(name -> name.matches("ropetwin-\\w{8}-\\w{16}\\.zip"));
        Collections.sort(names);
        for (String name : names) {
            Instant began = STAMP.parse(name.substring(18, 34), Instant::from);
            Made last = newest.get(Way.SCHEDULE);
            if (last == null || began.isAfter(last.began())) {
                Path link = Files.createLink(kept.resolve(name), scheduled.resolve(name));
                newest.put(Way.SCHEDULE, new Made(link, began));
                unchecked.add(link);
            }
        }
    }

    /** Reads those that were saved, which can be done while the service starts. */
    void checkKept() throws IOException {
        unchecked.forEach(this::check);
        unchecked.clear();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve("kept"), "*.zip")) {
            for (Path file : files) {
                if (!file.equals(newest.get(Way.SCHEDULE).file())) {
                    Files.delete(file);
                }
            }
        }
    }

    private void check(Path backup) {
        Run.ropetwin("backup", "--check", backup, "--json").json();
        checked++;
    }

    /** Starts a service on each of so many backups, and checks it. The newest of each way take turns. */
    void restoreNext(int count) throws IOException {
        List<Made> choice = List.copyOf(newest.values());
        for (int left = Math.min(count, choice.size()); left > 0; left--) {
            Made backup = choice.get(restored % choice.size());
            Path place = Files.createTempDirectory(folder, "restored");
            try (Served copy = new Served(place)) {
                Run.ropetwin("restore", backup.file(), "--data", copy.data(), "--json")
                        .json();
                run.checkRestored(copy.start(), backup.began());
                AlertsTopic.check(AlertsTopic.embeddedClient(copy), copy);
                assertThat(copy.log()).doesNotContain("ERROR");
            }
            Utils.delete(place.toFile());
            restored++;
            System.out.println("Restored " + folder.relativize(backup.file()) + ": all is well");
        }
    }

    String counts(Served service) {
        long onSchedule = service.log()
                .lines()
                .filter(line -> line.contains("Backed up to"))
                .count();
        return "backups: %d made, %d cut short, %d read back, %d restored"
                .formatted(onSchedule + madeOnRequest, cutShort, checked, restored);
    }
}
