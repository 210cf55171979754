package org.ropetwin.core.strength.discard;

import java.util.Arrays;
import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.strength.discard.RuleSet.Criterion;
import org.ropetwin.core.strength.discard.RuleSet.Measure;
import org.ropetwin.mechanics.rope.Rope;

/** The discard criteria of ISO 4309 for single-layer ropes on steel sheaves. */
final class Iso4309 {
    /** By rope category number from 01: most outer wires, then breaks in 6d and 30d for ordinary lay and for Lang lay. */
    private static final int[][] BREAKS = {
        {50, 2, 4, 1, 2},
        {75, 3, 6, 2, 3},
        {100, 4, 8, 2, 4},
        {120, 5, 10, 2, 5},
        {140, 6, 11, 3, 6},
        {160, 6, 13, 3, 6},
        {180, 7, 14, 4, 7},
        {200, 8, 16, 4, 8},
        {220, 9, 18, 4, 9},
        {240, 10, 19, 5, 10},
        {260, 10, 21, 5, 10},
        {280, 11, 22, 6, 11},
        {300, 12, 24, 6, 12}
    };

    private static final List<Double> STEEL_CORE_BANDS = List.of(0.035, 0.045, 0.055, 0.065, 0.075);

    private Iso4309() {}

    static RuleSet read(Fields fields, String segment, Rope rope) {
        fields.allow("set", "segment", "lay", "core", "outer-wires", "seale", "reference-diameter");
        boolean lang = fields.has("lay")
                && fields.oneOf("lay", List.of("ordinary", "lang")).equals("lang");
        boolean fibreCore = fields.has("core")
                && fields.oneOf("core", List.of("steel", "fibre")).equals("fibre");
        int outerWires = fields.has("outer-wires") ? fields.count("outer-wires") : rope.outerWires();
        int[] breaks = allowedBreaks(outerWires, lang, fields.flag("seale", false));
        double d = rope.diameterM();
        List<Criterion> criteria = List.of(
                new Criterion("breaks in 6d", Measure.BREAKS, 6 * d, breaks[0]),
                new Criterion("breaks in 30d", Measure.BREAKS, 30 * d, breaks[1]),
                new Criterion("valley breaks in one lay", Measure.VALLEY_BREAKS, rope.layLengthM(), 2),
                new Criterion("breaks at a termination", Measure.TERMINATION_BREAKS, rope.layLengthM(), 2),
                new Criterion("magnetic test, broken area in 6d", Measure.MAGNETIC_BREAK_AREA, 6 * d, 0.06),
                new Criterion("magnetic test, broken area in 30d", Measure.MAGNETIC_BREAK_AREA, 30 * d, 0.10),
                new Criterion("metal area lost in 30d", Measure.AREA_LOSS, 30 * d, 0.10),
                new Criterion(
                        "diameter loss",
                        Measure.DIAMETER_LOSS,
                        0,
                        fibreCore ? 0.10 : 0.075,
                        RuleSets.referenceDiameter(fields, rope),
                        fibreCore ? List.of() : STEEL_CORE_BANDS),
                new Criterion("external corrosion", Measure.CORROSION, 0, 1));
        return new RuleSet(
                "iso-4309",
                segment,
                criteria,
                true,
                "ISO 4309 is written for the running ropes of cranes; applied here with "
                        + outerWires + " load-bearing outer wires, " + (lang ? "Lang" : "ordinary") + " lay and a "
                        + (fibreCore ? "fibre" : "steel")
                        + " core. " + RuleSets.UNCHECKED);
    }

    private static int[] allowedBreaks(int outerWires, boolean lang, boolean seale) {
        int row = (int) Arrays.stream(BREAKS)
                .filter(category -> outerWires > category[0])
                .count();
        row = seale ? Math.max(0, row - 2) : row;
        if (row == BREAKS.length) {
            double in6d = (lang ? 2 : 4) * outerWires / 100.0;
            return new int[] {(int) Math.ceil(in6d), (int) Math.ceil(2 * in6d)};
        }
        return Arrays.copyOfRange(BREAKS[row], lang ? 3 : 1, lang ? 5 : 3);
    }
}
