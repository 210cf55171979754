package org.ropetwin.mechanics.reliability;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.Inputs;

/**
 * The probability that any element of some groups fails: those of a segment, a line, or all the lines of a structure. They share one error,
 * that of the loads and of Miner's rule. The figures are notional and cover tension fatigue only.
 */
public final class FailureProbability {
    private static final double QUARTER = 0.25;

    /** No rope is likely to bear a Miner sum this many deviations above its median, and the annual figure has peaked long before. */
    private static final double LAST_DEVIATION = 10;

    private final List<ElementGroup> groups;
    private final List<ElementGroup> survivors;
    private final List<ElementGroup> failed;

    private FailureProbability(List<ElementGroup> groups, List<ElementGroup> survivors, List<ElementGroup> failed) {
        Inputs.require(!groups.isEmpty(), "at least one group of elements is needed");
        this.groups = List.copyOf(groups);
        this.survivors = survivors;
        this.failed = failed;
    }

    public static FailureProbability of(ElementGroup... groups) {
        return of(List.of(groups));
    }

    public static FailureProbability of(List<ElementGroup> groups) {
        return new FailureProbability(groups, List.of(), List.of());
    }

    /** The same, knowing that some other elements have survived too, such as those of the sister lines. */
    public FailureProbability givenSurvivalOf(List<ElementGroup> others) {
        return new FailureProbability(groups, joined(survivors, others), failed);
    }

    /**
     * The same, knowing that another group bore its damage until one of its elements failed. Do not name that group as a survivor too.
     * The failure adds no load to those that are left.
     */
    public FailureProbability givenFailureIn(ElementGroup other) {
        Inputs.positive("damage at a failure", other.damage());
        return new FailureProbability(groups, survivors, joined(failed, List.of(other)));
    }

    /** The same some years on, with each group's damage grown at its rate. */
    public FailureProbability after(double years) {
        ElementGroup.requireSum("number of years", years);
        return new FailureProbability(
                groups.stream().map(group -> group.after(years)).toList(),
                survivors.stream().map(group -> group.after(years)).toList(),
                failed);
    }

    /** Of a failure in the coming year, given survival until now and the inspections. */
    public double annual() {
        List<Survival> now = survival(groups, 0);
        List<Survival> next = survival(groups, 1);
        List<Survival> failures = survival(failed, 0);
        List<Survival> others = joined(survival(survivors, 0), failures);
        LastValue logNow = new LastValue(now);
        return SharedError.mean(
                u -> -Math.expm1(Math.min(0, log(next, u) - logNow.applyAsDouble(u))),
                u -> logNow.applyAsDouble(u) + log(others, u) + logHazard(failures, u),
                joined(joined(now, next), others));
    }

    /** Of a failure by now, as it would have been judged when they were new: it takes no inspection, survival or failure as given. */
    public double cumulative() {
        List<Survival> all = uninspected();
        return SharedError.mean(u -> -Math.expm1(log(all, u)), u -> 0, all);
    }

    /** As {@link #cumulative}, of a failure both here and in another line. */
    public double cumulativeOfBoth(FailureProbability other) {
        List<Survival> these = uninspected();
        List<Survival> those = other.uninspected();
        return SharedError.mean(
                u -> Math.expm1(log(these, u)) * Math.expm1(log(those, u)), u -> 0, joined(these, those));
    }

    /** Until {@link #annual} first exceeds a target: zero if it does now, and empty if it never does. */
    public OptionalDouble yearsTo(double target) {
        double horizon = groups.stream()
                .filter(group -> group.perYear() > 0)
                .mapToDouble(group ->
                        Math.exp(group.capacity().logMedian() + LAST_DEVIATION * deviation(group)) / group.perYear())
                .max()
                .orElse(0);
        return yearsTo(target, Math.min(Double.MAX_VALUE / 4, horizon), this::after);
    }

    /**
     * The same within some years, for damage that does not grow evenly. The annual figure peaks and then falls, so this scans forward
     * before it refines, to a third of a day.
     *
     * @param after the groups as they are after so many years. Their damage must not fall
     */
    public static OptionalDouble yearsTo(double target, double withinYears, DoubleFunction<FailureProbability> after) {
        requireProbability("target", target);
        ElementGroup.requireSum("number of years", withinYears);
        FailureProbability state = after.apply(0);
        if (state.exceeds(target)) {
            return OptionalDouble.of(0);
        }
        double years = 0;
        while (years < withinYears) {
            double next = Math.min(withinYears, years + Math.max(1, years / 2));
            FailureProbability then = after.apply(next);
            if (!then.staysUnder(target)) {
                break;
            }
            years = next;
            state = then;
        }
        while (years < withinYears) {
            double next = Math.min(withinYears, years + Math.max(state.step(years), 4 * Math.ulp(years)));
            state = after.apply(next);
            if (state.exceeds(target)) {
                return OptionalDouble.of(new BrentSolver(1e-9, 1e-3, 0)
                        .solve(
                                200,
                                at -> Math.log(Math.max(1e-300, after.apply(at).annual()) / target),
                                years,
                                next));
            }
            years = next;
        }
        return OptionalDouble.empty();
    }

    private static void requireProbability(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw new BadInputException("the " + name + " must be above 0 and below 1, but is " + value);
        }
    }

    private boolean exceeds(double target) {
        return !staysUnder(target) && annual() > target;
    }

    /** By a bound that needs no integral and that rises with the damage, so it holds for every earlier time too. */
    private boolean staysUnder(double target) {
        double lost = 0;
        for (Survival each : survival(joined(groups, survivors), 1)) {
            lost += each.lostAtMost();
        }
        return failed.isEmpty() && lost < target * (1 - lost);
    }

    /** In years: a quarter, or as long as no Miner sum moves by more than an eighth of its deviation. */
    private double step(double years) {
        return Math.max(
                QUARTER,
                groups.stream()
                        .filter(group -> group.perYear() > 0)
                        .mapToDouble(group -> group.damage() * deviation(group) / 8 / group.perYear())
                        .min()
                        .orElse(years / 4));
    }

    private static double deviation(ElementGroup group) {
        return Math.hypot(group.capacity().sharedDeviation(), group.capacity().ownDeviation());
    }

    private List<Survival> uninspected() {
        return groups.stream()
                .map(group -> new Survival(group, group.damage(), List.of()))
                .toList();
    }

    private static List<Survival> survival(List<ElementGroup> some, double years) {
        return some.stream()
                .map(group -> new Survival(group, group.after(years).damage(), group.inspections()))
                .toList();
    }

    private static double log(List<Survival> some, double u) {
        double sum = 0;
        for (Survival each : some) {
            sum += each.log(u);
        }
        return sum;
    }

    private static double logHazard(List<Survival> some, double u) {
        double sum = 0;
        for (Survival each : some) {
            sum += each.logHazard(u);
        }
        return sum;
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return second.isEmpty()
                ? first
                : Stream.concat(first.stream(), second.stream()).toList();
    }

    /** The evidence and the probability both need this at each point. */
    private static final class LastValue implements DoubleUnaryOperator {
        private final List<Survival> some;
        private double at = Double.NaN;
        private double value;

        LastValue(List<Survival> some) {
            this.some = some;
        }

        @Override
        public double applyAsDouble(double u) {
            if (u != at) {
                at = u;
                value = log(some, u);
            }
            return value;
        }
    }
}
