package org.ropetwin.core.asset;

import static org.ropetwin.core.units.Dimension.FORCE;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.RATIO;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.MinerRule.MeanStress;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.fatigue.SnCurve.Basis;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/**
 * The {@code fatigue} mapping of an asset.
 *
 * @param defaultDnvFactor the damage factor is DNV's least, and the owner has not chosen it
 */
public record FatigueSpec(
        MinerRule rule,
        PriorDamage prior,
        double corrosionAllowanceM,
        boolean defaultDnvFactor,
        List<String> assumptions) {
    /** What every fatigue result of a hoist rope must say. */
    public static final String HOIST_NOTE =
            "Only tension cycles are counted. Bending over sheaves and drums, which usually governs, is not.";

    private static final double DNV_LEAST_FACTOR = 5;

    public FatigueSpec {
        assumptions = List.copyOf(assumptions);
    }

    /** A Miner sum on this curve, without factors. */
    public double priorDamage() {
        return prior.sum();
    }

    public FatigueSpec with(PriorDamage carried, List<String> notes) {
        return new FatigueSpec(
                rule,
                carried,
                corrosionAllowanceM,
                defaultDnvFactor,
                Stream.concat(assumptions.stream(), notes.stream()).toList());
    }

    public static FatigueSpec read(Fields fatigue, Rope rope) {
        fatigue.allow(
                "curve",
                "mean-stress",
                "stress-factor",
                "damage-factor",
                "corrosion-allowance",
                "prior-damage",
                "ignore-below");
        List<String> suited = suitedCurves(rope.construction());
        if (!fatigue.has("curve")) {
            throw fatigue.error("curve", "is missing. For this rope use " + String.join(" or ", suited));
        }
        SnCurve curve = CurveSpec.read(fatigue, "curve");
        List<String> assumptions = new ArrayList<>();
        checkSuited(fatigue, curve, rope.construction(), suited, assumptions);
        double divisor = divisor(fatigue, curve, rope, assumptions);
        MeanStress meanStress =
                fatigue.has("mean-stress") ? fatigue.choice("mean-stress", MeanStress.class) : MeanStress.NONE;
        double stressFactor = factor(fatigue, "stress-factor", curve.stressFactor());
        double damageFactor = factor(fatigue, "damage-factor", curve.damageFactor());
        if (stressFactor == 1 && damageFactor == 1) {
            assumptions.add("No fatigue factor is applied to stress or to damage.");
        }
        double ignoreBelow = notNegative(fatigue, "ignore-below", FORCE);
        double prior = notNegative(fatigue, "prior-damage", RATIO);
        if (prior > 0 && stressFactor > 1 && curve.knee() != null) {
            assumptions.add("The stress factor acts on prior damage at the slope where it costs most.");
        }
        MinerRule rule = fatigue.within(
                () -> new MinerRule(curve, divisor, meanStress, stressFactor, damageFactor, ignoreBelow));
        boolean defaultDnvFactor = curve.id().startsWith("dnv-os-e301-")
                && damageFactor == DNV_LEAST_FACTOR
                && !fatigue.has("damage-factor");
        if (defaultDnvFactor) {
            assumptions.add(
                    "The damage factor is DNV's least, 5. It rises to 8 where a neighbouring line has like damage:"
                            + " set damage-factor to say which applies.");
        }
        return new FatigueSpec(
                rule,
                PriorDamage.given(prior, rule, fatigue.has("prior-damage")),
                notNegative(fatigue, "corrosion-allowance", LENGTH),
                defaultDnvFactor,
                assumptions);
    }

    private static List<String> suitedCurves(Construction construction) {
        return switch (construction) {
            case PARALLEL_SUBROPE -> List.of("dnv-os-e301-polyester");
            case LOCKED_COIL -> List.of("pren-1993-1-11-locked-coil", "en-1993-1-11-locked-coil");
            case SPIRAL_STRAND -> List.of("en-1993-1-11-spiral-strand", "dnv-os-e301-spiral", "api-rp-2sk-spiral");
            case SIX_STRAND -> List.of("dnv-os-e301-stranded", "api-rp-2sk-stranded");
            case PARALLEL_WIRE -> List.of("en-1993-1-11-parallel-wire");
            case PARALLEL_STRAND -> List.of("en-1993-1-11-parallel-strand");
            case LAYERS -> List.of("a curve that 'ropetwin curves' lists", "one of your own");
            case STUDLESS_CHAIN -> List.of("dnv-os-e301-studless", "api-rp-2sk-studless");
            case STUDLINK_CHAIN -> List.of("dnv-os-e301-studlink", "api-rp-2sk-studlink");
        };
    }

    /** A curve for another material is refused. One for another build of the same material is the user's choice. */
    private static void checkSuited(
            Fields fatigue, SnCurve curve, Construction construction, List<String> suited, List<String> assumptions) {
        boolean builtIn = Curves.all().contains(curve);
        boolean forChain = curve.basis() == Basis.CHAIN_AREA || curve.basis() == Basis.ORQ_STRENGTH;
        boolean forFibre = curve.id().equals("dnv-os-e301-polyester");
        boolean wrong = builtIn
                ? forChain != construction.isChain() || forFibre != construction.isFibre()
                : forChain && !construction.isChain();
        if (wrong) {
            throw fatigue.error(
                    "curve",
                    curve.id() + " is not for " + Fields.word(construction) + ". Use " + String.join(" or ", suited));
        }
        if (builtIn) {
            assumptions.add("The values of " + curve.id() + " have not been checked against the printed standard.");
            if (!suited.contains(curve.id()) && construction != Construction.LAYERS) {
                assumptions.add(curve.id() + " is not the usual curve for " + Fields.word(construction) + ".");
            }
        }
    }

    private static double divisor(Fields fatigue, SnCurve curve, Rope rope, List<String> assumptions) {
        double allowance = notNegative(fatigue, "corrosion-allowance", LENGTH);
        boolean onChainDiameter = curve.basis() == Basis.CHAIN_AREA || curve.basis() == Basis.ORQ_STRENGTH;
        if (allowance > 0 && !onChainDiameter) {
            throw fatigue.error("corrosion-allowance", "applies only to chain, on a chain curve");
        }
        if (allowance >= rope.diameterM()) {
            throw fatigue.error("corrosion-allowance", "must be less than the chain's diameter");
        }
        double diameter = rope.diameterM() - allowance / 2;
        if (allowance > 0) {
            assumptions.add(String.format(
                    Locale.ROOT,
                    "Fatigue uses %.1f mm: the diameter less half the corrosion allowance.",
                    diameter * 1e3));
        }
        return switch (curve.basis()) {
            case METAL_AREA -> rope.metalAreaM2();
            case GROSS_AREA -> Math.PI * diameter * diameter / 4;
            case CHAIN_AREA -> Math.PI * diameter * diameter / 2;
            case BREAKING_LOAD -> rope.breakingLoadN();
            case ORQ_STRENGTH -> Curves.orqStrengthN(diameter);
        };
    }

    static double factor(Fields fields, String key, double otherwise) {
        double factor = fields.optionalQuantity(key, RATIO).orElse(otherwise);
        if (factor < 1) {
            throw fields.error(key, "must be 1 or more, but is " + fields.text(key));
        }
        return factor;
    }

    private static double notNegative(Fields fields, String key, Dimension dimension) {
        double value = fields.optionalQuantity(key, dimension).orElse(0);
        if (value < 0) {
            throw fields.error(key, "must be zero or more, but is " + fields.text(key));
        }
        return value;
    }
}
