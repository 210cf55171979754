package org.ropetwin.core.chain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Cause;
import org.ropetwin.core.budget.LifeBudget;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.mechanism.Figures;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.mechanism.Proposal;
import org.ropetwin.core.view.ExtensionVerdict;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.Working;

/** The trend of each chain's diameter, and its sum on the mean-load curve. The strength mechanism judges the diameters themselves. */
public final class ChainFigures implements Figures {
    private final Evaluation evaluation;

    ChainFigures(Evaluation evaluation) {
        this.evaluation = evaluation;
    }

    private static boolean isChain(JudgedRope rope) {
        return rope.life().rope() != null && !rope.life().hasWires();
    }

    private Stream<JudgedRope> chains() {
        return evaluation.ropes().stream().filter(ChainFigures::isChain);
    }

    private static LifeBudget budget(JudgedRope chain) {
        return LifeBudget.of(chain).orElseThrow();
    }

    @Override
    public void assess(Assessments out) {
        for (JudgedRope rope : out.ropes()) {
            if (isChain(rope)) {
                TrendRule.judge(out, rope, budget(rope));
                MeanLoadBudget.of(rope).ifPresent(sums -> new MeanLoadRule(rope, sums).judge(out));
            }
        }
    }

    @Override
    public List<Usage> usages() {
        double limit = evaluation.asset().limits().fatigueDiscard();
        List<Usage> all = new ArrayList<>();
        chains().forEach(rope -> MeanLoadBudget.of(rope)
                .filter(MeanLoadBudget::isKnown)
                .ifPresent(sums -> {
                    double sum = sums.factor() * sums.total();
                    all.add(new Usage(
                            ChainRule.MEAN_LOAD_FATIGUE,
                            rope.name(),
                            null,
                            sum / limit,
                            () -> "Factored sum on the mean-load curve " + Words.number(sum) + " of "
                                    + Words.number(limit)));
                }));
        return all;
    }

    @Override
    public List<Unknown> unknowns() {
        List<Unknown> all = new ArrayList<>();
        chains().forEach(rope -> {
            ThinnerPrior.of(rope, budget(rope))
                    .filter(ThinnerPrior::passesALimit)
                    .ifPresent(prior -> all.add(new Unknown(Cause.ESTIMATE, prior.message())));
            if (hasUsedItsAllowance(rope)) {
                all.add(new Unknown(
                        Cause.ESTIMATE,
                        "At the rate of its corrosion allowance, the chain" + rope.of()
                                + " has reached its least diameter by now. Measure it"));
            }
            if (MeanLoadBudget.of(rope)
                    .filter(sums -> !sums.isKnown() && !sums.isStale())
                    .isPresent()) {
                all.add(new Unknown(
                        Cause.ESTIMATE,
                        "With no measured cycles, the damage" + rope.of()
                                + " cannot be converted to the mean-load curve, which has another slope"));
            }
        });
        return all;
    }

    /** Where no rate could be fitted, the design's is all there is to go by. */
    private static boolean hasUsedItsAllowance(JudgedRope rope) {
        LifeBudget budget = budget(rope);
        return budget.wear().allowanceReachesLimit() <= TrendRule.now(rope, budget);
    }

    @Override
    public List<ExtensionVerdict.Criterion> criteria(Proposal proposal) {
        return Stream.concat(
                        chains().flatMap(rope -> new ChainCriteria(rope, budget(rope), proposal).all().stream()),
                        chains().limit(1)
                                .map(any -> new ExtensionVerdict.Criterion(
                                        "fairlead-bending",
                                        null,
                                        ExtensionVerdict.Answer.INFORMS,
                                        null,
                                        null,
                                        DiameterPanel.NOT_COVERED)))
                .toList();
    }

    /** One for each chain in service, soonest first. */
    public List<DiameterDue> diametersDue() {
        return chains().filter(rope -> !rope.ended())
                .map(rope -> new NextMeasurement(rope, budget(rope)).soonest())
                .sorted(Comparator.comparingLong(DiameterDue::by))
                .toList();
    }

    @Override
    public List<Panel> panels() {
        return chains().flatMap(rope -> Stream.concat(
                        Stream.of(new DiameterPanel(rope, budget(rope)).panel()),
                        MeanLoadBudget.of(rope).map(sums -> new MeanLoadPanel(rope, sums).panel()).stream()))
                .toList();
    }

    @Override
    public List<Working> workings() {
        return chains().flatMap(rope -> Stream.concat(
                        ChainWorking.wear(rope, budget(rope)).stream(),
                        MeanLoadBudget.of(rope)
                                .filter(MeanLoadBudget::isKnown)
                                .map(sums -> ChainWorking.meanLoad(rope, sums))
                                .stream()))
                .toList();
    }
}
