package org.ropetwin.mechanics.fatigue;

/** The mean-stress correction for locked coil: Maljaars and Misiek, Eq 2 and 3. R is least over greatest stress. */
public final class LoadRatio {
    /** The ratio at which the paper's curve holds. */
    public static final double REFERENCE = 0.76;

    /** The paper's mean-stress sensitivity x. */
    public static final double SENSITIVITY = 0.896;

    /** The lowest ratio in the tests behind the curve. */
    public static final double LOWEST_TESTED = 0.03;

    /** The highest. Beyond it the equivalent range tends to 0.078 of the peak stress, so noise would wear a rope out. */
    public static final double HIGHEST_TESTED = 0.78;

    private LoadRatio() {}

    /** Fatigue strength at ratio R over that at R = 0. */
    public static double strength(double ratio, double sensitivity) {
        return (1 - ratio) / (1 - sensitivity * ratio);
    }

    /** The range at the reference ratio that does the same damage. */
    public static double equivalentRange(double range, double ratio, double sensitivity) {
        return range * strength(REFERENCE, sensitivity) / strength(ratio, sensitivity);
    }
}
