package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.ropetwin.cli.Served;
import org.ropetwin.core.Json;

/** The default service, killed again and again under load. The full run is {@code -Dropetwin.kills=300}. */
class EmbeddedFaultsIT {
    private static final int KILLS = Integer.getInteger("ropetwin.kills", 2);

    /** So many kills lie between two checks, each of which also restores a backup. */
    private static final int CHECK_EVERY = Integer.getInteger("ropetwin.checkEvery", 30);

    /** Kills take these in turn. */
    private enum Moment {
        DURING_A_NOTIFICATION,
        DURING_A_BACKUP,
        DURING_ARCHIVING,
        DURING_RECOVERY,
        AT_RANDOM
    }

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private FaultRun run;
    private Served service;
    private BackupsUnderFire backups;
    private ArchiveUnderFire archive;
    private Duration firstStart;

    @AfterEach
    void stop() {
        run.close();
        service.close();
    }

    @Test
    void losesNothingAndCountsNothingTwice() throws IOException {
        startAll();
        for (int kill = 0; kill < KILLS; kill++) {
            if (kill > 0 && kill % CHECK_EVERY == 0) {
                checkOnTheWay();
            }
            Moment moment = Moment.values()[kill % Moment.values().length];
            strike(moment, kill);
            run.note("a kill " + moment.name().toLowerCase(Locale.ROOT).replace('_', ' '));
            launch();
        }
        awaitLoad();
        run.pause();
        run.checkAll(service);
        AlertsTopic.check(AlertsTopic.embeddedClient(service), service);
        String archived = archive.check();
        assertThat(service.get("/troubles").json().path("troubles")).isEmpty();
        backups.overHttp(service);
        service.kill();
        // A short run has time only for those that were made under load.
        backups.restoreNext(KILLS > 2 ? 3 : 2);
        run.printCounts(archived, backups.counts(service));
    }

    private void startAll() throws IOException {
        run = new FaultRun(folder, KILLS);
        backups = new BackupsUnderFire(folder, run);
        Path config = Files.write(folder.resolve("ropetwin.json"), Json.bytes(Map.of("notify", run.targets())));
        service = backups.schedule(ArchivedSamples.atOnce(new Served(folder, "--config", config)));
        archive = new ArchiveUnderFire(service.data().resolve("archive"), folder.resolve("archived.csv"), run);
        Instant launched = Instant.now();
        service.start();
        firstStart = Duration.between(launched, Instant.now());
        for (String asset : List.of("rope-1", "rope-4")) {
            run.addRope(asset, List.of(service), 3).stream("ropetwin/v1", false, service.mqttUrl());
        }
    }

    private void strike(Moment moment, int kill) throws IOException {
        if (moment != Moment.DURING_RECOVERY) {
            awaitLoad();
            run.breakWiresIfDue();
        }
        switch (moment) {
            case DURING_A_NOTIFICATION -> run.duringANotification(service::kill);
            case DURING_A_BACKUP -> {
                if (kill % 15 == 1) {
                    backups.byCommand(service);
                }
                backups.awaitScheduled(service);
            }
            case DURING_ARCHIVING -> archive.awaitWriting();
            case DURING_RECOVERY -> {
                // Until then it only loads classes.
                LockSupport.parkNanos(firstStart.toNanos() / 3);
                run.waitUpTo(firstStart.toMillis() * 2 / 3);
            }
            case AT_RANDOM -> run.waitUpTo(400);
        }
        service.kill();
    }

    private void launch() throws IOException {
        backups.keepScheduled();
        service.launch();
        backups.checkKept();
    }

    private void awaitLoad() {
        service.awaitReady();
        FaultRun.awaitProgress(run.ropes);
    }

    private void checkOnTheWay() throws IOException {
        awaitLoad();
        run.pause();
        run.checkOnTheWay(service);
        // It would take half the machine from the restored one, with a backup each second.
        service.kill();
        backups.restoreNext(1);
        launch();
        run.resume();
    }
}
