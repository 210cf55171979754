package org.ropetwin.core.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.cases.LoadCycles.Cycle;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** The load cases of a statement, which together are a year of service. {@link LoadCasesWriter} writes them. */
public final class LoadCases {
    /** How far the probabilities may be from adding to one. It allows for a printed table's rounding, and is our proposal. */
    public static final double ROUNDING = 0.005;

    static final String YEAR = "cycles-per-year";
    private static final int MOST_RULES_KEPT = 16;

    /** How near the cases' own cycles must come to the year's damage, for their shares of it to be told. */
    private static final double SHARES_WITHIN = 0.01;

    /** What becomes of the reversals that a history leaves unclosed. */
    public enum Residue {
        /** They close, as they would if the history went on repeating. */
        REPEATED,
        HALF
    }

    /** {@code probability} is the share of the year that it stands for. */
    public record LoadCase(String name, double probability, double durationS, LoadCycles cycles) {
        double timesAYear() {
            return probability * Times.YEAR_SECONDS / durationS;
        }
    }

    /**
     * A year's damage on one curve.
     *
     * @param beyond the part of {@code damage} from cycles that the curve does not cover
     * @param shares of each case, in their order. They are from fewer cycles than the sums. Where those are too few for
     *     the curve, as with very many cases on a steep one, there are none
     */
    public record YearOfDamage(double damage, double factored, double beyond, List<Double> shares) {}

    private final List<LoadCase> cases;
    private final LoadCycles year;
    private final double peakN;
    private final @Nullable Residue residue;

    // Each new statement plans the ledger again, nearly always with the same curves.
    private final Map<MinerRule, YearOfDamage> counted = new ConcurrentHashMap<>();

    private LoadCases(List<LoadCase> cases, LoadCycles year, @Nullable Residue residue) {
        this.cases = cases;
        this.year = year;
        this.residue = residue;
        peakN = year.peakN();
    }

    public static LoadCases read(Fields statement) {
        List<LoadCase> given = new ArrayList<>();
        for (Fields each : statement.sections("cases")) {
            given.add(loadCase(each, given.size() + 1));
        }
        double sum = given.stream().mapToDouble(LoadCase::probability).sum();
        if (Math.abs(sum - 1) > ROUNDING) {
            throw statement.error(
                    "cases",
                    "the probabilities add to " + Words.number(sum) + ", not to 1. Give each case's share of the year");
        }
        List<LoadCase> cases = given.stream()
                .map(each -> new LoadCase(each.name, each.probability / sum, each.durationS, each.cycles))
                .toList();
        return new LoadCases(
                cases,
                statement.has(YEAR) ? packedYear(statement, cases) : pooled(cases),
                statement.has("residue") ? statement.choice("residue", Residue.class) : null);
    }

    private static LoadCase loadCase(Fields fields, int number) {
        fields.allow("name", "probability", "duration", "cycles");
        LoadCycles cycles = fields.node().path("cycles").isArray()
                ? new LoadCycles(
                        fields.sections("cycles").stream().map(LoadCases::cycle).toList())
                : PackedCycles.read(fields, "cycles");
        if (cycles.list().stream().noneMatch(cycle -> cycle.rangeN() > 0 && cycle.count() > 0)) {
            throw fields.error("cycles", "there are none, so the case has no load");
        }
        double durationS = fields.positive("duration", Dimension.TIME);
        if (durationS < 1e-3) {
            throw fields.error("duration", fields.text("duration") + " is too short for a load case");
        }
        return new LoadCase(
                fields.optionalText("name").orElse("Case " + number), fields.share("probability"), durationS, cycles);
    }

    private static Cycle cycle(Fields fields) {
        fields.allow("range", "mean", "count");
        Cycle cycle = new Cycle(
                fields.positive("range", Dimension.FORCE),
                fields.quantity("mean", Dimension.FORCE),
                fields.quantity("count", Dimension.RATIO));
        if (cycle.count() < 0) {
            throw fields.error("count", "must be zero or more, but is " + fields.text("count"));
        }
        if (!PackedCycles.isPossible(cycle)) {
            throw fields.error("range", "with its mean and count, is beyond what any rope could see");
        }
        return cycle;
    }

    private static LoadCycles pooled(List<LoadCase> cases) {
        return new LoadCycles(cases.stream()
                .filter(each -> each.probability > 0)
                .flatMap(each -> each.cycles.times(each.timesAYear()).list().stream())
                .toList());
    }

    /** The year's cycles were weighted when they were counted, so a probability edited since would change nothing. */
    private static LoadCycles packedYear(Fields statement, List<LoadCase> cases) {
        LoadCycles year = PackedCycles.read(statement, YEAR);
        double expected = cases.stream()
                .mapToDouble(each -> each.timesAYear() * each.cycles.thirdMoment())
                .sum();
        if (!(Math.abs(year.thirdMoment() / expected - 1) < 5e-4)) {
            throw statement.error(
                    YEAR, "was counted from other cases or probabilities than these. Count the cases again");
        }
        return year;
    }

    public List<LoadCase> list() {
        return cases;
    }

    /** The cycles of all cases, as often as they come in a year. */
    public LoadCycles year() {
        return year;
    }

    public double peakN() {
        return peakN;
    }

    /** Empty where the cycles were counted elsewhere. */
    public Optional<Residue> residue() {
        return Optional.ofNullable(residue);
    }

    public YearOfDamage on(MinerRule rule) {
        if (counted.size() > MOST_RULES_KEPT) {
            counted.clear();
        }
        return counted.computeIfAbsent(rule, this::count);
    }

    private YearOfDamage count(MinerRule rule) {
        double[] byCase = cases.stream()
                .mapToDouble(each -> each.timesAYear() * each.cycles.sums(rule)[0])
                .toArray();
        double all = Arrays.stream(byCase).sum();
        double[] sums = year.sums(rule);
        return new YearOfDamage(
                sums[0],
                sums[1],
                sums[2],
                Math.abs(all - sums[0]) > SHARES_WITHIN * sums[0]
                        ? List.of()
                        : Arrays.stream(byCase)
                                .mapToObj(each -> all > 0 ? each / all : 0)
                                .toList());
    }
}
