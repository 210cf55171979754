package org.ropetwin.mechanics.seasons;

/** A rate that is the same each year, held in steps of about a week so that any period is summed at once. */
final class YearlyCurve {
    private static final int STEPS = 52;
    private static final double STEP_SECONDS = Seasons.YEAR_SECONDS / STEPS;

    /** From the start of the year to the start of each step. */
    private final double[] sums = new double[STEPS + 1];

    private final double least;

    /** The rate is exp(level + cosine · cos ωt + sine · sin ωt). */
    YearlyCurve(double level, double cosine, double sine) {
        for (int i = 0; i < STEPS; i++) {
            double phase = 2 * Math.PI * (i + 0.5) / STEPS;
            sums[i + 1] = sums[i] + STEP_SECONDS * Math.exp(level + cosine * Math.cos(phase) + sine * Math.sin(phase));
        }
        least = Math.exp(level - Math.hypot(cosine, sine));
    }

    double sum(double fromSeconds, double toSeconds) {
        double start = Math.floor(fromSeconds / Seasons.YEAR_SECONDS) * Seasons.YEAR_SECONDS;
        // Rounding must not lose a short period in a quiet season, since its logarithm is taken.
        return Math.max(least * (toSeconds - fromSeconds), until(toSeconds - start) - until(fromSeconds - start));
    }

    private double until(double seconds) {
        double steps = seconds / STEP_SECONDS;
        long whole = (long) Math.floor(steps);
        int step = Math.floorMod(whole, STEPS);
        return Math.floorDiv(whole, STEPS) * sums[STEPS] + sums[step] + (steps - whole) * (sums[step + 1] - sums[step]);
    }
}
