package org.ropetwin.cli.demo;

import java.util.SplittableRandom;

/** Made-up weather: a slow swell, a gale in the night before the demo began, and a short storm every ten minutes. */
record Weather(double startSeconds) {
    private static final double STORM_BEGINS = 5;
    private static final double STORM_BUILDS = 20;
    private static final double STORM_LASTS = 120;
    private static final double STORM_EVERY = 600;

    /** From 0 in a calm to 1 at the height of a storm. */
    double severity(double seconds) {
        double since = seconds - startSeconds;
        double gale = 0.2 * Math.exp(-Math.pow((since + 7 * 3600) / 4000, 2));
        double swell = 0.02 * (1 + Math.sin(seconds / 2300));
        double into = since < 0 ? 0 : since % STORM_EVERY - STORM_BEGINS;
        double ramp = Math.max(0, Math.min(1, Math.min(into, STORM_LASTS - into) / STORM_BUILDS));
        return Math.max(gale + swell, ramp * ramp * (3 - 2 * ramp));
    }

    /** In m/s, with gusts. */
    double windSpeed(double seconds) {
        return (5 + 24 * Math.sqrt(severity(seconds))) * (1 + 0.25 * waves(seconds, 31, 3));
    }

    static double temperatureC(double seconds) {
        return 12 - 5 * Math.cos(2 * Math.PI * (seconds / 86_400 - 0.15)) + 0.2 * Math.sin(seconds / 410);
    }

    /** Irregular, between -1 and 1, with most of its energy near {@code periodSeconds}. */
    static double waves(double seconds, double periodSeconds, int seed) {
        double turn = 2 * Math.PI * (seconds - 1.7e9) / periodSeconds;
        return 0.4 * Math.sin(turn + seed)
                + 0.25 * Math.sin(0.8317 * turn + 2.1 * seed)
                + 0.2 * Math.sin(1.3731 * turn + 3.7 * seed)
                + 0.15 * Math.sin(0.1193 * turn + 0.3 * seed);
    }

    /** Between -1 and 1, and always the same for one instant. */
    static double noise(double seconds, int seed) {
        return new SplittableRandom(Math.round(seconds * 1000) * 31 + seed).nextDouble(-1, 1);
    }
}
