package org.ropetwin.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.awaitility.core.ConditionTimeoutException;
import org.ropetwin.cli.Served;
import org.ropetwin.cli.checker.Checker;
import org.ropetwin.cli.checker.Findings;
import org.ropetwin.cli.checker.HookReceiver;
import org.ropetwin.cli.checker.PublicApi;
import org.ropetwin.cli.checker.Sent;
import org.ropetwin.cli.checker.Stay;

/** What the fault tests share: ropes under load, a webhook, the calls on the checker, and the counts. */
final class FaultRun implements AutoCloseable {
    /** More would bring a rope's overload limit down to its everyday load. */
    private static final int MOST_BREAKS = 10;

    final Random random = new Random(Long.getLong("ropetwin.seed", 7));
    final List<KnownHistory> ropes = new ArrayList<>();

    private final int faults;
    private final HookReceiver receiver = new HookReceiver();
    private final ReentrantReadWriteLock sending = new ReentrantReadWriteLock(true);
    private final Map<String, Long> samplesChecked = new HashMap<>();
    private final Map<String, Integer> kinds = new TreeMap<>();
    private final Instant began = Instant.now();
    private Instant lastFault = began;
    private int struck;
    private Findings findings = new Findings();

    FaultRun(Path folder, int faults) throws IOException {
        this.faults = faults;
        System.out.println("The data and logs are in " + folder + ", and stay there if the run fails");
    }

    /** The {@code notify} section of the configuration. */
    Map<String, Object> targets() {
        return Map.of(
                "hook", Map.of("webhook", receiver.url(), "secret", "whsec_c2VjcmV0LWZvci10ZXN0cy1vbmx5LTAxMjM0NQ=="));
    }

    KnownHistory addRope(String asset, List<Served> services, int blocksToAnOverload) {
        KnownHistory rope = new KnownHistory(asset, services, sending.readLock(), blocksToAnOverload);
        ropes.add(rope);
        return rope;
    }

    /** Until each of these has had a few more blocks acknowledged. */
    static void awaitProgress(List<KnownHistory> ropes) {
        Map<KnownHistory, Long> before = new HashMap<>();
        ropes.forEach(rope -> before.put(rope, rope.samples()));
        await("acknowledgements")
                .atMost(Served.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(() -> {
                    ropes.forEach(KnownHistory::requireWorking);
                    return ropes.stream().allMatch(rope -> rope.samples() > before.get(rope) + 2 * Stay.BLOCK);
                });
    }

    /** Before the first fault, and now and then through the run. */
    void breakWiresIfDue() {
        if (struck % (faults / MOST_BREAKS + 1) == 0) {
            (faults > MOST_BREAKS ? ropes : List.of(ropes.get(struck % ropes.size())))
                    .forEach(KnownHistory::breakWires);
        }
    }

    void waitUpTo(long millis) {
        LockSupport.parkNanos(Duration.ofMillis(random.nextLong(millis)).toNanos());
    }

    void duringANotification(Runnable fault) {
        receiver.duringTheNext(Served.PATIENCE, fault);
    }

    /** Counts a fault, and prints its line. */
    void note(String kind) {
        kinds.merge(kind, 1, Integer::sum);
        Instant now = Instant.now();
        System.out.printf(
                "Fault %d of %d, %s: %.1f s, %d s in all; %d samples and %d overloads so far%n",
                ++struck,
                faults,
                kind,
                Duration.between(lastFault, now).toMillis() / 1e3,
                Duration.between(began, now).toSeconds(),
                ropes.stream().mapToLong(KnownHistory::samples).sum(),
                ropes.stream().mapToInt(KnownHistory::overloads).sum());
        lastFault = now;
    }

    /** Holds the load back once all that is on its way is acknowledged, so that the checker knows exactly what to expect. */
    void pause() {
        sending.writeLock().lock();
        ropes.forEach(KnownHistory::requireWorking);
    }

    void resume() {
        sending.writeLock().unlock();
    }

    /** Checks all but the samples that an earlier check has read, so that it takes no longer late in a run. */
    void checkOnTheWay(Served service) {
        findings = new Findings();
        for (KnownHistory rope : ropes) {
            Sent sent = rope.sent();
            Checker checker = new Checker(sent);
            PublicApi api = api(service);
            findings.add(settled(() -> checker.figures(api)))
                    .add(settled(() -> checker.alerts(api)))
                    .add(settled(() -> checker.notifications(api, receiver)))
                    .add(checker.samples(api, samplesChecked.getOrDefault(rope.asset, 0L)));
            samplesChecked.put(rope.asset, sent.samples());
        }
        assertThat(findings.faults())
                .as("after %d faults%n%s%n", struck, findings)
                .isEmpty();
        assertThat(otherNotifications()).isSubsetOf("service");
        assertThat(service.get("/refused").json().path("total").asInt()).isZero();
        System.out.println("Checked after " + struck + " faults: all is well");
    }

    void checkAll(Served service) {
        samplesChecked.clear();
        checkOnTheWay(service);
    }

    /** For a further instance, which passes its questions to the same twins. */
    void checkFigures(Served service) {
        for (KnownHistory rope : ropes) {
            Checker checker = new Checker(rope.sent());
            assertThat(settled(() -> checker.figures(api(service))).faults()).isEmpty();
        }
    }

    void checkRestored(Served copy, Instant backupBegan) {
        PublicApi api = api(copy);
        List<Checker> checkers = ropes.stream()
                .map(rope -> new Checker(rope.carryOn(copy, backupBegan)))
                .toList();
        for (Checker checker : checkers) {
            Findings found = settled(() -> checker.figures(api))
                    .add(settled(() -> checker.alerts(api)))
                    .add(checker.samples(api, 0));
            assertThat(found.faults())
                    .as("restored in %s%n%s%n", copy.data(), found)
                    .isEmpty();
        }
        assertThat(copy.get("/refused").json().path("total").asInt()).isZero();
    }

    private static PublicApi api(Served service) {
        return new PublicApi(path -> await().atMost(Served.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> service.get(path), answer -> answer.status() == 200)
                .body());
    }

    /** Twins, history and notifications follow an acknowledgement by a moment, so a fault stands only if it lasts. */
    private static Findings settled(Supplier<Findings> comparison) {
        AtomicReference<Findings> last = new AtomicReference<>();
        try {
            await().atMost(Served.PATIENCE).pollDelay(Duration.ZERO).until(() -> {
                last.set(comparison.get());
                return last.get().faults().isEmpty();
            });
        } catch (ConditionTimeoutException e) {
            if (last.get() == null) {
                throw e;
            }
        }
        return last.get();
    }

    private List<String> otherNotifications() {
        return receiver.rulesBeside(ropes.stream().map(rope -> rope.asset).toList());
    }

    void printCounts(Object... more) {
        System.out.println("faults: " + struck + ", in "
                + Duration.between(began, Instant.now()).toSeconds() + " s");
        kinds.forEach((kind, count) -> System.out.println("  " + kind + ": " + count));
        System.out.println(findings);
        System.out.println(
                "notices of the service's own troubles: " + otherNotifications().size());
        List.of(more).forEach(System.out::println);
    }

    @Override
    public void close() {
        ropes.forEach(KnownHistory::close);
        if (sending.isWriteLockedByCurrentThread()) {
            resume();
        }
        receiver.close();
    }
}
