package org.ropetwin.mechanics.fatigue;

import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.Inputs;

/**
 * How wires break in a locked-coil rope: Maljaars and Misiek, Eq 4 to 12. A loss is the broken share of the metal area.
 * The rope fails when the share that is left equals its peak stress over the wire strength.
 */
public enum AreaLoss {
    /** The mean of the tests. */
    MEAN(-14.56, 2.13, -13.83),
    /** The loss that 95 % of ropes stay below. */
    FRACTILE_95(-13.46, 2.09, -13.02);

    /** The stress range of the suitability test, to which cycles are referred. */
    public static final double TEST_RANGE_PA = 150e6;

    private static final double SLOPE = 4;
    private static final double K = 2 * SLOPE + 1;

    private final double logA;
    private final double b;
    private final double logAPrime;

    AreaLoss(double logA, double b, double logAPrime) {
        this.logA = logA;
        this.b = b;
        this.logAPrime = logAPrime;
    }

    /** The number of test cycles that does the damage of these: the bracket of Eq 5. */
    public static double testCycles(double cycles, double rangePa, double loadRatio) {
        Inputs.require(loadRatio >= 0 && loadRatio < 1, "the load ratio must be from 0 to below 1");
        double range = LoadRatio.equivalentRange(Inputs.positive("range", rangePa), loadRatio, LoadRatio.SENSITIVITY);
        return Inputs.positive("number of cycles", cycles) * Math.pow(range / TEST_RANGE_PA, SLOPE);
    }

    /** Eq 4, which holds up to a loss of 0.073. */
    public double smallLoss(double testCycles) {
        return Math.pow(10, logA) * Math.pow(testCycles, b);
    }

    /** Eq 9, in which the surviving wires carry more. It stops at the loss at failure. */
    public double loss(double testCycles, double peakStressRatio) {
        return lossAt(testCycles / testCyclesToFailure(peakStressRatio), peakStressRatio);
    }

    /** Eq 9 and 10. */
    public double testCyclesToFailure(double peakStressRatio) {
        return Math.sqrt(progress(lossAtFailure(peakStressRatio)) / (K * Math.pow(10, logAPrime)));
    }

    /** The loss once this share of the life is used, for any rope, good or poor. */
    public static double lossAt(double usedLife, double peakStressRatio) {
        double used = Math.min(1, usedLife);
        return -Math.expm1(Math.log1p(-progress(lossAtFailure(peakStressRatio)) * used * used) / K);
    }

    /** The share of its life that a rope with this loss has used; above 1 if it should have failed. */
    public static double usedLife(double loss, double peakStressRatio) {
        Inputs.between("area loss", loss, 0, 1);
        return Math.sqrt(progress(loss) / progress(lossAtFailure(peakStressRatio)));
    }

    private static double lossAtFailure(double peakStressRatio) {
        if (!(peakStressRatio > 0 && peakStressRatio < 1)) {
            throw new BadInputException("the peak stress must be above zero and below the wire strength, but is "
                    + peakStressRatio + " of it");
        }
        // Beyond 0.98 the ninth power of what is left is lost in rounding.
        return Math.min(0.98, 1 - peakStressRatio);
    }

    /** The left side of Eq 8, which grows with the square of the cycles. */
    private static double progress(double loss) {
        return -Math.expm1(K * Math.log1p(-loss));
    }
}
