package org.ropetwin.core.strength.discard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.corrosion.ChainSettings;
import org.ropetwin.core.corrosion.DiameterLimit;
import org.ropetwin.core.corrosion.Gauging;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.view.Severity;
import org.ropetwin.mechanics.rope.Rope;

/**
 * The findings that the beam model does not take: diameters, corrosion, cracks, and metal lost from chain.
 *
 * @param bound the share of its strength that the rope can have at most, by the section that is left
 * @param thinnestM where that is, if it is known
 * @param withinAllowance the chain has not used up its corrosion allowance
 * @param unassessed the findings whose effect neither a model nor a rule of the asset weighs, worst first
 * @param passed there is a finding that a rule of the asset passes, but that the strength does not allow for
 * @param nearestLimit the measurement of a chain that is worst against its limit, if any is under nominal
 */
public record Wear(
        double bound,
        @Nullable Double thinnestM,
        boolean withinAllowance,
        List<Unassessed> unassessed,
        boolean passed,
        boolean cracked,
        @Nullable AgainstLimit nearestLimit) {

    /** A wire rope's diameter this near to the nominal one is within the scatter of measuring it. */
    public static final double SCATTER = 0.01;

    /** A new wire rope may be this much oversize. More is swelling, from rust inside or a loose layer. */
    private static final double OVERSIZE = 0.05;

    private static final double ROUNDING = 1e-9;

    /** {@code loss} is the share of the section that is gone, and {@code rating} that of the corrosion. */
    public record Unassessed(Finding finding, String what, double loss, double rating) {}

    public record AgainstLimit(Gauging found, @Nullable String zone, DiameterLimit limit) {
        private static final Comparator<AgainstLimit> WORSE = Comparator.comparing(
                        AgainstLimit::severity, Comparator.nullsFirst(Comparator.<Severity>naturalOrder()))
                .thenComparingDouble(AgainstLimit::usage);

        public @Nullable Severity severity() {
            return limit.severity(found);
        }

        public double usage() {
            return limit.usage(found.diameterM());
        }
    }

    public static Wear of(RopeDamage damage, Asset asset, Life life) {
        Rope rope = damage.rope();
        List<RuleSet> sets = DiscardSection.of(asset, life.segment());
        boolean chain = rope.construction().isChain();
        double nominalM = rope.diameterM();
        double bound = 1;
        Double thinnestM = null;
        double leastM = nominalM;
        boolean passed = false;
        List<Unassessed> unassessed = new ArrayList<>();
        List<AgainstLimit> measured = new ArrayList<>();
        for (Observation seen : damage.observations()) {
            for (Finding finding : seen.findings()) {
                List<String> what = new ArrayList<>();
                double left = 1;
                if (chain) {
                    for (AgainstLimit each : againstLimit(asset, life, rope, seen, finding)) {
                        left = Math.min(left, each.found().strengthLeft(nominalM));
                        leastM = Math.min(leastM, each.found().diameterM());
                        measured.add(each);
                    }
                    // The figures take an even loss. One that is local also raises the stress beside it.
                    if (finding.areaLoss() > 0) {
                        what.add(Words.percent(finding.areaLoss()) + " of the metal lost");
                    }
                } else {
                    double measuredM = Objects.requireNonNullElse(finding.diameterM(), nominalM);
                    double thinner = 1 - measuredM / nominalM;
                    boolean worn = thinner > SCATTER + ROUNDING;
                    boolean thin = worn && !acceptsDiameter(sets, measuredM, rope);
                    if (thin || thinner < -OVERSIZE - ROUNDING) {
                        left = thin ? Math.pow(measuredM / nominalM, 2) : 1;
                        what.add("a diameter of " + Words.millimetres(measuredM) + " against a nominal "
                                + Words.millimetres(nominalM));
                    }
                    passed |= worn && !thin;
                }
                boolean corroded = finding.corrosion() > 0
                        && !accepts(sets, RuleSet.Measure.CORROSION, criterion -> finding.corrosion());
                if (corroded) {
                    what.add(corrosion(finding));
                }
                passed |= finding.corrosion() > 0 && !corroded;
                thinnestM = left < bound ? finding.positionM() : thinnestM;
                bound = Math.min(bound, left);
                if (!what.isEmpty()) {
                    unassessed.add(new Unassessed(
                            finding, String.join(" and ", what), 1 - left, corroded ? finding.corrosion() : 0));
                }
            }
        }
        unassessed.sort(Comparator.comparingDouble((Unassessed each) -> -each.loss())
                .thenComparingDouble(each -> -each.rating()));
        return new Wear(
                bound,
                thinnestM,
                !DiameterLimit.usesUp(
                        nominalM, Objects.requireNonNull(life.fatigue()).corrosionAllowanceM(), leastM),
                unassessed,
                passed,
                damage.findings().stream().anyMatch(Finding::crack),
                measured.stream().max(AgainstLimit.WORSE).orElse(null));
    }

    private static List<AgainstLimit> againstLimit(
            Asset asset, Life life, Rope rope, Observation seen, Finding finding) {
        String zone = ChainSettings.of(asset).zoneOf(life.segment(), finding);
        return Gauging.of(rope, seen, finding).stream()
                .filter(found -> found.diameterM() < rope.diameterM())
                .map(found -> new AgainstLimit(found, zone, DiameterLimit.of(asset, life, zone, found.positionM())))
                .toList();
    }

    private static String corrosion(Finding finding) {
        Double number = finding.corrosionGrade();
        return (finding.grade() == null ? "" : Fields.word(finding.grade()) + " ") + "corrosion"
                + (number == null ? "" : " of grade " + Words.number(number));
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
                && criteria.stream()
                        .allMatch(criterion -> value.applyAsDouble(criterion) < criterion.limit() - ROUNDING);
    }

    public double worstCorrosion() {
        return unassessed.stream().mapToDouble(Unassessed::rating).max().orElse(0);
    }

    /** Whether something was found that may leave the rope weaker than any figure says. */
    public boolean leavesDoubt() {
        return cracked || !unassessed.isEmpty();
    }

    /** Whether a chain was measured at the diameter that discards it. */
    public boolean discards() {
        return nearestLimit != null && nearestLimit.severity() == Severity.DISCARD;
    }
}
