package org.ropetwin.core.asset;

import static org.ropetwin.core.asset.Warnings.show;
import static org.ropetwin.core.asset.Warnings.span;

import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.rope.StrandLaw;

/** What the keys of a {@code rope} mapping can be. */
public final class RopeBounds {
    private static final double STEEL_KG_PER_M3 = 7850;
    private static final double LEAST_LAY_RAD = Math.toRadians(2.5);
    /** Your own layers may be the long-lay kind, of 2 to 4 degrees outside and less within. */
    private static final double LEAST_LAYER_LAY_RAD = Math.toRadians(0.1);

    private RopeBounds() {}

    /** False if the section is impossible. Nothing else can then be judged against it. */
    static boolean check(Fields keys, Rope rope, Warnings warnings) {
        if (!keys.has("type") && !new SectionBounds(keys, rope, warnings).sound()) {
            return false;
        }
        warnings.check(keys, "mass", massKgPerM(rope), "kg/m", "a rope of this section");
        warnings.check(keys, "stiffness", stiffnessN(rope), "MN", "a rope of this section");
        warnings.check(
                keys, "mean-load", new Range(0.002, 1).times(rope.breakingLoadN()), "kN", "this rope in service");
        lay(keys, rope, warnings);
        recovery(keys, rope, warnings);
        law(keys, rope, warnings);
        return true;
    }

    /** From its weight in water to its weight in a grouted steel pipe, or under marine growth. */
    public static Range massKgPerM(Rope rope) {
        if (rope.construction().isFibre()) {
            return new Range(300, 2500).times(rope.circleM2());
        }
        if (rope.construction().isChain()) {
            return new Range(0.4, 3).times(20e3 * rope.diameterM() * rope.diameterM());
        }
        return new Range(rope.assumes(Rope.Default.METAL_AREA) ? 0.5 : 0.8, 3)
                .times(STEEL_KG_PER_M3 * rope.metalAreaM2());
    }

    private static Range stiffnessN(Rope rope) {
        if (rope.construction().isFibre()) {
            return new Range(0.9, 150).times(rope.breakingLoadN());
        }
        return (rope.construction().isChain() ? new Range(15e9, 210e9) : new Range(25e9, 300e9))
                .times(rope.metalAreaM2());
    }

    private static void lay(Fields keys, Rope rope, Warnings warnings) {
        List<Fields> own = keys.sections("layers");
        for (int i = 0; i < own.size(); i++) {
            lay(own.get(i), rope.layers().get(i).layAngleRad(), LEAST_LAYER_LAY_RAD, warnings);
        }
        if (!rope.layers().isEmpty()) {
            lay(keys, rope.layers().get(rope.layers().size() - 1).layAngleRad(), LEAST_LAY_RAD, warnings);
        }
    }

    private static void lay(Fields keys, double angleRad, double leastRad, Warnings warnings) {
        String key = keys.has("lay-length") ? "lay-length" : "lay-angle";
        // A core wire is straight whatever its lay length.
        if (keys.has(key) && angleRad != 0 && Math.abs(angleRad) < leastRad) {
            warnings.add(
                    keys,
                    key,
                    keys.text(key) + " leaves the lay at " + show(Math.abs(angleRad), "deg")
                            + ", and a laid rope has at least " + show(leastRad, "deg")
                            + ". Check the number and its unit.");
        }
    }

    private static void recovery(Fields keys, Rope rope, Warnings warnings) {
        Range range = new Range(1, 5000).times(rope.diameterM());
        if (keys.has("recovery-length")
                && Double.isFinite(rope.recoveryLengthM())
                && !range.holds(rope.recoveryLengthM())) {
            warnings.add(
                    keys,
                    "recovery-length",
                    keys.text("recovery-length") + " is outside " + span(range, "m")
                            + ", the range for this diameter. Check its unit, or write none if a broken wire never carries load again.");
        }
    }

    private static void law(Fields keys, Rope rope, Warnings warnings) {
        StrandLaw law = rope.law();
        if (law == null || !keys.has("law")) {
            return;
        }
        boolean fibre = rope.construction().isFibre();
        Range range = fibre ? new Range(0.01, 0.6) : new Range(0.005, 0.12);
        Fields own = keys.section("law");
        if (!range.holds(law.breakingStrain())) {
            warnings.add(
                    own,
                    own.has("test") ? "test" : "breaking-strain",
                    "a break at " + show(law.breakingStrain(), "%") + " strain is outside " + span(range, "%")
                            + ", the range for " + (fibre ? "fibre" : "steel wire")
                            + ". Check the strains and their unit.");
        } else if (!fibre) {
            warnings.check(own, "yield-strain", 0.001, 0.04, "%", "steel wire");
        }
    }
}
