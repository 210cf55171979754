package org.ropetwin.core.reliability;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.mechanics.reliability.FailureProbability;

/** The segments of a line together. Its figures are of those that have one, so they need at least one that does. */
final class LineRisk {
    /** How far ahead a date is looked for. */
    static final int HORIZON_YEARS = 100;

    /** The search for a date is this exact, and a date that is due must not be late. */
    private static final long TOLERANCE = 9 * Times.HOUR;

    private final List<RopeRisk> all;
    private final List<RopeRisk> known;
    // The alert and the view both ask for these, and each takes integrals.
    private @Nullable Double annual;
    private final Map<Double, Long> missedSince = new HashMap<>();

    LineRisk(Evaluation evaluation) {
        all = evaluation.ropes().stream()
                .flatMap(rope -> LifeBudget.of(rope).stream().map(budget -> new RopeRisk(rope, budget)))
                .toList();
        known = all.stream().filter(rope -> rope.whyNone() == null).toList();
    }

    List<RopeRisk> all() {
        return all;
    }

    List<RopeRisk> known() {
        return known;
    }

    boolean isComplete() {
        return known.size() == all.size();
    }

    long now() {
        return all.stream().mapToLong(RopeRisk::now).max().orElseThrow();
    }

    double annual() {
        if (annual == null) {
            annual = at(now()).annual();
        }
        return annual;
    }

    private FailureProbability at(long time) {
        return FailureProbability.of(known.stream()
                .flatMap(rope -> rope.at(time, List.of()).stream())
                .toList());
    }

    /** When a target is next exceeded. If it is now, since when it has been. */
    OptionalLong due(double target) {
        return annual() > target ? OptionalLong.of(missedSince(target)) : firstOver(target, ahead(now()), this::at);
    }

    /** When a figure is first exceeded between now and a time. */
    OptionalLong firstOver(double figure, long until) {
        return annual() > figure
                ? OptionalLong.of(now())
                : until > now() ? firstOver(figure, new Period(now(), until), this::at) : OptionalLong.empty();
    }

    /** When it would be exceeded again, after the best inspection of every segment at a time. */
    OptionalLong dueAfterBest(double target, long inspected) {
        return firstOver(
                target,
                ahead(inspected),
                time -> FailureProbability.of(known.stream()
                        .flatMap(rope -> rope.at(time, List.of(rope.best(inspected))).stream())
                        .toList()));
    }

    private static Period ahead(long from) {
        return new Period(from, from + HORIZON_YEARS * Times.YEAR);
    }

    /** For a target that is exceeded now. It goes back past each inspection that did not bring the figure under it. */
    long missedSince(double target) {
        return missedSince.computeIfAbsent(target, this::lookBack);
    }

    private long lookBack(double target) {
        long start =
                known.stream().mapToLong(rope -> rope.budget().start()).max().orElseThrow();
        long since = now();
        List<Long> breaks = Stream.concat(
                        Stream.of(start),
                        known.stream()
                                .flatMap(rope -> rope.credits().stream())
                                .filter(each -> each.detection() != null && each.time() > start && each.time() < now())
                                .map(Credit::time))
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        for (long from : breaks) {
            since = firstOver(target, new Period(from, since - 1), this::at).orElse(since);
            if (since > from) {
                break;
            }
        }
        return since;
    }

    /** The first time in a period, its end included, at which the annual figure exceeds a target. No inspection may fall within it. */
    static OptionalLong firstOver(double target, Period period, LongFunction<FailureProbability> at) {
        long length = Math.max(0, period.to() - period.from());
        OptionalDouble years = FailureProbability.yearsTo(
                target,
                (double) length / Times.YEAR,
                after -> at.apply(period.from() + Math.min(length, Math.round(after * Times.YEAR))));
        return years.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(period.from()
                        + (years.getAsDouble() == 0
                                ? 0
                                : Math.max(1, Math.round(years.getAsDouble() * Times.YEAR) - TOLERANCE)));
    }
}
