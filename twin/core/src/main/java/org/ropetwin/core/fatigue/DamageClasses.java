package org.ropetwin.core.fatigue;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.ropetwin.core.Words;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.SnCurve;

/** A Miner sum by classes of range, which is as far as a hand calculation can follow it. */
final class DamageClasses {
    private static final int MOST_LISTED = 12;

    private record RangeClass(double rangeN, double cycles, double damage) {
        RangeClass plus(RangeClass other) {
            return new RangeClass(rangeN, cycles + other.cycles, damage + other.damage);
        }
    }

    private DamageClasses() {}

    static Panel of(List<Answers.CycleMatrix.Cell> cells, MinerRule rule) {
        Map<Double, RangeClass> byRange = new HashMap<>();
        for (Answers.CycleMatrix.Cell cell : cells) {
            double rangeN = (cell.rangeLowN() + cell.rangeHighN()) / 2;
            double meanN = (cell.meanLowN() + cell.meanHighN()) / 2;
            double[] sums = new double[MinerRule.SUMS];
            rule.sum(new double[] {meanN - rangeN / 2}, new double[] {meanN + rangeN / 2}, 1, cell.count(), sums, 0);
            byRange.merge(rangeN, new RangeClass(rangeN, cell.count(), sums[0]), RangeClass::plus);
        }
        List<RangeClass> listed = byRange.values().stream()
                .filter(each -> each.damage() > 0)
                .sorted(Comparator.comparingDouble(RangeClass::damage).reversed())
                .limit(MOST_LISTED)
                .sorted(Comparator.comparingDouble(RangeClass::rangeN).reversed())
                .toList();
        MinerRule.Working working = rule.working();
        Double areaM2 = working.areaM2();
        double divisor = areaM2 != null ? areaM2 : Objects.requireNonNull(working.referenceLoadN());
        boolean corrected = !working.meanStress().equals("none");
        Panel.Table table = new PanelTable<>("classes", listed)
                .figure("rangeN", "Range", "N", RangeClass::rangeN)
                .figure("stress", "S", areaM2 != null ? "Pa" : null, each -> each.rangeN() / divisor)
                .figure("cycles", "Cycles, n", null, RangeClass::cycles)
                .figure("life", "Cycles to failure, N", null, each -> rule.cyclesToFailure(each.rangeN()))
                .optionalFigure(
                        "correction",
                        "For the mean load, k",
                        null,
                        each -> corrected ? each.damage() * rule.cyclesToFailure(each.rangeN()) / each.cycles() : null)
                .figure("damage", corrected ? "Damage, k × n / N" : "Damage, n / N", null, RangeClass::damage)
                .upright();
        double all = byRange.values().stream().mapToDouble(RangeClass::damage).sum();
        double shown = listed.stream().mapToDouble(RangeClass::damage).sum();
        return new Panel(
                "fatigue",
                "The Miner sum by classes of range",
                List.of(table),
                List.of(),
                List.of(
                        "S is the range over "
                                + (areaM2 != null ? Words.number(1e6 * areaM2) + " mm²" : Words.kilonewtons(divisor))
                                + ". " + curve(rule.curve()) + " These classes add up to " + Words.number(shown)
                                + ", and all classes to " + Words.number(all) + ".",
                        "Each class is taken at its middle, so this only comes near the Miner sum, which takes each cycle at its own range."
                                + " The script in a report's exports repeats that sum exactly."));
    }

    private static String curve(SnCurve curve) {
        DoubleFunction<String> range =
                value -> curve.basis().isStress() ? Words.number(value / 1e6) + " MPa" : Words.number(value);
        SnCurve.Knee knee = curve.knee();
        return "N = " + Words.number(curve.cycles()) + " × (" + range.apply(curve.range()) + " / S)^"
                + Words.number(curve.slope())
                + (knee == null
                        ? "."
                        : "; below " + range.apply(curve.kneeRange()) + ", N = " + Words.number(knee.cycles()) + " × ("
                                + range.apply(curve.kneeRange()) + " / S)^" + Words.number(knee.slope()) + ".");
    }
}
