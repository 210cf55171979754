package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;

/**
 * The default service, killed again and again under load and in the middle of backups and archiving. The full run is
 * {@code -Dropetwin.kills=300}, which also starts a service on every backup.
 */
class EmbeddedFaultsIT {
    private static final int KILLS = Integer.getInteger("ropetwin.kills", 2);
    private static final int RESTORES = Integer.getInteger("ropetwin.restores", KILLS > 2 ? Integer.MAX_VALUE : 2);

    @Test
    void losesNothingAndCountsNothingTwice(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
        Random random = new Random(Long.getLong("ropetwin.seed", 7));
        BackupsUnderFire backups = new BackupsUnderFire(folder, random);
        try (Served service = backups.schedule(ArchivedSamples.atOnce(new Served(folder)))
                        .start();
                KnownHistory first = new KnownHistory(folder, "rope-1", service);
                KnownHistory second = new KnownHistory(folder, "rope-4", service)) {
            List<KnownHistory> ropes = List.of(first, second);
            ropes.forEach(rope -> rope.stream("ropetwin/v1", false, service.mqttUrl()));
            for (int kill = 1; kill <= KILLS; kill++) {
                if (kill % 5 == 0) {
                    // Again, in the middle of its recovery from the kill before.
                    service.kill();
                    service.launch();
                    LockSupport.parkNanos(
                            Duration.ofMillis(2_000 + random.nextInt(5_000)).toNanos());
                    service.kill();
                } else {
                    ropes.forEach(KnownHistory::awaitProgress);
                    ropes.forEach(rope -> rope.breakWires(List.of(service)));
                    if (kill % 2 == 0) {
                        backups.byCommand(service);
                        backups.awaitScheduled(service);
                    } else {
                        LockSupport.parkNanos(
                                Duration.ofMillis(random.nextInt(400)).toNanos());
                    }
                    service.kill();
                    backups.checkScheduled();
                }
                service.start();
            }
            ropes.forEach(KnownHistory::awaitProgress);
            ropes.forEach(KnownHistory::finish);
            for (KnownHistory rope : ropes) {
                rope.verify(service);
                rope.verifyArchive(service.data().resolve("archive"));
                await().atMost(Served.PATIENCE)
                        .untilAsserted(() ->
                                rope.verifyAlerts(AlertsTopic.read(AlertsTopic.embeddedClient(service)), service));
            }
            assertThat(service.get("/refused").json().path("total").asInt()).isZero();
            assertThat(service.get("/troubles").json().path("troubles")).isEmpty();
            backups.overHttp(service);
            service.kill();
            int restored = backups.restore(RESTORES, ropes);
            System.out.println(KILLS + " kills, " + (first.samples() + second.samples())
                    + " samples acknowledged and counted once, " + restored + " backups restored");
        }
    }
}
