package org.ropetwin.dashboard.api.job;

import io.micronaut.http.HttpStatus;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.ropetwin.dashboard.access.Grant;
import org.ropetwin.dashboard.api.http.Problem;

/** The jobs that this instance has handed out: how many there may be, whose each is, and when one is dropped. */
final class JobTable {
    static final int MOST_RUNNING = 64;
    static final int MOST_RUNNING_OF_A_TOKEN = 16;
    static final int MOST_KEPT_OF_A_TOKEN = 64;
    static final Duration STOPPED_AFTER = Duration.ofMinutes(1);
    static final Duration KEPT_FOR = Duration.ofMinutes(10);

    private record Polled(Job job, long atNanos) {}

    private final LongSupplier nanos;

    /** Oldest first. */
    private final Map<String, Polled> jobs = new LinkedHashMap<>();

    JobTable(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** @throws Problem if too many are running */
    synchronized void add(Job job) {
        List<Job> all = jobs.values().stream().map(Polled::job).toList();
        List<Job> own =
                all.stream().filter(other -> other.owner.equals(job.owner)).toList();
        if (own.stream().filter(Job::isRunning).count() >= MOST_RUNNING_OF_A_TOKEN) {
            throw new Problem(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "A token may have " + MOST_RUNNING_OF_A_TOKEN + " jobs running. Wait for one, or DELETE it");
        }
        if (all.stream().filter(Job::isRunning).count() >= MOST_RUNNING) {
            throw new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Already running " + MOST_RUNNING + " jobs. Try again when one is done");
        }
        if (own.size() >= MOST_KEPT_OF_A_TOKEN) {
            own.stream().filter(other -> !other.isRunning()).findFirst().ifPresent(this::remove);
        }
        jobs.put(job.id, new Polled(job, nanos.getAsLong()));
    }

    /** Counts as a poll. Another token's job is not found either, so that its id tells nothing. */
    synchronized Optional<Job> find(String id, Grant caller) {
        Optional<Job> found =
                Optional.ofNullable(jobs.get(id)).map(Polled::job).filter(job -> job.owner.equals(caller));
        found.ifPresent(job -> jobs.put(id, new Polled(job, nanos.getAsLong())));
        return found;
    }

    synchronized void remove(Job job) {
        jobs.remove(job.id);
        job.cancel();
    }

    synchronized void removeAbandoned() {
        long now = nanos.getAsLong();
        for (Polled each : List.copyOf(jobs.values())) {
            if (now - each.atNanos() > (each.job().isRunning() ? STOPPED_AFTER : KEPT_FOR).toNanos()) {
                remove(each.job());
            }
        }
    }

    synchronized void removeAll() {
        List.copyOf(jobs.values()).forEach(each -> remove(each.job()));
    }
}
