package org.ropetwin.dashboard.notify;

import java.io.IOException;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.units.Dimension;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls an address for as long as alerts can flow, so that a monitor elsewhere can raise the alarm when the calls stop. */
public final class Heartbeat implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Heartbeat.class);

    /** The {@code heartbeat} section of the configuration. */
    public static final class Schedule {
        private final Endpoint endpoint;
        private final double everySeconds;

        private Schedule(Endpoint endpoint, double everySeconds) {
            this.endpoint = endpoint;
            this.everySeconds = everySeconds;
        }

        /** Checks the settings, and connects to nothing. */
        public static Schedule read(Fields fields) {
            fields.allow("url", "every");
            double every = fields.optionalPositive("every", Dimension.TIME).orElse(60);
            if (every < 1 || every > Times.seconds(Times.DAY)) {
                throw fields.error("every", "must be from 1 s to 24 h, such as 5 min");
            }
            return new Schedule(new Endpoint(fields, "url", "https://monitor.example.org/ping/ropetwin"), every);
        }
    }

    /** {@code problem} is why the latest beat was held back, or did not arrive. */
    public record Pulse(
            double everySeconds,
            @Nullable String lastSent,
            @Nullable String problem) {}

    private final Schedule schedule;
    private final Supplier<Optional<String>> obstacle;
    private final InstantSource clock;
    private final Thread thread = new Thread(this::run, "heartbeat");
    private volatile Pulse pulse;

    Heartbeat(Schedule schedule, Supplier<Optional<String>> obstacle, InstantSource clock) {
        this.schedule = schedule;
        this.obstacle = obstacle;
        this.clock = clock;
        pulse = new Pulse(schedule.everySeconds, null, null);
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            while (true) {
                // While it is held back, as at the start, the next beat goes as soon as it may.
                TimeUnit.MICROSECONDS.sleep(beat() ? Times.ofSeconds(schedule.everySeconds) : Times.SECOND);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** False if it was held back. */
    private boolean beat() {
        try {
            Optional<String> held = obstacle.get();
            if (held.isPresent()) {
                miss("Held back. " + held.get(), pulse.lastSent() != null);
                return false;
            }
            schedule.endpoint.call(schedule.endpoint.request(), Set.of());
            pulse = new Pulse(
                    schedule.everySeconds,
                    clock.instant().truncatedTo(ChronoUnit.MILLIS).toString(),
                    null);
        } catch (IOException | RuntimeException e) {
            miss(AlertTransport.problem(e), !Thread.currentThread().isInterrupted());
        }
        return true;
    }

    private void miss(String problem, boolean worthLogging) {
        Pulse before = pulse;
        if (worthLogging && !problem.equals(before.problem())) {
            LOG.warn("No heartbeat: {}", problem);
        }
        pulse = new Pulse(before.everySeconds(), before.lastSent(), problem);
    }

    Pulse pulse() {
        return pulse;
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
