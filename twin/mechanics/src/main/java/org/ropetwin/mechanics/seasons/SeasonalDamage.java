package org.ropetwin.mechanics.seasons;

import java.util.List;
import org.ropetwin.mechanics.Inputs;
import org.ropetwin.mechanics.fatigue.RemainingLife;

/**
 * A rope's damage through the year, fitted to a record of weeks. The damage of any period is log-normal, and allows for
 * seasons that the record has not shown, for storms, and for years that differ. The model is our own proposal, and is
 * in no standard. Times are seconds from the origin of the {@link Seasons}.
 */
public final class SeasonalDamage {
    public static final double WEEK_SECONDS = 7 * 86_400;

    /** The deviation of ln damage from one year to another, beyond what storms explain. Our proposal. */
    private static final double BETWEEN_YEARS = 0.1;

    private static final double Z_95 = 1.645;

    /** Gauss-Hermite's three points for a standard normal law. */
    private static final double[] POINTS = {0, -Math.sqrt(3), Math.sqrt(3)};

    private static final double[] WEIGHTS = {2 / 3.0, 1 / 6.0, 1 / 6.0};

    /**
     * One week of a record.
     *
     * @param perSecond the mean damage rate over the time that was measured
     * @param weight 1 for a week that was measured on four days or more; less for one that tells less
     */
    public record Week(double middleSeconds, double perSecond, double weight) {
        public Week {
            Inputs.require(Double.isFinite(middleSeconds), "the time of a week must be finite");
            Inputs.between("damage rate", perSecond, 0, Double.MAX_VALUE);
            Inputs.between("weight of a week", Inputs.positive("weight of a week", weight), 0, 1);
        }
    }

    /**
     * The damage of a period.
     *
     * @param spread how many times higher or lower than the median it may be, in nine cases of ten
     * @param weatherSpread the same if the site were known exactly, and only the period's own weather were not
     */
    public record Prediction(double median, double spread, double weatherSpread) {}

    private final SeasonalFit fit;
    private final double scale;
    private final double recordYears;

    /** The first is the fit itself. */
    private final YearlyCurve[] curves = new YearlyCurve[9];

    private final YearlyCurve squares;

    private SeasonalDamage(SeasonalFit fit, double scale, double recordYears) {
        this.fit = fit;
        this.scale = scale;
        this.recordYears = recordYears;
        for (int i = 0; i < curves.length; i++) {
            curves[i] = fit.curve(POINTS[i / 3], POINTS[i % 3]);
        }
        squares = new YearlyCurve(2 * fit.terms().a1, 2 * fit.terms().a2, 2 * fit.terms().a3);
    }

    /** Some week must have done damage. */
    public static SeasonalDamage fit(List<Week> weeks, Seasons prior) {
        double scale = weeks.stream().mapToDouble(Week::perSecond).max().orElse(0);
        Inputs.require(scale > 0, "seasons cannot be fitted to a record with no damage");
        // On a steep S-N curve, the square of a quiet rope's rate would underflow.
        List<Week> scaled = weeks.stream()
                .map(week -> new Week(week.middleSeconds(), week.perSecond() / scale, week.weight()))
                .toList();
        double years = weeks.stream().mapToDouble(Week::weight).sum() * WEEK_SECONDS / Seasons.YEAR_SECONDS;
        return new SeasonalDamage(SeasonalFit.of(scaled, prior), scale, years);
    }

    /** As fitted. The deviation is that of the term which is known less well. */
    public Seasons seasons() {
        return new Seasons(
                fit.terms().a2, fit.terms().a3, Math.sqrt(Math.max(fit.covariance().a22, fit.covariance().a33)));
    }

    /** The fitted rate midway between the seasons: the geometric mean over a year. */
    double levelPerSecond() {
        return scale * Math.exp(fit.terms().a1);
    }

    /** The variance of a week's damage over the square of its mean. */
    double dispersion() {
        return fit.dispersion();
    }

    /** The damage of a period by the best fit alone. For a steady record that is the record's own rate. */
    public double fitted(double fromSeconds, double toSeconds) {
        return toSeconds > fromSeconds ? scale * curves[0].sum(fromSeconds, toSeconds) : 0;
    }

    /** Its median is above the {@link #fitted} damage, the more so the less the record has shown. */
    public Prediction predict(double fromSeconds, double toSeconds) {
        if (toSeconds <= fromSeconds) {
            return new Prediction(0, 1, 1);
        }
        double central = curves[0].sum(fromSeconds, toSeconds);
        double mean = 0;
        double meanSquare = 0;
        for (int i = 1; i < curves.length; i++) {
            double log = Math.log(curves[i].sum(fromSeconds, toSeconds) / central);
            double weight = WEIGHTS[i / 3] * WEIGHTS[i % 3];
            mean += weight * log;
            meanSquare += weight * log * log;
        }
        // One over the number of weeks that matter. Less than a week scatters as a week does.
        double lumpiness = Math.min(1, WEEK_SECONDS * squares.sum(fromSeconds, toSeconds) / (central * central));
        double years = (toSeconds - fromSeconds) / Seasons.YEAR_SECONDS;
        double ofWeather = Math.log1p(SeasonalFit.STORM_OVERLAP * fit.dispersion() * lumpiness)
                + BETWEEN_YEARS * BETWEEN_YEARS / Math.max(1, years);
        double ofRecord = meanSquare
                - mean * mean
                + fit.levelVariance()
                + BETWEEN_YEARS * BETWEEN_YEARS / Math.max(1, recordYears);
        return new Prediction(
                scale * central * Math.exp(mean + fit.levelVariance() / 2),
                Math.exp(Z_95 * Math.sqrt(ofWeather + ofRecord)),
                Math.exp(Z_95 * Math.sqrt(ofWeather)));
    }

    /** How long it takes from a time to do so much more damage, up to {@link RemainingLife#LONGEST_SECONDS}. */
    public RemainingLife.Range remainingLife(double nowSeconds, double damageLeft) {
        Inputs.require(Double.isFinite(nowSeconds), "the time must be finite");
        Inputs.positive("damage left", damageLeft);
        return new RemainingLife.Range(
                life(nowSeconds, damageLeft, 1), life(nowSeconds, damageLeft, 0), life(nowSeconds, damageLeft, -1));
    }

    private double life(double nowSeconds, double damageLeft, int side) {
        double low = 0;
        double high = RemainingLife.LONGEST_SECONDS;
        while (high - low > 1) {
            double middle = (low + high) / 2;
            Prediction then = predict(nowSeconds, nowSeconds + middle);
            if (then.median() * Math.pow(then.spread(), side) < damageLeft) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
