package org.ropetwin.mechanics.chain;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.ropetwin.mechanics.Inputs;

/** A steady loss of diameter, in metres a year, with the ends of its 90 % range. None is below zero. */
public record LossRate(double low, double best, double high) {
    private static final double Z_95 = 1.6448536269514722;

    /**
     * Least squares through the origin, so that a greater loss at any time gives a greater rate. The range allows for the error of
     * each measurement and of the diameter at the origin. Where the points scatter more than that, it is Student's.
     *
     * @param years since the origin, each above zero
     * @param lossM since the origin, for each of those times
     * @param deviationM the standard deviation of one measurement
     */
    public static LossRate fit(double[] years, double[] lossM, double deviationM) {
        Inputs.require(
                years.length > 0 && years.length == lossM.length, "give one loss for each time, and at least one");
        Inputs.between("deviation", deviationM, 0, Double.MAX_VALUE);
        double sum = 0;
        double squares = 0;
        double products = 0;
        for (int i = 0; i < years.length; i++) {
            Inputs.require(Double.isFinite(lossM[i]), "each loss must be a finite number");
            sum += Inputs.positive("years", years[i]);
            squares += years[i] * years[i];
            products += years[i] * lossM[i];
        }
        double rate = products / squares;
        double margin = Z_95 * deviationM * Math.sqrt(1 / squares + Math.pow(sum / squares, 2));
        double residuals = 0;
        for (int i = 0; i < years.length; i++) {
            residuals += Math.pow(lossM[i] - rate * years[i], 2);
        }
        int freedom = years.length - 1;
        if (freedom > 0 && residuals / freedom > deviationM * deviationM) {
            double student = new TDistribution((RandomGenerator) null, freedom).inverseCumulativeProbability(0.95);
            margin = Math.max(margin, student * Math.sqrt(residuals / freedom / squares));
        }
        return new LossRate(Math.max(0, rate - margin), Math.max(0, rate), Math.max(0, rate + margin));
    }
}
