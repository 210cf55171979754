package org.ropetwin.cli.serve;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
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

    /** A minute, so that a trouble that comes and goes is one occasion, and no two occasions share an id. */
    static final int LOOKS_TO_END = 12;

    private record Pending(String id, String message) {}

    private static final class Occasion {
        private int looksAgainst;
        private @Nullable Instant since;
    }

    private final Supplier<List<Trouble>> troubles;
    private final BiFunction<String, String, CompletableFuture<Void>> post;
    private final Clock clock;
    private final Map<Trouble.Kind, Occasion> occasions = new EnumMap<>(Trouble.Kind.class);
    private final Deque<Pending> unsent = new ArrayDeque<>();
    private final Timer timer = new Timer("ropetwin-troubles", true);
    private @Nullable CompletableFuture<Void> sending;

    /** {@code post} takes an id and a message. What it fails to take is offered again, in order. */
    TroubleNotices(
            Supplier<List<Trouble>> troubles, BiFunction<String, String, CompletableFuture<Void>> post, Clock clock) {
        this.troubles = troubles;
        this.post = post;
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
                            LOG.warn("A notice about the service could not be sent, and will be tried again", e);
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
        sendOldest();
    }

    private void follow(Trouble.Kind kind, @Nullable String message) {
        Occasion occasion = occasions.computeIfAbsent(kind, unused -> new Occasion());
        Instant since = occasion.since;
        occasion.looksAgainst = (message == null) == (since == null) ? 0 : occasion.looksAgainst + 1;
        if (message != null && occasion.looksAgainst >= LOOKS_TO_BEGIN) {
            // To the minute, so that instances which find the same trouble mostly give it the same id.
            Instant now = clock.instant().truncatedTo(ChronoUnit.MINUTES);
            occasion.since = now;
            occasion.looksAgainst = 0;
            LOG.error("{}", message);
            unsent.add(new Pending(kind.word() + "-" + now, message + " Found at " + now + "."));
        } else if (since != null && occasion.looksAgainst >= LOOKS_TO_END) {
            occasion.since = null;
            occasion.looksAgainst = 0;
            String over = over(kind) + " The trouble that was found at " + since + " is over.";
            LOG.info("{}", over);
            unsent.add(new Pending(kind.word() + "-" + since + "-over", over));
        }
    }

    private static String over(Trouble.Kind kind) {
        return switch (kind) {
            case KAFKA_AWAY -> "Kafka answers again.";
            case READINGS_HELD -> "The disk has room for readings again.";
            case TWINS_STALLED -> "The twins are moving again.";
            case TWINS_FAILED -> "No twin is failing any more.";
        };
    }

    private void sendOldest() {
        if (sending != null && sending.isDone()) {
            if (!sending.isCompletedExceptionally()) {
                unsent.remove();
            }
            sending = null;
        }
        Pending oldest = unsent.peek();
        if (sending == null && oldest != null) {
            sending = post.apply(oldest.id(), oldest.message());
        }
    }

    @Override
    public void close() {
        timer.cancel();
    }
}
