package org.ropetwin.cli.serve;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fleet.Trouble;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the log and the notification targets once when a trouble begins, and once when it is over. */
final class TroubleNotices implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TroubleNotices.class);
    private static final long LOOK_MILLIS = 5_000;
    static final int LOOKS_TO_BEGIN = 3;

    /** A minute, so that a trouble that comes and goes is one occasion. */
    static final int LOOKS_TO_END = 12;

    private static final class Occasion {
        private int looksAgainst;
        private @Nullable Instant since;
    }

    private final Supplier<List<Trouble>> troubles;
    private final BiConsumer<String, String> tell;
    private final Clock clock;
    private final Map<Trouble.Kind, Occasion> occasions = new EnumMap<>(Trouble.Kind.class);

    private final Timer timer = new Timer("ropetwin-troubles", true);

    /** {@code tell} takes a word for the occasion, and a message. */
    TroubleNotices(Supplier<List<Trouble>> troubles, BiConsumer<String, String> tell, Clock clock) {
        this.troubles = troubles;
        this.tell = tell;
        this.clock = clock;
    }

    void start() {
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        try {
                            look();
                        } catch (RuntimeException e) {
                            LOG.warn("The service's health could not be looked at", e);
                        }
                    }
                },
                LOOK_MILLIS,
                LOOK_MILLIS);
    }

    void look() {
        Map<Trouble.Kind, String> present = new EnumMap<>(Trouble.Kind.class);
        troubles.get().forEach(trouble -> present.put(trouble.kind(), trouble.message()));
        for (Trouble.Kind kind : Trouble.Kind.values()) {
            follow(kind, present.get(kind));
        }
    }

    private void follow(Trouble.Kind kind, @Nullable String message) {
        Occasion occasion = occasions.computeIfAbsent(kind, unused -> new Occasion());
        Instant since = occasion.since;
        occasion.looksAgainst = (message == null) == (since == null) ? 0 : occasion.looksAgainst + 1;
        if (message != null && occasion.looksAgainst >= LOOKS_TO_BEGIN) {

            Instant now = clock.instant().truncatedTo(ChronoUnit.MINUTES);
            occasion.since = now;
            occasion.looksAgainst = 0;
            LOG.error("{}", message);
            tell.accept(kind.word() + "-began", message + " Found at " + now + ".");
        } else if (since != null && occasion.looksAgainst >= LOOKS_TO_END) {
            occasion.since = null;
            occasion.looksAgainst = 0;
            String over = over(kind) + " The trouble that was found at " + since + " is over.";
            LOG.info("{}", over);
            tell.accept(kind.word() + "-ended", over);
        }
    }

    private static String over(Trouble.Kind kind) {
        return switch (kind) {
            case ARCHIVE_AWAY -> "The archive can be used again.";
            case KAFKA_AWAY -> "Kafka answers again.";
            case READINGS_HELD -> "The disk has room for readings again.";
            case TWINS_STALLED -> "The twins are moving again.";
            case TWINS_FAILED -> "No twin is failing any more.";
            case BACKUP_FAILED -> "A whole backup has been made.";
        };
    }

    @Override
    public void close() {
        timer.cancel();
    }
}
