package org.ropetwin.mechanics.rope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ropetwin.mechanics.BadInputException;

/**
 * The force in one element as a share of its breaking force, against x = strain / {@code breakingStrain}: a polynomial
 * from the origin up to x = {@code knee}, then a straight line of slope {@code tailSlope}. Below zero it follows its
 * first tangent.
 *
 * @param coefficients of x, x², x³ and so on
 */
public record StrandLaw(double breakingStrain, List<Double> coefficients, double knee, double tailSlope) {
    public static final int MAX_DEGREE = 5;

    public StrandLaw {
        coefficients = List.copyOf(coefficients);
        Require.positive("the breaking strain", breakingStrain);
        Require.that(breakingStrain < 1, "the breaking strain must be below 100 %, but is " + breakingStrain);
        Require.that(
                !coefficients.isEmpty() && coefficients.size() <= MAX_DEGREE,
                "a strand law takes 1 to " + MAX_DEGREE + " coefficients");
        Require.that(knee > 0 && knee <= 1, "the strand law must yield before it breaks");
        for (int i = 0; i <= 200; i++) {
            double x = knee * i / 200;
            if (!(derivative(coefficients, x) > 0)) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "the strand law falls or is flat at %.0f %% of the breaking strain; force must rise with strain",
                        100 * x));
            }
        }
        Require.that(tailSlope > 0, "the strand law falls or is flat after yield; force must rise with strain");
        double atBreak = value(coefficients, knee) + tailSlope * (1 - knee);
        Require.that(
                Math.abs(atBreak - 1) < 1e-6,
                "the strand law must reach the breaking force at the breaking strain: its coefficients must add up to 1,"
                        + " not " + (float) atBreak);
    }

    public static StrandLaw polynomial(double breakingStrain, List<Double> coefficients) {
        return new StrandLaw(breakingStrain, coefficients, 1, derivative(coefficients, 1));
    }

    /** An assumed shape for polyester: Beltrán and Bravo give no coefficients. */
    public static StrandLaw polyester(double breakingStrain) {
        return polynomial(breakingStrain, List.of(0.8, -0.7, 3.1, -3.1, 0.9));
    }

    /** Elastic up to {@code yieldRatio} of the breaking force, then hardening in a straight line. */
    public static StrandLaw elasticPlastic(double yieldRatio, double yieldStrain, double breakingStrain) {
        Require.that(yieldRatio > 0 && yieldRatio < 1, "the yield ratio must be above 0 and below 100 %");
        Require.that(
                yieldStrain > 0 && yieldStrain < breakingStrain,
                "the yield strain (" + (float) yieldStrain + ") must be above zero and below the breaking strain ("
                        + (float) breakingStrain + ")");
        double knee = yieldStrain / breakingStrain;
        return new StrandLaw(breakingStrain, List.of(yieldRatio / knee), knee, (1 - yieldRatio) / (1 - knee));
    }

    /**
     * The least-squares polynomial of highest degree that keeps rising, through the origin and through the last point,
     * which is the break. Strains are the element's own. Refused if it misses a point by over 5 % of the last load.
     */
    public static StrandLaw fit(double[] strains, double[] loads) {
        int last = strains.length - 1;
        Require.that(last >= 2 && loads.length == strains.length, "a load-strain test needs at least three points");
        for (int i = 0; i <= last; i++) {
            boolean rises =
                    i == 0 ? strains[0] >= 0 && loads[0] >= 0 : strains[i] > strains[i - 1] && loads[i] > loads[i - 1];
            Require.that(rises, "the load-strain test falls at point " + (i + 1) + "; strain and load must both rise");
        }
        for (int degree = Math.min(MAX_DEGREE, strains[0] == 0 ? last : last + 1); degree > 0; degree--) {
            List<Double> coefficients = leastSquares(strains, loads, degree);
            boolean usable = true;
            for (int i = 0; i <= 200; i++) {
                usable &= derivative(coefficients, i / 200.0) > 0;
            }
            for (int i = 0; i <= last; i++) {
                usable &= Math.abs(value(coefficients, strains[i] / strains[last]) - loads[i] / loads[last]) <= 0.05;
            }
            if (usable) {
                return polynomial(strains[last], coefficients);
            }
        }
        throw new BadInputException(
                "no rising polynomial comes within 5 per cent of every point of the load-strain test;"
                        + " for a wire that yields, use the elastic-plastic law");
    }

    /** Fits x + Σ cₖ(xᵏ − x), which passes through both ends whatever the cₖ. */
    private static List<Double> leastSquares(double[] strains, double[] loads, int degree) {
        int points = strains.length;
        DMatrixRMaj terms = new DMatrixRMaj(points, degree - 1);
        DMatrixRMaj misses = new DMatrixRMaj(points, 1);
        for (int i = 0; i < points; i++) {
            double x = strains[i] / strains[points - 1];
            misses.set(i, 0, loads[i] / loads[points - 1] - x);
            for (int k = 2; k <= degree; k++) {
                terms.set(i, k - 2, Math.pow(x, k) - x);
            }
        }
        DMatrixRMaj higher = new DMatrixRMaj(degree - 1, 1);
        if (degree == 1 || !CommonOps_DDRM.solve(terms, misses, higher)) {
            return List.of(1.0);
        }
        List<Double> coefficients = new ArrayList<>(List.of(1 - CommonOps_DDRM.elementSum(higher)));
        Arrays.stream(higher.data).forEach(coefficients::add);
        return coefficients;
    }

    /** The share of the breaking force at this strain. */
    public double force(double strain) {
        double x = strain / breakingStrain;
        double within = Math.max(0, Math.min(knee, x));
        return value(coefficients, within) + (x - within) * (x < 0 ? coefficients.get(0) : tailSlope);
    }

    /** The derivative of {@link #force}. */
    public double slope(double strain) {
        double x = strain / breakingStrain;
        return (x > knee ? tailSlope : derivative(coefficients, Math.max(0, x))) / breakingStrain;
    }

    private static double value(List<Double> coefficients, double x) {
        double sum = 0;
        for (int k = coefficients.size() - 1; k >= 0; k--) {
            sum = (sum + coefficients.get(k)) * x;
        }
        return sum;
    }

    private static double derivative(List<Double> coefficients, double x) {
        double sum = 0;
        for (int k = coefficients.size() - 1; k >= 0; k--) {
            sum = sum * x + (k + 1) * coefficients.get(k);
        }
        return sum;
    }
}
