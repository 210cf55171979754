package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.checker.SampleComparison;
import org.ropetwin.cli.checker.Sent;
import org.ropetwin.cli.checker.Stay;
import org.ropetwin.testing.DuckDb;

/** The archive of a service that is being killed. {@code scratch} is a file that the checks may write. */
record ArchiveUnderFire(Path archive, Path scratch, FaultRun run) {
    /** The newest five chunks stay in the store. */
    private static final int NOT_DUE = 5 * 4_096 + Stay.BLOCK;

    /** Returns after a file of samples has been written, and about when its twin lets go of them. */
    void awaitWriting() {
        long since = System.currentTimeMillis();
        await("a new file in the archive")
                .atMost(Served.PATIENCE)
                .pollInterval(Duration.ofMillis(3))
                .ignoreExceptions()
                .until(() -> {
                    // Down to the folders of the months, whose files are many.
                    try (Stream<Path> folders = Files.walk(archive.resolve("samples"), 3)) {
                        return folders.anyMatch(folder -> folder.toFile().lastModified() > since);
                    }
                });
        run.waitUpTo(100);
    }

    /** The files alone hold each sample that is due once, in DuckDB's reading. Gives the line for the counts. */
    String check() {
        for (KnownHistory rope : run.ropes) {
            Sent sent = rope.sent();
            if (sent.samples() > NOT_DUE) {
                await().atMost(Served.PATIENCE.multipliedBy(2))
                        .pollDelay(Duration.ZERO)
                        .ignoreException(IOException.class)
                        .untilAsserted(() -> check(sent));
            }
        }
        return "archive files: " + files("samples") + " of samples, " + files("tallies") + " of tallies, "
                + files("replaced") + " replaced";
    }

    private void check(Sent sent) throws IOException, InterruptedException {
        DuckDb.query(
                "COPY (SELECT epoch_us(time), value FROM '%s/samples/asset=%s/**/*.parquet' ORDER BY time) TO '%s' (HEADER false)"
                        .formatted(archive, sent.asset(), scratch));
        SampleComparison comparison = new SampleComparison(sent, 0);
        try (Stream<String> rows = Files.lines(scratch)) {
            rows.map(row -> row.split(",", -1))
                    .forEach(row -> comparison.take(
                            Instant.EPOCH.plus(Long.parseLong(row[0]), ChronoUnit.MICROS), Double.parseDouble(row[1])));
        }
        assertThat(comparison.end(sent.samples() - NOT_DUE).faults())
                .as("the archive")
                .isEmpty();
    }

    /** A file that moves meanwhile ends the walk, which then starts again. */
    private long files(String kind) {
        Path folder = archive.resolve(kind);
        return await().pollDelay(Duration.ZERO).ignoreExceptions().until(() -> count(folder), count -> true);
    }

    private static long count(Path folder) throws IOException {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            return all.filter(Files::isRegularFile).count();
        }
    }
}
