package org.ropetwin.cli.serve;

import static org.awaitility.Awaitility.await;

import java.util.List;
import org.ropetwin.cli.Served;

/** For tests of a service that cannot wait a week for its samples to be archived. */
final class ArchivedSamples {
    private ArchivedSamples() {}

    /** With files of a few chunks, so that tallies move too. */
    static Served atOnce(Served service) {
        return service.environment("ROPETWIN_ARCHIVE_AFTER", "0")
                .program(List.of(
                        "-Dropetwin.test.file-records=8", "-jar", Served.jar().toString()));
    }

    /** Until it has moved so many since it started, and has ended that round. */
    static void awaitMoved(Served service, long samples) {
        await().atMost(Served.PATIENCE)
                .until(() -> metric(service, "ropetwin_archive_samples_total") >= samples
                        && metric(service, "ropetwin_archive_twins_moving") == 0);
    }

    private static double metric(Served service, String name) {
        return service.send("GET", "/metrics", Served.TOKEN, null)
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .sum();
    }
}
