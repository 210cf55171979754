package org.ropetwin.core.strength;

import java.util.Objects;
import java.util.Optional;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.view.Steps;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.Working;
import org.ropetwin.mechanics.rope.Rope;

/** The steps from a rope's breaking load and its findings to its residual strength. */
final class StrengthWorking {
    private StrengthWorking() {}

    /** Empty while there is no figure. */
    static Optional<Working> of(JudgedRope judged) {
        RopeStrength strength = RopeStrength.of(judged);
        TwinView.StrengthLeft left = strength.view();
        Rope rope = judged.life().rope();
        if (rope == null || left.ratio() == null || left.residualN() == null) {
            return Optional.empty();
        }
        Steps steps = new Steps();
        String intact = steps.given("Breaking load of the intact rope", rope.breakingLoadN(), "N");
        if (left.broken() > 0) {
            String broken = steps.given("Broken wires at the worst place", strength.worstCluster());
            steps.derived(
                    "Share of the wires that is left there",
                    "1 − " + broken + " / " + steps.given("Wires", rope.wires()),
                    1 - (double) strength.worstCluster() / rope.wires());
            steps.note(
                    "The beam model adds the bending that one-sided damage causes, and the load that a broken wire picks up again."
                            + " It is solved numerically, so that step cannot be repeated by hand.");
        }
        steps.derived(
                "Residual strength",
                intact + " × " + ratio(steps, judged, strength, rope, left.ratio()),
                left.residualN(),
                "N");
        return Optional.of(steps.done("strength", judged.name(), "Strength left"));
    }

    private static String ratio(Steps steps, JudgedRope judged, RopeStrength strength, Rope rope, double ratio) {
        if (ratio == 1) {
            return steps.given("Share of it that is left, with no loss on record", 1);
        }
        if (strength.result() != null && strength.result().ratio() == ratio) {
            return steps.given("Share of it that is left, by the beam model", ratio);
        }
        double nominalMm = 1e3 * rope.diameterM();
        boolean chain = !judged.life().hasWires();
        for (TwinView.Wear wear : WearFindings.of(judged.life(), strength.damage())) {
            double foundMm = 1e3 * Objects.requireNonNullElse(wear.diameterM(), 0.0);
            double bound =
                    Math.pow(foundMm / nominalMm, 2) * (chain ? (44 - 0.08 * foundMm) / (44 - 0.08 * nominalMm) : 1);
            if (Math.abs(bound - ratio) < 1e-9) {
                String nominal = steps.given("Nominal diameter", nominalMm, "mm");
                String found = steps.given("Least diameter found", foundMm, "mm");
                return steps.derived(
                        "Share of it that is left, at most",
                        "(" + found + " / " + nominal + ")^2"
                                + (chain ? " × (44 − 0.08 × " + found + ") / (44 − 0.08 × " + nominal + ")" : ""),
                        ratio);
            }
        }
        return steps.given("Share of it that is left, at most, by the metal lost", ratio);
    }
}
