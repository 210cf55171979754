package org.ropetwin.mechanics.seasons;

import java.util.List;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.ropetwin.mechanics.seasons.SeasonalDamage.Week;

/**
 * The fit of E[rate] = exp(b0 + b1 cos ωt + b2 sin ωt) to some weeks, by Fisher scoring of a gamma quasi-likelihood.
 * The prior is flat on b0 and normal on the other two.
 *
 * @param dispersion the variance of a week's rate over the square of its mean
 * @param precision of the three terms, and {@code covariance} its inverse
 */
record SeasonalFit(DMatrix3 terms, double dispersion, DMatrix3x3 precision, DMatrix3x3 covariance) {
    /** Storms span weeks, so a week tells this many times less than if it stood alone. Our proposal. */
    static final double STORM_OVERLAP = 1.5;

    private static final double LONGEST_STEP = 0.5;
    private static final double TOLERANCE = 1e-7;

    /** Steps are halved after so many, which ends any swinging between two answers. */
    private static final int PATIENCE = 100;

    private static final int MOST_ITERATIONS = 60 * PATIENCE;

    static SeasonalFit of(List<Week> weeks, Seasons prior) {
        double[] cos = new double[weeks.size()];
        double[] sin = new double[weeks.size()];
        DMatrix3x3 moments = new DMatrix3x3();
        double measured = 0;
        double shaped = 0;
        for (int i = 0; i < cos.length; i++) {
            Week week = weeks.get(i);
            cos[i] = Math.cos(Seasons.RADIANS_PER_SECOND * week.middleSeconds());
            sin[i] = Math.sin(Seasons.RADIANS_PER_SECOND * week.middleSeconds());
            DMatrix3 x = new DMatrix3(1, cos[i], sin[i]);
            CommonOps_DDF3.multAddOuter(1, moments, week.weight(), x, x, moments);
            measured += week.weight() * week.perSecond();
            shaped += week.weight() * Math.exp(prior.cosine() * cos[i] + prior.sine() * sin[i]);
        }
        double firmness = 1 / (prior.deviation() * prior.deviation());
        DMatrix3 b = new DMatrix3(Math.log(measured / shaped), prior.cosine(), prior.sine());
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            DMatrix3 score = new DMatrix3();
            double squares = 0;
            for (int i = 0; i < cos.length; i++) {
                Week week = weeks.get(i);
                double residual = week.perSecond() / Math.exp(b.a1 + b.a2 * cos[i] + b.a3 * sin[i]) - 1;
                score.a1 += week.weight() * residual;
                score.a2 += week.weight() * residual * cos[i];
                score.a3 += week.weight() * residual * sin[i];
                squares += week.weight() * residual * residual;
            }
            // As if three weeks more had shown a dispersion of 2/3, so that a few like weeks claim no certainty.
            double dispersion = (2 + squares) / (3 + moments.a11);
            DMatrix3x3 precision = new DMatrix3x3();
            CommonOps_DDF3.divide(moments, STORM_OVERLAP * dispersion, precision);
            precision.a22 += firmness;
            precision.a33 += firmness;
            DMatrix3x3 covariance = new DMatrix3x3();
            CommonOps_DDF3.invert(precision, covariance);
            CommonOps_DDF3.divide(score, STORM_OVERLAP * dispersion);
            score.a2 -= firmness * (b.a2 - prior.cosine());
            score.a3 -= firmness * (b.a3 - prior.sine());
            DMatrix3 step = new DMatrix3();
            CommonOps_DDF3.mult(covariance, score, step);
            CommonOps_DDF3.scale(Math.scalb(0.5, -(iteration / PATIENCE)), step);
            double size = CommonOps_DDF3.elementMaxAbs(step);
            if (size < TOLERANCE) {
                return new SeasonalFit(b, dispersion, precision, covariance);
            }
            CommonOps_DDF3.scale(Math.min(1, LONGEST_STEP / size), step);
            CommonOps_DDF3.addEquals(b, step);
        }
        throw new IllegalStateException("The seasons of " + weeks.size() + " weeks could not be fitted");
    }

    /** The variance of b0, given the seasons. */
    double levelVariance() {
        return 1 / precision.a11;
    }

    /** With the seasons so many deviations from the fit along each of two axes, and b0 at its mean given those. */
    YearlyCurve curve(double first, double second) {
        double deviation = Math.sqrt(covariance.a22);
        double shared = covariance.a23 / deviation;
        double cosine = deviation * first;
        double sine = shared * first + Math.sqrt(Math.max(0, covariance.a33 - shared * shared)) * second;
        double level = -(precision.a12 * cosine + precision.a13 * sine) / precision.a11;
        return new YearlyCurve(terms.a1 + level, terms.a2 + cosine, terms.a3 + sine);
    }
}
