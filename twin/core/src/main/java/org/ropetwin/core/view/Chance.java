package org.ropetwin.core.view;

import java.math.BigDecimal;
import java.math.MathContext;

/** A probability of failure as people read it. Plausible inputs move one tenfold, so it has one significant figure. */
public final class Chance {
    /** Stands beside every figure. */
    public static final String SCOPE = "tension fatigue only";

    /** Stands under them. */
    public static final String NOTE = "The probabilities are notional and cover " + SCOPE
            + ". Real mooring lines fail at about 1e-3 to 1e-2 a year (recalled), often from other causes.";

    /** Less than this means nothing: other causes are far more likely. */
    private static final double LEAST = 1e-9;

    private Chance() {}

    /** Such as "3e-4" or "below 1e-9". */
    public static String figure(double probability) {
        return probability < LEAST ? "below 1e-9" : probability >= 0.95 ? "nearly 1" : written(probability, 1);
    }

    /** Such as "3e-4 a year (tension fatigue only)". */
    public static String annual(double probability) {
        return figure(probability) + " a year (" + SCOPE + ")";
    }

    /** Such as "at most 3e-4 a year (tension fatigue only)". "Below" is a bound already. */
    public static String atMost(double probability) {
        return (probability < LEAST ? "" : "at most ") + annual(probability);
    }

    /** For a number that people see, such as an alert's evidence. */
    public static double rounded(double probability) {
        return new BigDecimal(probability, new MathContext(1)).doubleValue();
    }

    /** A target is not an estimate, so it keeps its digits. */
    public static String target(double probability) {
        return written(probability, 4);
    }

    private static String written(double probability, int digits) {
        BigDecimal rounded = new BigDecimal(probability, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
