package org.ropetwin.bench.load;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The scenarios in which one rope makes much work at once. */
final class HeavyWork {
    private static final long WEEK_AT_100_HZ = 7 * 86_400 * 100;
    private static final int YEAR_OF_TEN_MINUTES = 365 * 144;

    private HeavyWork() {}

    static void flush(Server server) throws IOException, InterruptedException {
        Neighbours neighbours = new Neighbours(server);
        BusyRope rope = new BusyRope(server, "busy");
        // A service that has just started shares its cores with the compiler.
        new BusyRope(server, "warm-up").flush(WEEK_AT_100_HZ / 10, 100, 1_000);
        neighbours.overloadDuring("A week's flush at 100 Hz", () -> rope.flush(WEEK_AT_100_HZ, 100, 1_000));
        neighbours.overloadDuring("Its recount", rope::recount);
    }

    static void solve(Server server) throws IOException, InterruptedException {
        BusyRope rope = new BusyRope(server, "busy");
        new Neighbours(server).damageDuring("An inspection with 400 findings", () -> rope.inspect(400));
    }

    static void upload(Server server) {
        for (int run = 1; run <= 5; run++) {
            double fast = new BusyRope(server, "fast-" + run).upload(YEAR_OF_TEN_MINUTES, Duration.ofMillis(500));
            double slow = new BusyRope(server, "slow-" + run).upload(YEAR_OF_TEN_MINUTES, Duration.ofMinutes(10));
            Results.say("Run %d: at 2 Hz %.2f s, as a year %.2f s, %.1f times as long", run, fast, slow, slow / fast);
        }
    }

    static void whatIf(Server server, int years) {
        Neighbours neighbours = new Neighbours(server);
        BusyRope rope = new BusyRope(server, "busy");
        long began = System.nanoTime();
        rope.flush(years * 365L * 86_400, 1, 3_600);
        Results.say("%d years at 1 Hz were stored in %.0f s", years, Results.secondsSince(began));
        began = System.nanoTime();
        List<Double> progress = rope.tryAnotherCurve();
        Results.say(
                "A what-if with another curve took %.1f s, in %d steps of progress",
                Results.secondsSince(began), progress.stream().distinct().count());
        began = System.nanoTime();
        CompletableFuture<Void> four =
                CompletableFuture.allOf(Stream.generate(() -> Neighbours.inThread(rope::tryAnotherCurve))
                        .limit(4)
                        .toArray(CompletableFuture[]::new));
        neighbours.askUntil(four);
        four.join();
        Results.say("Four at once took %.1f s", Results.secondsSince(began));
    }
}
