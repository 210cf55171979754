package org.ropetwin.stream.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Solve;

class SolvePoolTest {
    private static final int LARGE = SolvePool.MOST_SITES_OF_A_SMALL_ONE + 1;
    private static final int THREADS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    private final Semaphore begun = new Semaphore(0);
    private final Semaphore gate = new Semaphore(0);
    private final List<String> logged = new CopyOnWriteArrayList<>();
    private final SolvePool pool = new SolvePool(
            (asset, event) -> {
                logged.add(((Event.Solved) event).version());
                return CompletableFuture.completedFuture(null);
            },
            solve -> {
                if (solve.version().equals("slow")) {
                    begun.release();
                    gate.acquireUninterruptibly();
                }
                return new Event.Solved(solve.segment(), solve.version(), null, "not solved");
            },
            new SimpleMeterRegistry());

    private static Solve solve(String version, int sites, boolean past) {
        return new Solve("rope", version, null, 50, Collections.nCopies(sites, null), past);
    }

    @BeforeEach
    void fillTheLaneForLargeOnes() {
        for (int i = 0; i < THREADS; i++) {
            pool.solve("slow-" + i, solve("slow", LARGE, false));
        }
        begun.acquireUninterruptibly(THREADS);
    }

    @AfterEach
    void stop() {
        gate.release(THREADS);
        pool.close();
    }

    @Test
    void aSmallSolveDoesNotWaitForLargeOnes() {
        pool.solve("a", solve("small", 1, false));
        await().untilAsserted(() -> assertThat(logged).containsExactly("small"));
    }

    @Test
    void thePresentGoesFirstAndWhatIsSupersededNeverRuns() {
        pool.solve("a", solve("a past", LARGE, true));
        pool.solve("a", solve("a first", LARGE, false));
        pool.solve("a", solve("a second", LARGE, false));
        pool.solve("b", solve("b first", LARGE, false));
        pool.solve("b", solve("b mended", 1, false));
        await().until(() -> !logged.isEmpty());
        gate.release();
        await().untilAsserted(() -> assertThat(logged).containsExactly("b mended", "slow", "a second", "a past"));
    }
}
