package org.ropetwin.core.asset;

import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Words;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.mechanics.mooring.Hydro;
import org.ropetwin.mechanics.mooring.LineSegment;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;

/** What a segment's definition says of it in the water. Null leaves the default for its rope. */
record WaterSpec(@Nullable Double wetWeightNPerM, @Nullable Double staticStiffnessN, double endLoadN, Fields hydro) {
    static final List<String> KEYS = List.of("wet-weight", "end-load", "static-stiffness", "hydro");

    private static final List<String> COEFFICIENTS = List.of("drag", "added-mass", "axial-drag", "axial-added-mass");

    static WaterSpec read(Fields segment) {
        Fields hydro =
                segment.section("hydro").allow("diameter", "drag", "added-mass", "axial-drag", "axial-added-mass");
        hydro.optionalPositive("diameter", Dimension.LENGTH);
        for (String key : COEFFICIENTS) {
            double value = hydro.optionalQuantity(key, Dimension.RATIO).orElse(0);
            if (value < 0 || value > 20) {
                throw hydro.error(key, "must be from 0 to 20, but is " + hydro.text(key));
            }
        }
        return new WaterSpec(
                segment.has("wet-weight") ? segment.quantity("wet-weight", Dimension.FORCE_PER_LENGTH) : null,
                segment.has("static-stiffness") ? segment.positive("static-stiffness", Dimension.FORCE) : null,
                segment.optionalQuantity("end-load", Dimension.FORCE).orElse(0),
                hydro);
    }

    /** For a rope of another kind, put in its place. A clump or buoy stays. */
    WaterSpec forOtherRope() {
        return new WaterSpec(null, null, endLoadN, new Fields("", MissingNode.getInstance()));
    }

    LineSegment segment(Rope rope, double lengthM) {
        Hydro given = hydro(rope);
        return new LineSegment(
                lengthM,
                rope.massKgPerM(),
                Objects.requireNonNullElse(
                        wetWeightNPerM, (rope.massKgPerM() - given.displacedKgPerM()) * Hydro.GRAVITY),
                Objects.requireNonNullElse(staticStiffnessN, rope.stiffnessN()),
                rope.stiffnessN(),
                endLoadN,
                given);
    }

    /** The defaults are MoorPy's, which has its drag from DNV-OS-E301 and its added mass from Bureau Veritas NR 493. */
    private Hydro hydro(Rope rope) {
        Construction made = rope.construction();
        boolean stud = made == Construction.STUDLINK_CHAIN;
        double solidM = Math.sqrt(4 * rope.massKgPerM() / (Math.PI * (made.isFibre() ? 1380 : 7850)));
        double diameterM = hydro.optionalPositive("diameter", Dimension.LENGTH).orElse(solidM);
        // The standard's coefficients are on the nominal diameter.
        double nominal = rope.diameterM() / diameterM;
        double drag = made.isChain()
                ? (stud ? 2.6 : 2.4)
                : made.isFibre() ? 1.6 : made == Construction.SIX_STRAND ? 1.8 : 1.2;
        double axialDrag = made.isChain() ? (stud ? 1.4 : 1.15) : 0;
        return new Hydro(
                diameterM,
                coefficient("drag", drag * nominal),
                coefficient("added-mass", made.isFibre() ? 1.1 : 1),
                coefficient("axial-drag", axialDrag * nominal / Math.PI),
                coefficient("axial-added-mass", made.isChain() ? 0.5 : made.isFibre() ? 0.15 : 0));
    }

    void check(Fields written, Rope rope, Warnings warnings) {
        double solidM = forOtherRope().hydro(rope).diameterM();
        double dryNPerM = rope.massKgPerM() * Hydro.GRAVITY;
        warnings.check(
                hydro,
                "diameter",
                new Range(0.7, 4).times(solidM),
                "mm",
                "a cylinder that displaces as much as this rope");
        // Steel keeps 87 % of its weight in water, and a sheath or a float takes some more. Fibre may float.
        warnings.check(
                written,
                "wet-weight",
                new Range(rope.construction().isFibre() ? -0.2 : 0.5, 1).times(dryNPerM),
                "N/m",
                "a rope of this mass");
    }

    private double coefficient(String key, double otherwise) {
        return hydro.optionalQuantity(key, Dimension.RATIO).orElse(otherwise);
    }

    List<String> staticAssumptions(Rope rope, String name) {
        List<String> notes = new ArrayList<>();
        if (wetWeightNPerM == null) {
            notes.add("The wet weight of " + name + " is taken as "
                    + Words.number(segment(rope, 1).wetWeightNPerM())
                    + " N/m, from its mass and volume, with no marine growth.");
        }
        if (rope.construction().isFibre() && staticStiffnessN == null) {
            notes.add("No static-stiffness is given for " + name
                    + ", so its mean tension goes by its dynamic one, and rises too fast with the offset.");
        }
        return notes;
    }

    List<String> assumptions(Rope rope, String name) {
        List<String> notes = staticAssumptions(rope, name);
        List<String> assumed =
                COEFFICIENTS.stream().filter(key -> !hydro.has(key)).toList();
        if (!assumed.isEmpty()) {
            notes.add("The " + String.join(", ", assumed) + " of " + name + (assumed.size() == 1 ? " is" : " are")
                    + " typical of its kind."
                    + (hydro.has("drag") ? "" : " In a storm, 30 % more drag can give 70 % more damage."));
        }
        if (endLoadN != 0) {
            notes.add("In motion, the "
                    + (endLoadN > 0
                            ? "clump below " + name + " is taken as a steel sphere."
                            : "buoy below " + name + " is taken as a sphere a third as dense as water."));
        }
        return notes;
    }
}
