package org.ropetwin.mechanics.chain;

import org.ropetwin.mechanics.Inputs;

/**
 * The fatigue of studless chain with mean load and corrosion, after Lone, Sauder, Larsen and Leira (OMAE2021-62775):
 * log10 N = 11.873 − 0.0519 λ − 0.109 c − 3 log10 S. S is the stress range in MPa on both legs at the nominal diameter, λ the mean
 * tension in percent of the breaking load, and c the corrosion grade. The constants are second-hand, from an example for DNV's QATS
 * library, and are taken to be those of the design curve.
 *
 * @param leastMean a lower mean tension, as a share of the breaking load, is taken as this
 */
public record MeanLoadCurve(double diameterM, double breakingLoadN, double leastMean) {
    public static final double SLOPE = 3;

    /** The tests span these mean tensions, as shares of the breaking load. */
    public static final double LOWEST_TESTED = 0.06;

    public static final double HIGHEST_TESTED = 0.20;

    private static final double LOG_INTERCEPT = 11.873;
    private static final double PER_MEAN = 5.19;
    private static final double PER_GRADE = 0.109;
    private static final double LN_10 = Math.log(10);
    private static final double MPA = 1e6;

    public MeanLoadCurve {
        Inputs.positive("diameter", diameterM);
        Inputs.positive("breaking load", breakingLoadN);
        Inputs.between("least mean", leastMean, 0, 1);
    }

    /** It gives no credit for a mean below the tests, and extrapolates above them. */
    public MeanLoadCurve(double diameterM, double breakingLoadN) {
        this(diameterM, breakingLoadN, LOWEST_TESTED);
    }

    /** How many times the damage of new chain the same cycles do at a grade from 1 (new) to 7 (heavy pitting). */
    public static double gradeFactor(double grade) {
        return Math.exp(LN_10 * PER_GRADE * (Inputs.between("corrosion grade", grade, 1, 7) - 1));
    }

    public double cyclesToFailure(double rangeN, double meanN, double grade) {
        return 1 / (damageWhenNew(Inputs.positive("range", rangeN), meanN) * gradeFactor(grade));
    }

    /** Of one cycle at grade 1. A mean above the breaking load is a faulty reading, and is taken as that load. */
    public double damageWhenNew(double rangeN, double meanN) {
        double stress = rangeN / (MPA * Math.PI * diameterM * diameterM / 2);
        double mean = Math.max(leastMean, Math.min(1, meanN / breakingLoadN));
        return stress * stress * stress * Math.exp(LN_10 * (PER_MEAN * mean + PER_GRADE - LOG_INTERCEPT));
    }
}
