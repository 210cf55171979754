package org.ropetwin.mechanics.seasons;

import org.ropetwin.mechanics.Inputs;

/**
 * What is known of a site's seasons. The damage rate goes as exp(cosine · cos ωt + sine · sin ωt), where ω is one turn
 * in 365.25 days. Times are seconds from any origin, so long as the record's have the same.
 *
 * @param deviation how well each of the two is known, as the standard deviation of a normal law
 */
public record Seasons(double cosine, double sine, double deviation) {
    /** A peak at any time of year, and up to 20 times the quietest rate in nine cases of ten. Our proposal. */
    public static final Seasons UNKNOWN = new Seasons(0, 0, 0.7);

    static final double YEAR_SECONDS = 365.25 * 86_400;
    static final double RADIANS_PER_SECOND = 2 * Math.PI / YEAR_SECONDS;

    /** Our proposal. */
    private static final double KNOWN_DEVIATION = 0.2;

    public Seasons {
        Inputs.require(Double.isFinite(cosine) && Double.isFinite(sine), "the seasons' two terms must be finite");
        Inputs.positive("deviation of the seasons", deviation);
    }

    /** Seasons that are known: damage peaks at a time, at {@code ratio} times its rate half a year later. */
    public static Seasons peaking(double peakSeconds, double ratio) {
        double amplitude = Math.log(Inputs.between("winter-to-summer ratio", ratio, 1, 1e6)) / 2;
        double phase = RADIANS_PER_SECOND * peakSeconds;
        return new Seasons(amplitude * Math.cos(phase), amplitude * Math.sin(phase), KNOWN_DEVIATION);
    }

    /** The first peak from the origin on. */
    public double peakSeconds() {
        double seconds = Math.atan2(sine, cosine) / RADIANS_PER_SECOND;
        return seconds < 0 ? seconds + YEAR_SECONDS : seconds;
    }

    /** The rate at the peak over that half a year later. */
    public double ratio() {
        return Math.exp(2 * Math.hypot(cosine, sine));
    }
}
