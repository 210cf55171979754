package org.ropetwin.cli.backup.copy;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Sha256;
import org.ropetwin.core.fleet.Trouble;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Backs up whenever the newest backup in the folder is old enough. The names there are its only memory, so a restart changes nothing. */
public final class BackupSchedule implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BackupSchedule.class);
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Duration RETRY = Duration.ofMinutes(10);
    private static final Duration LEAST_GRACE = Duration.ofHours(1);

    public interface Maker {
        BackupResult make(BackupWriter writer) throws IOException;
    }

    private record Made(Path file, Instant time, boolean whole) {}

    private final BackupSettings settings;
    private final String prefix;
    private final Maker maker;
    private final Clock clock;
    private final Instant started;
    private final Thread thread = new Thread(this::run, "ropetwin-backup");
    private Instant nextLook = Instant.MIN;
    private Instant lastLook = Instant.MIN;
    private volatile @Nullable Instant newestWhole;
    private volatile @Nullable String failure;

    /** {@code instance} tells this service's backups from those of others in the folder. */
    public BackupSchedule(BackupSettings settings, String instance, Maker maker, Clock clock) {
        this.settings = settings;
        this.maker = maker;
        this.clock = clock;
        prefix = "ropetwin-" + Sha256.ofText(instance).substring(0, 8) + "-";
        started = clock.instant();
    }

    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        while (!thread.isInterrupted()) {
            look();
            LockSupport.parkNanos(500_000_000);
        }
    }

    void look() {
        Instant now = clock.instant();
        if (now.isBefore(nextLook) && !now.isBefore(lastLook)) {
            return;
        }
        lastLook = now;
        try {
            List<Made> made = list(now);
            if (made.isEmpty() || !now.isBefore(made.get(0).time().plus(settings.every()))) {
                make(now);
                made = list(now);
                // Only now, so that nothing is given up for a backup that then fails.
                for (boolean whole : List.of(true, false)) {
                    for (Made old : made.stream()
                            .filter(one -> one.whole() == whole)
                            .skip(settings.keep())
                            .toList()) {
                        Files.deleteIfExists(old.file());
                    }
                }
            }
            failure = made.get(0).whole() ? null : "The latest backup is incomplete: files were missing or damaged.";
            nextLook = made.get(0).time().plus(settings.every());
        } catch (IOException | RuntimeException e) {
            if (!thread.isInterrupted()) {
                LOG.error("The backup to {} failed: {}", settings.folder(), e.toString());
                failure = "The scheduled backup failed, and will be tried again.";
                nextLook = clock.instant().plus(Collections.min(List.of(RETRY, settings.every())));
            }
        }
    }

    private void make(Instant now) throws IOException {
        BackupResult result =
                maker.make(new BackupWriter(settings.folder().resolve(prefix + STAMP.format(now) + ".zip"), prefix));
        result.warnings().forEach(warning -> LOG.warn("{}", warning));
        result.faults().forEach(fault -> LOG.error("{} is incomplete: {}", result.archive(), fault));
        if (result.faults().isEmpty()) {
            LOG.info("Backed up to {}", result.archive());
        }
    }

    /** Newest first. One from the future, made while the clock was wrong, must not put the next one off. */
    private List<Made> list(Instant now) throws IOException {
        if (!Files.isDirectory(settings.folder())) {
            // Not its parents, whose absence may mean that a disk is not mounted.
            if (!Files.isDirectory(Drafts.folderOf(settings.folder()))) {
                throw new IOException("Its parent does not exist. Mount or make that, or change backup.folder");
            }
            Files.createDirectory(settings.folder());
        }
        Pattern own =
                Pattern.compile(prefix + "(\\d{8}T\\d{6}Z)\\.zip(" + Pattern.quote(BackupWriter.INCOMPLETE) + ")?");
        List<Made> made = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(settings.folder())) {
            for (Path file : files) {
                Matcher name = own.matcher(file.getFileName().toString());
                if (name.matches()) {
                    made.add(new Made(file, STAMP.parse(name.group(1), Instant::from), name.group(2) == null));
                }
            }
        }
        made.removeIf(one -> one.time().isAfter(now));
        made.sort(Comparator.comparing(Made::time).reversed());
        newestWhole =
                made.stream().filter(Made::whole).map(Made::time).findFirst().orElse(null);
        return made;
    }

    /** When the newest whole backup began, in Unix time, or 0 if there is none. */
    public long newestSeconds() {
        Instant newest = newestWhole;
        return newest == null ? 0 : newest.getEpochSecond();
    }

    /** Touches no disk, since the backups' disk may hang. */
    public List<Trouble> troubles() {
        Instant newest = newestWhole;
        Instant due = newest == null ? started : newest.plus(settings.every());
        Duration grace = Collections.max(List.of(LEAST_GRACE, settings.every().dividedBy(2)));
        String problem = failure;
        if (problem == null && clock.instant().isAfter(due.plus(grace))) {
            problem = "The scheduled backup is overdue.";
        }
        return problem == null
                ? List.of()
                : List.of(new Trouble(
                        Trouble.Kind.BACKUP_FAILED,
                        problem + (newest == null ? "" : " The last whole one is from " + newest + ".")
                                + " Readings and alerts go on. See the service's log."));
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(5_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
