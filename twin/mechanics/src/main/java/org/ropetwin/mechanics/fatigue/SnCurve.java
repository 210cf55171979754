package org.ropetwin.mechanics.fatigue;

import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.Inputs;

/**
 * Cycles to failure against load range (never amplitude): N = cycles × (range / s)^slope, with no endurance limit.
 *
 * @param standard the standard and edition, or other source
 * @param basis what a tension range is divided by to give s
 * @param range one point of the curve: a stress in Pa, or a share of the reference load
 * @param cycles the life at that range, with no mean load
 * @param knee where the curve turns to a second slope, if it does
 * @param meanLoadExponent log10 of the life falls by this times mean tension over the reference load
 * @param maxRange the largest s that the curve covers, if it has a limit
 * @param loadRatio the ratio of least to greatest stress at which the curve holds, if cycles can be converted to it
 * @param stressFactor the default fatigue factor on stress
 * @param damageFactor the default fatigue factor on damage
 */
public record SnCurve(
        String id,
        String standard,
        Basis basis,
        double range,
        double cycles,
        double slope,
        @Nullable Knee knee,
        double meanLoadExponent,
        @Nullable Double maxRange,
        @Nullable Double loadRatio,
        double stressFactor,
        double damageFactor) {

    /** What a tension range is divided by. */
    public enum Basis {
        /** The sum of the wires' areas. */
        METAL_AREA,
        /** πd²/4. */
        GROSS_AREA,
        /** Both legs of a link, 2πd²/4. */
        CHAIN_AREA,
        /** The minimum breaking load. */
        BREAKING_LOAD,
        /** The breaking load of oil-rig-quality chain of the same diameter, whatever the grade. */
        ORQ_STRENGTH;

        public boolean isStress() {
            return this != BREAKING_LOAD && this != ORQ_STRENGTH;
        }
    }

    /** Beyond {@code cycles} the curve goes on with {@code slope}. */
    public record Knee(double cycles, double slope) {}

    public SnCurve {
        Inputs.positive("range", range);
        Inputs.positive("cycles", cycles);
        Inputs.between("slope", slope, 1, 30);
        if (knee != null) {
            Inputs.between("slope below the knee", knee.slope(), 1, 30);
            if (!(knee.cycles() >= cycles)) {
                throw new BadInputException("the knee must lie at or beyond the curve's " + cycles + " cycles");
            }
        }
        if (!(meanLoadExponent >= 0) || (meanLoadExponent > 0 && basis.isStress())) {
            throw new BadInputException("a mean-load exponent is zero or more, and needs a curve on breaking load");
        }
        if (loadRatio != null && !(loadRatio >= 0 && loadRatio < 1)) {
            throw new BadInputException("the load ratio must be from 0 to below 1, but is " + loadRatio);
        }
    }

    /** A curve of one slope with no fatigue factors. */
    public static SnCurve of(String id, String standard, Basis basis, double range, double cycles, double slope) {
        return new SnCurve(id, standard, basis, range, cycles, slope, null, 0, null, null, 1, 1);
    }

    /** The range at the knee; zero for a curve of one slope. */
    public double kneeRange() {
        return knee == null ? 0 : range * Math.pow(cycles / knee.cycles(), 1 / slope);
    }

    /** The life at range s, where {@code meanLoad} is mean tension over the reference load. */
    public double cyclesAt(double s, double meanLoad) {
        double life = knee != null && s < kneeRange()
                ? knee.cycles() * Math.pow(kneeRange() / s, knee.slope())
                : cycles * Math.pow(range / s, slope);
        return life * Math.pow(10, -meanLoadExponent * Math.max(0, meanLoad));
    }

    /** The inverse of {@link #cyclesAt}. */
    public double rangeAt(double life, double meanLoad) {
        double unloaded = life * Math.pow(10, meanLoadExponent * Math.max(0, meanLoad));
        return knee != null && unloaded > knee.cycles()
                ? kneeRange() * Math.pow(knee.cycles() / unloaded, 1 / knee.slope())
                : range * Math.pow(cycles / unloaded, 1 / slope);
    }
}
