package org.ropetwin.core.asset;

import static org.ropetwin.core.asset.Warnings.show;
import static org.ropetwin.core.asset.Warnings.span;

import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Catalogue;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;

/** Whether a rope's diameter, metal area and breaking load can belong together, and which is the odd one out. */
final class SectionBounds {
    private static final Range WIRE_STRENGTH_PA = new Range(300e6, 3000e6);

    private final Fields keys;
    private final Rope rope;
    private final Warnings warnings;
    private final Catalogue made;
    private final String name;
    private final boolean steel;
    private final boolean parallel;
    private final boolean areaGiven;

    SectionBounds(Fields keys, Rope rope, Warnings warnings) {
        this.keys = keys;
        this.rope = rope;
        this.warnings = warnings;
        made = Catalogue.of(rope);
        Construction construction = rope.construction();
        name = Fields.word(construction);
        steel = !construction.isChain() && !construction.isFibre();
        parallel = construction == Construction.PARALLEL_STRAND || construction == Construction.PARALLEL_WIRE;
        areaGiven = steel && !rope.assumes(Rope.Default.METAL_AREA);
    }

    /** Warns of the first fault only, since the rest would follow from it. */
    boolean sound() {
        return warnings.check(keys, "diameter", 0.001, parallel ? 1.5 : 0.6, "mm", name)
                && stress()
                && (!steel || (fill() && grade() && wires()));
    }

    private boolean stress() {
        double stress = rope.breakingLoadN() / (rope.construction().isFibre() ? rope.circleM2() : rope.metalAreaM2());
        Range range = areaGiven ? made.stressPa() : made.stressOnUsualFillPa();
        if (range.holds(stress)) {
            return true;
        }
        String means = " means that it breaks at " + show(stress, "MPa") + ", where " + name + " lies within "
                + span(range, "MPa") + ". ";
        String load = keys.text("breaking-load");
        double off = stress / Math.sqrt(range.least() * range.most());
        if (areaGiven) {
            String key = areaIsOdd(off) ? areaKey() : "breaking-load";
            String other = key.equals("breaking-load") ? areaKey() : "breaking-load";
            warnings.add(
                    keys,
                    key,
                    load + " on a metal area of " + show(rope.metalAreaM2(), "mm2") + means + "Check " + key
                            + " and its unit, and then " + other + ".");
        } else if (steel && off > 1 / 6.0 && off < 3) {
            warnings.add(
                    keys,
                    "metal-area",
                    "is not given, so " + show(rope.metalAreaM2(), "mm2") + " is assumed from the diameter of "
                            + keys.text("diameter") + ". With a breaking-load of " + load + " that" + means
                            + areaRemedy());
        } else {
            // Ten times the diameter is a hundred times the area, whereas forces slip by ten or a thousand.
            boolean diameter = Math.round(Math.abs(Math.log10(off))) == 2;
            warnings.add(
                    keys,
                    diameter ? "diameter" : "breaking-load",
                    load + " on a diameter of " + keys.text("diameter") + means
                            + "Check breaking-load, diameter and their units"
                            + (rope.construction().isChain() ? "; the diameter is that of the bar." : "."));
        }
        return false;
    }

    /** True if the area that the load needs suits the diameter better than the area given does. */
    private boolean areaIsOdd(double off) {
        double usual =
                rope.circleM2() * Math.sqrt(made.fill().least() * made.fill().most());
        double given = Math.log(rope.metalAreaM2() / usual);
        return Math.abs(given + Math.log(off)) < Math.abs(given);
    }

    private boolean fill() {
        double fill = rope.metalAreaM2() / rope.circleM2();
        Range range = new Range(made.leastFillInCover(), made.fill().most());
        if (!range.holds(fill)) {
            warnings.add(
                    keys,
                    "diameter",
                    show(rope.metalAreaM2(), "mm2") + " of metal would fill " + show(fill, "%") + " of a circle of "
                            + show(rope.diameterM(), "mm") + ", where " + name + " fills " + span(range, "%")
                            + ". Check diameter and its unit, and then " + areaKey() + ".");
        }
        return range.holds(fill);
    }

    /** Laying wires up costs a rope some of their strength, and a straight bundle almost none. */
    private boolean grade() {
        if (!keys.has("wire-strength")) {
            return true;
        }
        if (!warnings.check(keys, "wire-strength", WIRE_STRENGTH_PA, "MPa", "steel")) {
            return false;
        }
        double kept = rope.breakingLoadN() / (rope.metalAreaM2() * rope.wireStrengthPa());
        double least = parallel ? 0.85 : areaGiven ? 0.6 : 0.4;
        if (kept < least) {
            warnings.add(
                    keys,
                    areaGiven ? "wire-strength" : "metal-area",
                    "a breaking-load of " + keys.text("breaking-load") + " is only " + show(kept, "%")
                            + " of wire-strength × " + show(rope.metalAreaM2(), "mm2") + ", where " + name
                            + " keeps at least " + show(least, "%") + ". "
                            + (areaGiven ? "Check wire-strength, breaking-load and " + areaKey() + "." : areaRemedy()));
        }
        return kept >= least;
    }

    private boolean wires() {
        double diameter = Math.sqrt(4 * rope.metalAreaM2() / (Math.PI * rope.wires()));
        String key = keys.has("wires") ? "wires" : keys.has("strands") ? "strands" : "rings";
        if (!keys.has(key) || made.wireDiameterM().holds(diameter)) {
            return true;
        }
        warnings.add(
                keys,
                key,
                "each of the " + rope.wires() + " wires would be " + show(diameter, "mm") + " thick, where those of "
                        + name + " are " + span(made.wireDiameterM(), "mm")
                        + ". Check the count; wires is that of the whole rope.");
        return false;
    }

    private String areaKey() {
        return keys.has("strand-area")
                ? "strand-area"
                : keys.has("metal-area") ? "metal-area" : keys.has("layers") ? "layers" : "metal-area";
    }

    private String areaRemedy() {
        return (rope.construction() == Construction.PARALLEL_STRAND
                        ? "Give strands and strand-area, or metal-area"
                        : "Give metal-area")
                + ": the diameter of a pipe or sheath does not tell it.";
    }
}
