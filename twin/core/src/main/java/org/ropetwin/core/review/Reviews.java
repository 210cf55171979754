package org.ropetwin.core.review;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.archive.Outage;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Store;

/** The reviews of one asset. In each round the rules ask for all that they still have, and the others are deleted. */
public final class Reviews {
    /** Finding an hour costs about as much as reading this many samples. */
    private static final long COST_OF_AN_HOUR = 4096;

    /** A check that works from means scans its last hour afresh, which a fast channel can afford only this often. */
    private static final long PACE = 2 * Times.SECOND;

    private final Store store;
    private final Outage outage;
    private final Set<String> stored = new HashSet<>();
    private final Map<String, Review> opened = new HashMap<>();
    private final Set<String> asked = new HashSet<>();
    private final Map<Signal, List<Period>> revised = new HashMap<>();
    private final Map<String, Long> lastScanned = new HashMap<>();
    private long budget;
    private BooleanSupplier mayRead = () -> true;
    private long now;
    private boolean paced;
    private long due = Times.END;

    public Reviews(Store store, Outage outage) {
        this.outage = outage;
        this.store = store;
        store.all(Review.PROGRESS).forEach(item -> stored.add(item.key().substring(Review.PROGRESS.length())));
    }

    /**
     * Starts a round.
     *
     * @param samples about how many may be read for the past
     * @param mayWait whether work on the newest samples may be put off until {@link #due}
     */
    public void begin(Collection<Signal> signals, long time, long samples, boolean mayWait) {
        now = time;
        budget = samples;
        mayRead = outage.fileAllowance();
        paced = mayWait;
        due = Times.END;
        asked.clear();
        revised.clear();
        // A review that waits for the archive is not asked for, and must still learn of these.
        signals.forEach(signal -> revised.put(signal, outage.isOn() ? signal.revised() : signal.takeRevised()));
    }

    /** A check that has never found anything, and cannot now, need not be asked for. */
    public boolean has(String id) {
        return stored.contains(id);
    }

    /** {@code ended}: the rope that the check is about is no longer in service. */
    public Condition.Course course(LimitCheck check, long offDelay, boolean ended) {
        String id = check.id();
        stored.add(id);
        asked.add(id);
        Review review = opened.computeIfAbsent(id, unused -> new Review(store, id));
        review.invalidate(
                check,
                offDelay,
                signal -> revised.getOrDefault(signal, List.of()).stream()
                        .map(period -> untilNext(signal, period))
                        .toList());
        if (mustWait(check) && !review.hasWork()) {
            due = now + PACE;
        } else {
            review.takeNewest(check);
            lastScanned.put(id, now);
        }
        // Each review gets a step or two whatever the others have used, so that the newest hour is never left waiting.
        for (int steps = 0; review.hasWork() && (budget > 0 || steps < 4); steps++) {
            long before = scanned(check);
            if (mayRead.getAsBoolean() && !outage.waits(Outage.Part.REVIEW_OF_THE_PAST)) {
                outage.attempt(Outage.Part.REVIEW_OF_THE_PAST, () -> review.step(check));
            } else if (!review.stepLately(check)) {
                break;
            }
            budget -= Math.max(COST_OF_AN_HOUR, scanned(check) - before);
        }
        review.save();
        return review.course(check, ended);
    }

    /** The point after a change has another one before it. If finding it needs the archive, all that follows is gone through. */
    private Period untilNext(Signal signal, Period period) {
        Period after = new Period(period.to(), signal.last() + 1);
        if (after.isEmpty()) {
            return period;
        }
        return new Period(
                period.from(),
                outage.waits(Outage.Part.REVIEW_OF_THE_PAST)
                        ? after.to()
                        : outage.asPart(
                                Outage.Part.REVIEW_OF_THE_PAST,
                                () -> signal.history().firstThatMayHold(after, any -> true) + 1));
    }

    private boolean mustWait(LimitCheck check) {
        long interval = check.signals().get(0).interval();
        return paced
                && !check.bySample()
                && interval > 0
                && interval < Times.SECOND / 2
                && Math.abs(now - lastScanned.getOrDefault(check.id(), Times.DAWN)) < PACE;
    }

    private static long scanned(LimitCheck check) {
        return check.signals().stream()
                .mapToLong(signal -> signal.history().scanned())
                .sum();
    }

    public void end() {
        if (outage.isOn()) {
            return;
        }
        for (String id : List.copyOf(stored)) {
            if (!asked.contains(id)) {
                opened.computeIfAbsent(id, unused -> new Review(store, id)).delete();
                opened.remove(id);
                stored.remove(id);
                lastScanned.remove(id);
            }
        }
    }

    /** Whether any of the past is still to be gone through. */
    public boolean hasWork() {
        for (Review review : opened.values()) {
            if (review.hasWork()) {
                return true;
            }
        }
        return false;
    }

    /** When work that was put off should be done, or {@link Times#END}. */
    public long due() {
        return due;
    }

    /** A beam solve has come in. */
    public void retry() {
        opened.values().forEach(Review::retry);
    }
}
