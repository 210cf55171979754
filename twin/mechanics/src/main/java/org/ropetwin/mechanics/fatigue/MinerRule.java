package org.ropetwin.mechanics.fatigue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.Inputs;

/** An S-N curve applied to one rope's tension: the Palmgren-Miner sum, with and without fatigue factors. Immutable. */
public final class MinerRule {
    /** How many places {@link #sum} adds to: the damage, the factored damage, and the damage beyond the curve. */
    public static final int SUMS = 3;

    /** How a cycle's mean changes its damage. A curve with a mean-load term of its own always applies that. */
    public enum MeanStress {
        NONE,
        LOAD_RATIO
    }

    /**
     * What a Miner sum rests on.
     *
     * @param areaM2 the area that turns tension into stress, for a curve in stress
     * @param referenceLoadN the load that ranges are a share of, for the other curves
     */
    public record Working(
            String curve,
            String standard,
            boolean checkedAgainstPrint,
            String basis,
            @Nullable Double areaM2,
            @Nullable Double referenceLoadN,
            String meanStress,
            double stressFactor,
            double damageFactor,
            double ignoreBelowN) {}

    private final SnCurve curve;
    private final double divisor;
    private final MeanStress meanStress;
    private final double stressFactor;
    private final double damageFactor;
    private final double ignoreBelowN;

    // Ranges are scaled so that the two branches meet at 1, with a damage of perCycle.
    private final double scale;
    private final double perCycle;
    private final double upperSlope;
    private final double lowerSlope;
    private final int upperWhole;
    private final int lowerWhole;
    private final double upperFactor;
    private final double lowerFactor;
    private final double maxRangeN;
    private final double meanGrowth;
    private final double referenceStrength;

    /** With the curve's own factors and no mean-stress correction. */
    public MinerRule(SnCurve curve, double divisor) {
        this(curve, divisor, MeanStress.NONE, curve.stressFactor(), curve.damageFactor(), 0);
    }

    /**
     * @param divisor the area in m², or the reference load in N, that the curve's basis names
     * @param ignoreBelowN cycles with a smaller range do no damage
     */
    public MinerRule(
            SnCurve curve,
            double divisor,
            MeanStress meanStress,
            double stressFactor,
            double damageFactor,
            double ignoreBelowN) {
        this.curve = curve;
        this.divisor = Inputs.positive(curve.basis().isStress() ? "area" : "reference load", divisor);
        this.meanStress = meanStress;
        this.stressFactor = Inputs.between("stress factor", stressFactor, 1, 1000);
        this.damageFactor = Inputs.between("damage factor", damageFactor, 1, 1000);
        this.ignoreBelowN = ignoreBelowN;
        Double ratio = curve.loadRatio();
        if (meanStress == MeanStress.LOAD_RATIO && ratio == null) {
            throw new BadInputException("the load-ratio correction is for locked-coil curves, and " + curve.id()
                    + " states no load ratio. Use mean-stress: none");
        }
        referenceStrength = ratio == null ? 1 : LoadRatio.strength(ratio, LoadRatio.SENSITIVITY);
        SnCurve.Knee knee = curve.knee();
        scale = 1 / (divisor * (knee == null ? curve.range() : curve.kneeRange()));
        perCycle = 1 / (knee == null ? curve.cycles() : knee.cycles());
        upperSlope = curve.slope();
        lowerSlope = knee == null ? upperSlope : knee.slope();
        upperWhole = whole(upperSlope);
        lowerWhole = whole(lowerSlope);
        upperFactor = Math.pow(stressFactor, upperSlope);
        lowerFactor = Math.pow(stressFactor, lowerSlope);
        Double maxRange = curve.maxRange();
        maxRangeN = maxRange == null ? Double.POSITIVE_INFINITY : maxRange * divisor;
        meanGrowth = Math.log(10) * curve.meanLoadExponent() / (2 * divisor);
    }

    private static int whole(double slope) {
        return slope == Math.rint(slope) ? (int) slope : 0;
    }

    /**
     * Adds a batch of cycles, each counted {@code count} times, to three sums from {@code sums[at]}: the damage without
     * factors, the damage with both factors, and the part of the first that came from cycles the curve does not cover.
     */
    public void sum(double[] fromN, double[] toN, int size, double count, double[] sums, int at) {
        boolean byRatio = meanStress == MeanStress.LOAD_RATIO;
        double plain = 0;
        double factored = 0;
        double beyond = 0;
        for (int i = 0; i < size; i++) {
            double range = Math.abs(toN[i] - fromN[i]);
            if (range < ignoreBelowN) {
                continue;
            }
            boolean outside = range > maxRangeN;
            double s = range * scale;
            if (byRatio) {
                double peak = Math.max(fromN[i], toN[i]);
                double ratio = peak > 0 ? Math.min(fromN[i], toN[i]) / peak : 0;
                double clamped = Math.max(LoadRatio.LOWEST_TESTED, Math.min(LoadRatio.HIGHEST_TESTED, ratio));
                outside |= clamped != ratio;
                s *= referenceStrength * (1 - LoadRatio.SENSITIVITY * clamped) / (1 - clamped);
            }
            double damage;
            double raised;
            if (s >= 1) {
                damage = power(s, upperWhole, upperSlope);
                raised = damage * upperFactor;
            } else {
                damage = power(s, lowerWhole, lowerSlope);
                boolean crossesKnee = lowerSlope != upperSlope && s * stressFactor > 1;
                raised = crossesKnee ? power(s * stressFactor, upperWhole, upperSlope) : damage * lowerFactor;
            }
            if (meanGrowth != 0) {
                // A mean above the breaking load is a faulty reading; unbounded, it would overflow the sum for good.
                double growth = Math.exp(meanGrowth * Math.max(0, Math.min(2 * divisor, fromN[i] + toN[i])));
                damage *= growth;
                raised *= growth;
            }
            plain += damage;
            factored += raised;
            beyond += outside ? damage : 0;
        }
        double weight = count * perCycle;
        sums[at] += weight * plain;
        sums[at + 1] += weight * damageFactor * factored;
        sums[at + 2] += weight * beyond;
    }

    private static double power(double s, int whole, double slope) {
        double square = s * s;
        return switch (whole) {
            case 0 -> Math.pow(s, slope);
            case 3 -> square * s;
            case 4 -> square * square;
            case 6 -> square * square * square;
            default -> {
                double product = s;
                for (int i = 1; i < whole; i++) {
                    product *= s;
                }
                yield product;
            }
        };
    }

    /** What a reader of these two sums should know. */
    public List<String> notes(double damage, double beyond) {
        List<String> notes = new ArrayList<>();
        if (beyond > 0 && damage > 0) {
            double percent = 100 * beyond / damage;
            String share = percent < 0.1 ? "under 0.1 %" : String.format(Locale.ROOT, "%.1f %%", percent);
            if (meanStress == MeanStress.LOAD_RATIO) {
                notes.add("Load ratios were clamped to the tested range, 0.03 to 0.78, for " + share + " of the damage"
                        + (curve.maxRange() == null ? "." : ", or ranges passed the curve's limit."));
            } else {
                notes.add(String.format(
                        Locale.ROOT,
                        "Ranges above %.0f kN, where the curve is not on the safe side, did %s of the damage.",
                        maxRangeN / 1e3,
                        share));
            }
        }
        return notes;
    }

    public Working working() {
        boolean stress = curve.basis().isStress();
        return new Working(
                curve.id(),
                curve.standard(),
                false,
                word(curve.basis()),
                stress ? divisor : null,
                stress ? null : divisor,
                meanGrowth != 0 ? "mean-load" : word(meanStress),
                stressFactor,
                damageFactor,
                ignoreBelowN);
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A Miner sum of unknown cycles with the factors applied. The stress factor acts at the slope where it costs most. */
    public double factored(double priorDamage) {
        return priorDamage * damageFactor * Math.max(upperFactor, lowerFactor);
    }

    /** The curve itself, with no factors and no effect of the mean. */
    public double cyclesToFailure(double rangeN) {
        return curve.cyclesAt(rangeN / divisor, 0);
    }

    public SnCurve curve() {
        return curve;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MinerRule rule
                && curve.equals(rule.curve)
                && working().equals(rule.working());
    }

    @Override
    public int hashCode() {
        return Objects.hash(curve, working());
    }

    @Override
    public String toString() {
        return working().toString();
    }
}
