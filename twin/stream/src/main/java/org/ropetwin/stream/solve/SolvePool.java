package org.ropetwin.stream.solve;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Solve;
import org.ropetwin.stream.kafka.Futures;

/** Runs beam solves away from the stream threads, and appends each result to its asset's events. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class SolvePool implements AutoCloseable {
    /** {@code past} is the version of a solve for earlier damage, which no later one makes needless. */
    private record Place(String asset, String segment, String past) {}

    private final BiFunction<String, Event, CompletableFuture<Void>> log;
    private final Map<Place, Solve> waiting = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(
            Math.max(1, Runtime.getRuntime().availableProcessors() / 2),
            Futures.threads("solver"),
            new ThreadPoolExecutor.DiscardPolicy());
    private final LongAdder solves = new LongAdder();
    private final LongAdder failures = new LongAdder();
    private final DoubleAdder seconds = new DoubleAdder();

    public SolvePool(BiFunction<String, Event, CompletableFuture<Void>> log) {
        this.log = log;
    }

    /** Takes the place of a solve for the same segment that has not begun. */
    public void solve(String asset, Solve solve) {
        Place place = new Place(asset, solve.segment(), solve.past() ? solve.version() : "");
        if (waiting.put(place, solve) == null) {
            pool.execute(() -> run(place));
        }
    }

    private void run(Place place) {
        Solve solve = waiting.remove(place);
        if (solve == null) {
            return;
        }
        long start = System.nanoTime();
        Event.Solved solved = solve.run();
        seconds.add((System.nanoTime() - start) / 1e9);
        solves.increment();
        if (solved.failure() != null) {
            failures.increment();
        }
        append(place.asset(), solved);
    }

    private void append(String asset, Event.Solved solved) {
        log.apply(asset, solved).whenComplete((stored, failure) -> {
            if (failure != null) {
                pool.schedule(() -> append(asset, solved), 1, TimeUnit.SECONDS);
            }
        });
    }

    public void report(Map<String, Double> metrics) {
        metrics.put("ropetwin_solves_total", solves.doubleValue());
        metrics.put("ropetwin_solve_failures_total", failures.doubleValue());
        metrics.put("ropetwin_solve_seconds_total", seconds.sum());
        metrics.put("ropetwin_solves_waiting", (double) waiting.size());
    }

    /** A twin asks again after a restart for any solve that is cut short here. */
    @Override
    public void close() {
        pool.shutdownNow();
    }
}
