package org.ropetwin.cli.serve;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.ropetwin.cli.backup.copy.BackupManifest;
import org.ropetwin.cli.backup.copy.BackupResult;
import org.ropetwin.cli.backup.copy.BackupSchedule;
import org.ropetwin.cli.backup.copy.BackupSettings;
import org.ropetwin.cli.backup.copy.BackupSource;
import org.ropetwin.cli.backup.copy.BackupWriter;
import org.ropetwin.cli.backup.copy.Cut;
import org.ropetwin.cli.backup.copy.CutDesk;
import org.ropetwin.cli.backup.copy.StreamedBackups;
import org.ropetwin.core.Json;
import org.ropetwin.core.fleet.Trouble;
import org.ropetwin.dashboard.BackupDownloads;

/** The running service's part in backups: it answers the command, and keeps the schedule if there is one. */
final class ServiceBackups implements AutoCloseable {
    final BackupDownloads downloads;
    private final Path data;
    private final Path scheduledCut;
    private final Cut.Taker taker;
    private final CutDesk desk;
    private final @Nullable BackupSchedule schedule;

    ServiceBackups(DataFolder folder, Cut.Taker taker, @Nullable BackupSettings settings) throws IOException {
        data = folder.root();
        this.taker = taker;
        desk = new CutDesk(data, taker);
        scheduledCut = desk.folder().resolve("scheduled");
        Utils.delete(scheduledCut.toFile());
        downloads = new StreamedBackups(data, desk.folder().resolve("downloads"), taker);
        schedule = settings == null
                ? null
                : new BackupSchedule(settings, folder.instance(), this::make, Clock.systemUTC());
    }

    /** At each start, on a cluster too. */
    static void note(DataFolder folder, BackupSource source) throws IOException {
        folder.write(BackupSource.NAME, new String(Json.bytes(source), StandardCharsets.UTF_8));
    }

    void start(MeterRegistry meters) {
        desk.start();
        if (schedule != null) {
            Gauge.builder("ropetwin.backup.newest.timestamp.seconds", schedule::newestSeconds)
                    .register(meters);
            schedule.start();
        }
    }

    private BackupResult make(BackupWriter writer) throws IOException {
        try {
            Cut cut = taker.take(Files.createDirectories(scheduledCut));
            return writer.write(data, scheduledCut, cut, BackupManifest.after(cut, data));
        } finally {
            Utils.delete(scheduledCut.toFile());
        }
    }

    List<Trouble> troubles() {
        return schedule == null ? List.of() : schedule.troubles();
    }

    @Override
    public void close() {
        desk.close();
        if (schedule != null) {
            schedule.close();
        }
    }
}
