package org.ropetwin.core.reliability;

import java.util.Comparator;
import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ropetwin.core.view.Reliability;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.Working;
import org.ropetwin.mechanics.reliability.Capacity;
import org.ropetwin.mechanics.reliability.ElementGroup;

/** A check of a segment's probability of failure by hand: that of one element, times their number. */
final class ReliabilityWorking {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private ReliabilityWorking() {}

    static Optional<Working> of(Reliability.OfSegment segment) {
        ElementGroup worst = segment.groups().stream()
                .max(Comparator.comparingDouble(ElementGroup::damage))
                .orElse(null);
        if (worst == null || segment.annual() == null || worst.damage() <= 0) {
            return Optional.empty();
        }
        Capacity capacity = worst.capacity();
        Steps steps = new Steps();
        String scatter = steps.given("Scatter of log10 of the life in tests", capacity.scatter());
        String below = steps.given("Deviations by which the curve lies below their median", capacity.deviations());
        String miner = steps.given("Coefficient of variation of Miner's limit", capacity.minerCov());
        String load = steps.given("That of the loads, with the budget's estimates", capacity.loadCov());
        String slope = steps.given("Slope of the curve", capacity.slope());
        String median = steps.derived(
                "Logarithm of the median Miner sum at failure",
                "%s × %s × ln(10) − ln(1 + %s^2) / 2".formatted(below, scatter, miner),
                capacity.logMedian());
        double deviation = Math.hypot(capacity.sharedDeviation(), capacity.ownDeviation());
        String spread = steps.derived(
                "Its standard deviation",
                "sqrt((%s × ln(10))^2 + ln(1 + %s^2) + %s^2 × ln(1 + %s^2))".formatted(scatter, miner, slope, load),
                deviation);
        String damage = steps.given("Life budget, without factors", worst.damage());
        String perYear = steps.given("What the next year adds", worst.perYear());
        double now = (Math.log(worst.damage()) - capacity.logMedian()) / deviation;
        double then = (Math.log(worst.damage() + worst.perYear()) - capacity.logMedian()) / deviation;
        String failed = steps.derived(
                "Probability that one element has failed by now",
                "Φ((ln(%s) − %s) / %s)".formatted(damage, median, spread),
                NORMAL.cumulativeProbability(now));
        String later = steps.derived(
                "The same in a year",
                "Φ((ln(%s + %s) − %s) / %s)".formatted(damage, perYear, median, spread),
                NORMAL.cumulativeProbability(then));
        int count = segment.groups().stream().mapToInt(ElementGroup::count).sum();
        String elements = steps.given("Elements: links of chain, or one rope", count);
        steps.derived(
                "Probability a year, with independent elements and no inspection",
                "%s × (%s − %s) / (1 − %3$s)".formatted(elements, later, failed),
                count * NORMAL.probability(now, then) / NORMAL.cumulativeProbability(-now));
        steps.given("The twin's figure", segment.annual());
        return Optional.of(steps.note(
                        "Φ is the standard normal distribution, NORM.S.DIST in a spreadsheet. The twin integrates over the errors that all"
                                + " elements share, and credits crack tests, so for chain its figure is lower. \"ropetwin reliability\" repeats that.")
                .done("reliability", segment.segment(), "Probability of failure"));
    }
}
