package org.ropetwin.core.chain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.core.chain.Conversion.Basis;
import org.ropetwin.core.chain.MeanLoadCount.Summed;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.corrosion.ChainWear;
import org.ropetwin.core.corrosion.CorrosionGrades;
import org.ropetwin.core.corrosion.Surveys;
import org.ropetwin.core.fatigue.CycleSum;
import org.ropetwin.core.fatigue.MinerSum;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.StatedService;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.chain.MeanLoadCurve;
import org.ropetwin.mechanics.fatigue.MinerRule;

/**
 * A chain's life budget on the mean-load curve, without fatigue factors. The measured cycles are summed on it. What was not measured is
 * converted from the standard's budget, as its load cases or the measured cycles compare on the two curves.
 */
final class MeanLoadBudget {
    private static final int STEPS_TO_COME = 24;

    private final JudgedRope rope;
    private final LifeBudget budget;
    private final ChainSettings.MeanLoad settings;
    private final MeanLoadCurve curve;
    private final MinerRule rule;
    private final CorrosionGrades grades;
    private final Summed whenNew;
    private final boolean stale;
    private final boolean fromCycles;
    private final GradedPast past;
    private final Conversion conversion;
    private final Conversion priorConversion;

    /** Empty unless the curve applies to the rope. */
    static Optional<MeanLoadBudget> of(JudgedRope rope) {
        Life life = rope.life();
        return MeanLoadFold.isStudless(life)
                        && rope.state()
                                .<Boolean>remember(
                                        "mean load applies " + life.name(),
                                        "",
                                        () -> MeanLoadFold.appliesTo(
                                                rope.state().asset(), life))
                ? Optional.of(rope.inEvaluation(MeanLoadBudget.class, () -> new MeanLoadBudget(rope)))
                : Optional.empty();
    }

    private MeanLoadBudget(JudgedRope rope) {
        this.rope = rope;
        TwinState state = rope.state();
        Life life = rope.life();
        ChainSettings chain = ChainSettings.of(state.asset());
        budget = LifeBudget.of(rope).orElseThrow();
        settings = chain.meanLoad();
        curve = MeanLoadFold.curve(state.asset(), life);
        rule = Objects.requireNonNull(life.fatigue()).rule();
        Surveys surveys = Surveys.of(state, life, state.moment(rope.scope()));
        grades = state.remember(
                "grades " + life.name(), surveys, () -> new CorrosionGrades(surveys, life.installed(), chain.grades()));
        Signal load = rope.load();
        Tally cycles = rope.loadSoFar();
        int place = MinerSum.rule(state.plan(), life.segment());
        stale = load != null && (load.isStale(MeanLoadCount.class) || load.isStale(CycleSum.class));
        whenNew = cycles == null || stale
                ? Summed.NONE
                : cycles.sum(MeanLoadCount.class).total(place);
        double standard = budget.days().sums().damage();
        fromCycles = standard > 0 && whenNew.damage() > 0;
        Optional<StatedService> stated = state.plan().stated(life);
        Optional<Conversion> ofPrior = stated.map(StatedService::prior)
                .filter(prior -> prior.damage() >= budget.prior().plain())
                .flatMap(prior -> ofCases("prior", prior.cases()));
        Conversion measured =
                new Conversion(fromCycles ? whenNew.damage() / standard : Double.NaN, Basis.MEASURED_CYCLES);
        // A few calm days have lower mean tensions than the storms that do the damage.
        conversion = fromCycles && budget.days().sums().covered() >= LifeBudget.SHORT_RECORD
                ? measured
                : measured.orLarger(stated.map(StatedService::design)
                        .flatMap(design -> ofCases("design", design.cases()))
                        .or(() -> ofPrior)
                        .orElseGet(() -> Conversion.atMean(settings.meanTension(), rule, curve)));
        priorConversion = ofPrior.orElse(conversion);
        long today = Times.floor(budget.moment(), Times.DAY);
        long priorEnd = Math.min(today, budget.estimatedFrom());
        past = state.remember(
                "graded past " + life.name(),
                List.of(
                        budget.days().closed(),
                        grades,
                        budget.wear(),
                        stale,
                        today,
                        Math.min(today, budget.start()),
                        priorEnd,
                        budget.estimates().stream()
                                .map(each -> each.fill().period())
                                .toList()),
                () -> GradedPast.of(budget, times -> sumsUntil(times, place), this::found, priorEnd, today));
    }

    private Optional<Conversion> ofCases(String of, @Nullable LoadCases cases) {
        return Optional.ofNullable(cases)
                .map(given -> rope.state()
                        .<Conversion>remember(
                                of + " on the mean-load curve " + rope.life().name(),
                                given,
                                () -> Conversion.ofCases(given, rule, curve)))
                .filter(Conversion::isKnown);
    }

    private List<Double> sumsUntil(List<Long> times, int place) {
        if (stale) {
            return Collections.nCopies(times.size(), 0.0);
        }
        List<Double> sums = new ArrayList<>();
        Objects.requireNonNull(rope.load())
                .history()
                .accumulate(
                        rope.life().period().from(),
                        times,
                        tally -> sums.add(
                                tally.sum(MeanLoadCount.class).total(place).damage()));
        return sums;
    }

    private double found(long time) {
        return weight(grades.found(time), budget.wear().foundM(time));
    }

    private double expected(long time) {
        return weight(grades.expected(time), budget.wear().expectedM(time));
    }

    private double weight(double grade, double diameterM) {
        double nominalM = curve.diameterM();
        return MeanLoadCurve.gradeFactor(grade)
                * (settings.asFound() && diameterM < nominalM
                        ? Math.pow(
                                nominalM / Math.max(diameterM, ChainWear.THINNEST * nominalM), 2 * MeanLoadCurve.SLOPE)
                        : 1);
    }

    LifeBudget standard() {
        return budget;
    }

    /** Half counted, the sum is neither the old one nor the new. */
    boolean isStale() {
        return stale;
    }

    boolean isKnown() {
        return !stale && conversion.isKnown();
    }

    /** Of the estimated damage and that to come. */
    Basis basis() {
        return conversion.basis();
    }

    Basis priorBasis() {
        return priorConversion.basis();
    }

    /** Whether any cycle has been measured. */
    boolean isFromCycles() {
        return fromCycles;
    }

    double grade() {
        return grades.found(budget.moment());
    }

    /** The measured cycles at grade 1. */
    Summed whenNew() {
        return whenNew;
    }

    /** The asset's own fatigue factors, at this curve's slope. */
    double factor() {
        MinerRule.Working working = rule.working();
        return working.damageFactor() * Math.pow(working.stressFactor(), MeanLoadCurve.SLOPE);
    }

    double prior(long time) {
        return priorConversion.ratio() * budget.prior().plain() * past.prior().at(time);
    }

    double measured(long time) {
        Day open = budget.days().open();
        double plain = past.recentPlain() + (open == null ? 0 : open.damage());
        double weighted = past.recent().at(time)
                + (open == null
                        ? 0
                        : open.shareIn(new Period(Times.DAWN, time)) * open.damage() * found(open.middle()));
        return past.settled().at(time)
                + (plain > 0 ? Math.max(0, whenNew.damage() - past.settledWhenNew()) * weighted / plain : 0)
                + (time >= budget.moment() ? supposed() : 0);
    }

    /** What a what-if adds. */
    private double supposed() {
        if (rope.scope().supposed().equals(Scope.Supposition.NONE)) {
            return 0;
        }
        TwinView.Fatigue sum = MinerSum.of(rope);
        double added = sum.damage() - budget.prior().plain() - Objects.requireNonNullElse(sum.measuredDamage(), 0.0);
        return conversion.ratio() * Math.max(0, added) * expected(budget.moment() + supposedTime() / 2);
    }

    private long supposedTime() {
        return Times.ofSeconds(rope.scope().supposed().years() * Times.YEAR_SECONDS);
    }

    double estimated(long time) {
        return estimated(time, estimate -> true);
    }

    /** The past without the estimates that rest on too little to raise an alert. */
    double judged(long time) {
        return prior(time) + measured(time) + estimated(time, budget::raisesAlerts);
    }

    private double estimated(long time, Predicate<LifeBudget.Estimate> counts) {
        // With no load cell the estimated cycles are summed on this curve themselves. In its gaps, they are taken at
        // the grade of the time asked for.
        double sum = budget.isAllFromMotion()
                ? 0
                : budget.fromMotionUntil(time).plain() * found(Math.min(time, budget.moment()));
        for (int i = 0; i < past.fills().size(); i++) {
            LifeBudget.Estimate estimate = budget.estimates().get(i);
            sum += (counts.test(estimate) ? estimate.damage().plain() : 0)
                    * past.fills().get(i).at(time);
        }
        return conversion.ratio() * sum;
    }

    double total() {
        return at(budget.moment());
    }

    /** The whole sum at any time, past or to come. */
    double at(long time) {
        return prior(time)
                + measured(time)
                + estimated(time)
                + toCome(new Period(budget.moment() + supposedTime(), time), this::expected);
    }

    /** What a new chain in its place would take. */
    double ofNewChain(Period service) {
        return toCome(
                service,
                time -> weight(
                        grades.renewed(time - service.from()), budget.wear().renewedM(time - service.from())));
    }

    private double toCome(Period period, LongToDoubleFunction weight) {
        if (period.isEmpty() || budget.rate().isEmpty()) {
            return 0;
        }
        double step = (double) (period.to() - period.from()) / STEPS_TO_COME;
        double mean = IntStream.range(0, STEPS_TO_COME)
                .mapToDouble(i -> weight.applyAsDouble(period.from() + (long) ((i + 0.5) * step)))
                .average()
                .orElseThrow();
        return conversion.ratio() * mean * budget.rate().orElseThrow().toCome(period);
    }
}
