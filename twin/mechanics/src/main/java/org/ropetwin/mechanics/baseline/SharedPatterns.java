package org.ropetwin.mechanics.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** The ways in which the stays move together, as traffic and sun make them: the main components of what the temperatures leave over. */
final class SharedPatterns {
    private static final int MOST = 8;
    private static final int STAYS_PER_PATTERN = 4;
    private static final int ROUNDS = 6;

    /** Cauchy's weight halves at this many times the usual misfit. */
    private static final double ROBUST = 2.4;

    private static final double LEAST_MISFIT = 2e-4;

    /** Each is of unit length, with a value for each stay. */
    private final List<double[]> patterns = new ArrayList<>();

    /** {@code reference} is by stay and hour. {@code thermal} is each stay's change for a kelvin, since the bridge is its own best thermometer. */
    SharedPatterns(double[][] reference, double[] thermal) {
        int stays = reference.length;
        int most = Math.min(MOST, stays / STAYS_PER_PATTERN);
        if (most == 0) {
            return;
        }
        double[][] covariance = new double[stays][stays];
        for (int i = 0; i < stays; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = meanProduct(reference[i], reference[j]);
                covariance[j][i] = covariance[i][j];
            }
        }
        EigenDecomposition components = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance));
        double usual = Robust.median(components.getRealEigenvalues());
        for (int k = 0; k < stays && patterns.size() < most && components.getRealEigenvalue(k) > 2 * usual; k++) {
            add(components.getEigenvector(k).toArray());
        }
        if (patterns.size() < stays / (STAYS_PER_PATTERN - 1)) {
            add(thermal.clone());
        }
    }

    private static double meanProduct(double[] one, double[] other) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < one.length; i++) {
            double product = one[i] * other[i];
            if (!Double.isNaN(product)) {
                sum += product;
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    /** A pattern that is mostly one stay, such as a noisy sensor's, would explain that stay's own loss away. */
    private void add(double[] pattern) {
        double before = Math.sqrt(dot(pattern, pattern));
        for (double[] known : patterns) {
            double along = dot(pattern, known);
            Arrays.setAll(pattern, i -> pattern[i] - along * known[i]);
        }
        double length = Math.sqrt(dot(pattern, pattern));
        Arrays.setAll(pattern, i -> pattern[i] / length);
        if (length > 0.05 * before
                && IntStream.range(0, pattern.length)
                        .allMatch(i -> pattern[i] * pattern[i]
                                        + patterns.stream()
                                                .mapToDouble(known -> known[i] * known[i])
                                                .sum()
                                < 0.45)) {
            patterns.add(pattern);
        }
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] * other[i])
                .sum();
    }

    int size() {
        return patterns.size();
    }

    /**
     * What is each stay's own, of one value for each. The patterns are fitted to the stays that are {@code trusted}, and those that
     * stand out count for less. With too few stays to fit them, nothing is known.
     */
    double[] own(double[] values, IntPredicate trusted) {
        int size = patterns.size();
        int[] used = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]) && trusted.test(i))
                .toArray();
        double[] own = values.clone();
        if (size > 0 && used.length < 2 * size + 1) {
            Arrays.fill(own, Double.NaN);
            return own;
        }
        for (int round = 0; size > 0 && round < ROUNDS; round++) {
            double scale = ROBUST
                    * Math.max(
                            LEAST_MISFIT,
                            1.48
                                    * Robust.median(Arrays.stream(used)
                                            .mapToDouble(i -> Math.abs(own[i]))
                                            .toArray()));
            double[][] normal = new double[size][size];
            double[] right = new double[size];
            for (int i : used) {
                double weight = 1 / (1 + Math.pow(own[i] / scale, 2));
                for (int a = 0; a < size; a++) {
                    right[a] += weight * patterns.get(a)[i] * values[i];
                    for (int b = 0; b < size; b++) {
                        normal[a][b] += weight * patterns.get(a)[i] * patterns.get(b)[i] + (a == b ? 1e-7 : 0);
                    }
                }
            }
            double[] amounts = new LUDecomposition(MatrixUtils.createRealMatrix(normal))
                    .getSolver()
                    .solve(new ArrayRealVector(right, false))
                    .toArray();
            System.arraycopy(values, 0, own, 0, own.length);
            for (int a = 0; a < size; a++) {
                for (int i = 0; i < own.length; i++) {
                    own[i] -= amounts[a] * patterns.get(a)[i];
                }
            }
        }
        return own;
    }
}
