package org.ropetwin.core.strength.discard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.rope.Rope;

/**
 * The findings that the beam model does not take: diameters, corrosion, and metal lost from chain.
 *
 * @param bound the share of its strength that the rope can have at most, by the section that is left
 * @param thinnestM where that is, if it is known
 * @param withinAllowance the chain has lost no more than its corrosion allowance
 * @param unassessed the findings whose effect neither a model nor a rule of the asset weighs, worst first
 * @param passed there is a finding that a rule of the asset passes, but that the strength does not allow for
 */
public record Wear(
        double bound,
        @Nullable Double thinnestM,
        boolean withinAllowance,
        List<Unassessed> unassessed,
        boolean passed) {

    /** A diameter this near to the nominal one is within the scatter of measuring it. */
    private static final double SCATTER = 0.01;

    /** A new rope may be this much oversize. More is swelling, from rust inside or a loose layer. */
    private static final double OVERSIZE = 0.05;

    /** {@code loss} is the share of the section that is gone, and {@code rating} that of the corrosion. */
    public record Unassessed(Finding finding, String what, double loss, double rating) {}

    public static Wear of(RopeDamage damage, double allowanceM, List<RuleSet> sets) {
        Rope rope = damage.rope();
        boolean chain = rope.construction().isChain();
        double nominalM = rope.diameterM();
        double bound = 1;
        Double thinnestM = null;
        boolean withinAllowance = true;
        boolean passed = false;
        List<Unassessed> unassessed = new ArrayList<>();
        for (Finding finding : damage.findings()) {
            List<String> what = new ArrayList<>();
            double left = 1;
            double measuredM = Objects.requireNonNullElse(finding.diameterM(), nominalM);
            double thinner = 1 - measuredM / nominalM;
            if (chain && thinner > 0) {
                left = Curves.orqStrengthN(measuredM) / Curves.orqStrengthN(nominalM);
                withinAllowance &= measuredM >= nominalM - allowanceM;
            }
            // The fatigue sum of chain rests on the diameter less half the allowance.
            boolean thin = thinner > SCATTER + 1e-9
                    && (chain ? measuredM < nominalM - allowanceM / 2 : !acceptsDiameter(sets, measuredM, rope));
            if (thin || thinner < -OVERSIZE - 1e-9) {
                left = chain || !thin ? left : Math.pow(measuredM / nominalM, 2);
                what.add("a diameter of " + Words.millimetres(measuredM) + " against a nominal "
                        + Words.millimetres(nominalM));
            }
            if (chain && finding.areaLoss() > 0) {
                left = Math.min(left, 1 - finding.areaLoss());
                withinAllowance &= 1 - finding.areaLoss() >= Math.pow(1 - allowanceM / nominalM, 2);
                what.add(Words.percent(finding.areaLoss()) + " of the metal lost");
            }
            boolean corroded = finding.corrosion() > 0
                    && !accepts(sets, RuleSet.Measure.CORROSION, criterion -> finding.corrosion());
            if (corroded) {
                what.add(Fields.word(Objects.requireNonNull(finding.grade())) + " corrosion");
            }
            passed |= (!chain && thinner > SCATTER + 1e-9 && !thin) || (finding.corrosion() > 0 && !corroded);
            thinnestM = left < bound ? finding.positionM() : thinnestM;
            bound = Math.min(bound, left);
            if (!what.isEmpty()) {
                unassessed.add(new Unassessed(
                        finding, String.join(" and ", what), 1 - left, corroded ? finding.corrosion() : 0));
            }
        }
        unassessed.sort(Comparator.comparingDouble((Unassessed each) -> -each.loss())
                .thenComparingDouble(each -> -each.rating()));
        return new Wear(bound, thinnestM, withinAllowance, unassessed, passed);
    }

    private static boolean acceptsDiameter(List<RuleSet> sets, double measuredM, Rope rope) {
        return accepts(
                sets,
                RuleSet.Measure.DIAMETER_LOSS,
                criterion -> (criterion.referenceDiameterM() - measuredM) / rope.diameterM());
    }

    /** Whether the asset has rules for such a finding, and it is within them all. */
    private static boolean accepts(
            List<RuleSet> sets, RuleSet.Measure measure, ToDoubleFunction<RuleSet.Criterion> value) {
        List<RuleSet.Criterion> criteria = sets.stream()
                .flatMap(set -> set.criteria().stream())
                .filter(criterion -> criterion.measure() == measure)
                .toList();
        return !criteria.isEmpty()
                && criteria.stream().allMatch(criterion -> value.applyAsDouble(criterion) < criterion.limit() - 1e-9);
    }

    public double worstCorrosion() {
        return unassessed.stream().mapToDouble(Unassessed::rating).max().orElse(0);
    }
}
