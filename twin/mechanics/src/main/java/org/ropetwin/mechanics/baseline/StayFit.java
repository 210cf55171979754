package org.ropetwin.mechanics.baseline;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** One stay's hourly force as a straight line in the temperatures, over a reference period. */
final class StayFit {
    /** In kelvin. A temperature that varied less than this in the reference gets next to no weight. */
    private static final double RIDGE_K = 0.1;

    final double meanN;

    /** As shares of the mean force, for each kelvin of each temperature. */
    final double[] slopes;

    private final double[] centres;

    private StayFit(double meanN, double[] slopes, double[] centres) {
        this.meanN = meanN;

        this.slopes = slopes;
        this.centres = centres;
    }

    /** Over the given hours, at each of which the force and every temperature is known. */
    static StayFit of(double[] forceN, double[][] temperatures, int[] hours) {
        double meanN =
                Arrays.stream(hours).mapToDouble(hour -> forceN[hour]).average().orElseThrow();
        int size = temperatures.length;
        double[] centres = Arrays.stream(temperatures)
                .mapToDouble(each -> Arrays.stream(hours)
                        .mapToDouble(hour -> each[hour])
                        .average()
                        .orElseThrow())
                .toArray();
        if (size == 0) {
            return new StayFit(meanN, new double[0], centres);
        }
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        for (int hour : hours) {
            for (int i = 0; i < size; i++) {
                double value = temperatures[i][hour] - centres[i];
                right[i] += value * (forceN[hour] / meanN - 1);
                for (int j = 0; j < size; j++) {
                    normal[i][j] += value * (temperatures[j][hour] - centres[j]);
                }
            }
        }
        RealMatrix ridged = MatrixUtils.createRealMatrix(normal)
                .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(hours.length * RIDGE_K * RIDGE_K));
        return new StayFit(
                meanN,
                new LUDecomposition(ridged)
                        .getSolver()
                        .solve(new ArrayRealVector(right, false))
                        .toArray(),
                centres);
    }

    /** What the temperatures leave unexplained, as a share of the mean force. NaN where anything is missing. */
    double leftOver(double forceN, double[][] temperatures, int hour) {
        double share = forceN / meanN - 1;
        for (int i = 0; i < slopes.length; i++) {
            share -= slopes[i] * (temperatures[i][hour] - centres[i]);
        }
        return share;
    }

    /** For a change of all the temperatures that has lasted. */
    double perKelvin() {
        return Arrays.stream(slopes).sum();
    }
}
