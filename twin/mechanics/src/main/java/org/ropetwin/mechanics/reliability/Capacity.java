package org.ropetwin.mechanics.reliability;

import org.ropetwin.mechanics.Inputs;

/**
 * The Miner sum, without fatigue factors, at which an element fails. It is log-normal, and part of its deviation is shared by all
 * elements. A coefficient of variation (cov) is a standard deviation over a mean.
 *
 * @param scatter the standard deviation of log10 of the life in tests
 * @param deviations by how many of those the S-N curve lies below the median
 * @param slope of the S-N curve; the larger, if it has two
 * @param loadCov of the load ranges, whose median is taken to be right
 * @param minerCov of Miner's limit, whose mean is 1
 * @param correlation the share of the scatter's variance that all elements have in common
 */
public record Capacity(
        double scatter, double deviations, double slope, double loadCov, double minerCov, double correlation) {
    /** JCSS Probabilistic Model Code, part 3.12. */
    public static final double MINER_COV = 0.3;

    /** For a load cell. Our proposal. */
    public static final double LOAD_COV = 0.05;

    /** DNV's design curves for chain. The scatter and the two deviations are recalled, not checked against the standard. */
    public static final Capacity CHAIN = new Capacity(0.2, 2, 3, LOAD_COV, MINER_COV, 0);

    /** The tests of Maljaars and Misiek (2021) on the prEN 1993-1-11 curve: a median of 1.57, at the curve's upper slope. */
    public static final Capacity LOCKED_COIL = new Capacity(0.19, Math.log10(1.57) / 0.19, 4, LOAD_COV, MINER_COV, 0);

    public Capacity {
        Inputs.between("scatter", scatter, 0, 2);
        Inputs.between("number of deviations", deviations, -5, 10);
        Inputs.between("slope", slope, 1, 30);
        Inputs.between("load's coefficient of variation", loadCov, 0, 100);
        Inputs.between("coefficient of variation of Miner's limit", minerCov, 0, 100);
        Inputs.between("correlation", correlation, 0, 1);
        Inputs.require(
                scatter + loadCov + minerCov >= 0.001,
                "the scatter and both coefficients of variation are zero or nearly so, which leaves nothing to chance");
    }

    /** The same with one more shared error: a standard deviation of the natural logarithm of the Miner sum. */
    public Capacity widened(double logDeviation) {
        double onLoad = Inputs.between("added deviation", logDeviation, 0, Double.MAX_VALUE) / slope;
        double cov = Math.sqrt(Math.expm1(variance(loadCov) + onLoad * onLoad));
        return new Capacity(scatter, deviations, slope, Math.min(100, cov), minerCov, correlation);
    }

    /** The natural logarithm of the median. */
    public double logMedian() {
        return deviations * logScatter() - variance(minerCov) / 2;
    }

    /** The standard deviation of the natural logarithm that all elements share. */
    public double sharedDeviation() {
        return Math.sqrt(
                variance(minerCov) + slope * slope * variance(loadCov) + correlation * logScatter() * logScatter());
    }

    /** The one that each element has for itself. */
    public double ownDeviation() {
        return Math.sqrt(1 - correlation) * logScatter();
    }

    private double logScatter() {
        return scatter * Math.log(10);
    }

    private static double variance(double cov) {
        return Math.log1p(cov * cov);
    }
}
