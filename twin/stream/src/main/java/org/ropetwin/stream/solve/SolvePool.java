package org.ropetwin.stream.solve;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Solve;
import org.ropetwin.stream.kafka.Futures;

/**
 * Runs beam solves away from the stream threads, and appends each result to its asset's events. Large solves have threads of
 * their own, so that a few broken wires never wait for another rope's inspection.
 */
@SuppressWarnings("FutureReturnValueIgnored")
public final class SolvePool implements AutoCloseable {
    /** A quarter of a second on the largest strands. */
    static final int MOST_SITES_OF_A_SMALL_ONE = 24;

    private final BiFunction<String, Event, CompletableFuture<Void>> log;
    private final Function<Solve, Event.Solved> solver;
    private final Lane small = new Lane("small");
    private final Lane large = new Lane("large");
    private final Deque<Runnable> computations = new ConcurrentLinkedDeque<>();
    private final ScheduledThreadPoolExecutor computers = new ScheduledThreadPoolExecutor(
            Runtime.getRuntime().availableProcessors(),
            Futures.threads("line-model"),
            new ThreadPoolExecutor.DiscardPolicy());
    private final Counter solves;
    private final Counter failures;
    private final Counter seconds;

    /** {@code past} is the version of a solve for earlier damage, which no later one makes needless. */
    private record Place(String asset, String segment, String past) {}

    public SolvePool(BiFunction<String, Event, CompletableFuture<Void>> log, MeterRegistry meters) {
        this(log, Solve::run, meters);
    }

    SolvePool(
            BiFunction<String, Event, CompletableFuture<Void>> log,
            Function<Solve, Event.Solved> solver,
            MeterRegistry meters) {
        this.log = log;
        this.solver = solver;
        solves = meters.counter("ropetwin.solves");
        failures = meters.counter("ropetwin.solve.failures");
        seconds = meters.counter("ropetwin.solve.seconds");
        Gauge.builder("ropetwin.solves.waiting", () -> small.size() + large.size())
                .register(meters);
    }

    /** Takes the place of a solve for the same segment that has not begun. */
    public void solve(String asset, Solve solve) {
        Place place = new Place(asset, solve.segment(), solve.past() ? solve.version() : "");
        boolean isSmall = solve.size() <= MOST_SITES_OF_A_SMALL_ONE;
        (isSmall ? large : small).drop(place);
        (isSmall ? small : large).add(place, solve);
    }

    /** Runs work that hands over its own result, on every core. What is urgent goes ahead of what waits. */
    public void compute(Runnable work, boolean urgent) {
        if (urgent) {
            computations.addFirst(work);
        } else {
            computations.addLast(work);
        }
        computers.execute(() -> computations.removeFirst().run());
    }

    /** A twin asks again after a restart for any solve that is cut short here. */
    @Override
    public void close() {
        small.pool.shutdownNow();
        large.pool.shutdownNow();
        computers.shutdownNow();
    }

    /** Solves for the present go first: a back-fill can ask for hundreds of the past. */
    private final class Lane {
        private final Map<Place, Solve> present = new LinkedHashMap<>();
        private final Map<Place, Solve> past = new LinkedHashMap<>();
        private final ScheduledThreadPoolExecutor pool;

        Lane(String name) {
            pool = new ScheduledThreadPoolExecutor(
                    Math.max(1, Runtime.getRuntime().availableProcessors() / 2),
                    Futures.threads("solver-" + name),
                    new ThreadPoolExecutor.DiscardPolicy());
        }

        synchronized int size() {
            return present.size() + past.size();
        }

        synchronized void add(Place place, Solve solve) {
            if ((solve.past() ? past : present).put(place, solve) == null) {
                pool.execute(() -> next().ifPresent(next -> run(next.getKey().asset(), next.getValue())));
            }
        }

        synchronized void drop(Place place) {
            present.remove(place);
        }

        private synchronized Optional<Map.Entry<Place, Solve>> next() {
            Map<Place, Solve> waiting = present.isEmpty() ? past : present;
            return waiting.keySet().stream()
                    .findFirst()
                    .map(place -> Map.entry(place, Objects.requireNonNull(waiting.remove(place))));
        }

        private void run(String asset, Solve solve) {
            long start = System.nanoTime();
            Event.Solved solved = solver.apply(solve);
            seconds.increment((System.nanoTime() - start) / 1e9);
            solves.increment();
            if (solved.failure() != null) {
                failures.increment();
            }
            append(asset, solved);
        }

        private void append(String asset, Event.Solved solved) {
            log.apply(asset, solved).whenComplete((stored, failure) -> {
                if (failure != null) {
                    pool.schedule(() -> append(asset, solved), 1, TimeUnit.SECONDS);
                }
            });
        }
    }
}
