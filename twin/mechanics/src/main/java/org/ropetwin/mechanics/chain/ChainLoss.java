package org.ropetwin.mechanics.chain;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ropetwin.mechanics.Inputs;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.SnCurve;

/** What an even loss of bar diameter does to a chain. Local wear and pits do more. */
public final class ChainLoss {
    /** The loss of diameter that calls for a wider survey, by IACS Recommendation 38. */
    public static final double SURVEY_LOSS = 0.04;

    /** DNV and Lloyd's Register discard permanent chain this far below nominal less its allowance, as OTC 23493 reports. */
    public static final double DISCARD_LOSS = 0.02;

    private ChainLoss() {}

    /** The share of the breaking load that is left, by the rule for new chain: d²(44 − 0.08 d), with d in mm. */
    public static double strengthRatio(double nominalM, double diameterM) {
        return Curves.orqStrengthN(Inputs.between("diameter", diameterM, 0, Double.MAX_VALUE))
                / Curves.orqStrengthN(Inputs.positive("nominal diameter", nominalM));
    }

    /** The inverse of {@link #strengthRatio}, to a nanometre. */
    public static double diameterAtStrength(double nominalM, double ratio) {
        Inputs.between("strength ratio", ratio, 0, 1);
        return new BrentSolver(1e-10).solve(200, d -> strengthRatio(nominalM, d) - ratio, 0, nominalM);
    }

    /**
     * How many times faster the same loads do damage at one diameter than at the one that a Miner sum assumes. That is the sixth power
     * of their ratio on a stress curve of slope 3. A curve with a knee is taken at its larger slope.
     */
    public static double damageRatio(SnCurve curve, double assumedM, double diameterM) {
        double ratio = Inputs.positive("assumed diameter", assumedM) / Inputs.positive("diameter", diameterM);
        SnCurve.Knee knee = curve.knee();
        return Math.pow(
                curve.basis().isStress() ? ratio * ratio : 1 / strengthRatio(assumedM, diameterM),
                knee == null ? curve.slope() : Math.max(curve.slope(), knee.slope()));
    }
}
