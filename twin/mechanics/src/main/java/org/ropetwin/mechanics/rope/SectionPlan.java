package org.ropetwin.mechanics.rope;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What is known of a rope's section, and the layers that follow from it. */
final class SectionPlan {
    List<Layer> layers = List.of();
    List<Integer> rings = List.of();

    @Nullable
    Integer wires;

    @Nullable
    Integer strands;

    @Nullable
    Double metalArea;

    @Nullable
    Double layAngle;

    @Nullable
    Double layLength;

    private final Construction construction;
    private final double diameterM;
    private final Assumptions assumed;

    SectionPlan(Construction construction, double diameterM, Assumptions assumed) {
        this.construction = construction;
        this.diameterM = diameterM;
        this.assumed = assumed;
    }

    List<Layer> layout() {
        if (construction == Construction.LAYERS) {
            Require.that(!layers.isEmpty(), "layers is missing: list them from the centre outward");
            for (Layer layer : layers) {
                Require.that(
                        layer.radiusM() + layer.diameterM() / 2 <= 1.05 * diameterM / 2,
                        "layers: a layer reaches beyond the rope's diameter");
            }
            return layers;
        }
        if (construction.isFibre()) {
            List<Integer> subropes = members(3, 18, "subropes of three strands");
            return Layouts.subropes(subropes, diameterM, angle(Layouts.subropes(subropes, diameterM, 0), 12));
        }
        Defaults defaults = Defaults.of(construction);
        double area = assumed.or(
                metalArea, defaults.fill() * circle(), "Metal area", 1e-6, "mm2, from a typical fill factor");
        double usual = Math.max(7, area / (Math.PI * Math.pow(defaults.wireDiameterM(), 2) / 4));
        if (construction == Construction.SIX_STRAND) {
            int count = wires != null ? wires : 6 * 36 + Layouts.CORE_WIRES;
            List<Layer> straight = Layouts.sixStrand(count, diameterM, area, 0);
            assumed.add("The rope is taken as six strands of "
                    + straight.get(straight.size() - 1).parts() + " equal wires around a "
                    + (straight.size() > 1 ? "7×7 steel" : "fibre") + " core.");
            return Layouts.sixStrand(count, diameterM, area, angle(straight, defaults.layAngleDeg()));
        }
        if (construction == Construction.PARALLEL_STRAND) {
            return strands != null
                    ? counted(strands, area)
                    : Layouts.parallelStrands(
                            members(7, (int) Math.round(usual / 7), "seven-wire strands"), 7, diameterM, area);
        }
        List<Integer> counts = members(1, (int) Math.round(usual), "wires of equal area");
        double angle = construction == Construction.PARALLEL_WIRE
                ? 0
                : angle(Layouts.spiral(counts, diameterM, area, 0, 0), defaults.layAngleDeg());
        if (angle != 0) {
            assumed.add("All layers are taken to have the same lay angle, right and left in turn.");
        }
        return Layouts.spiral(counts, diameterM, area, angle, construction == Construction.LOCKED_COIL ? 2 : 0);
    }

    private List<Layer> counted(int count, double area) {
        int each = wires == null ? 7 : wires / count;
        Require.that(
                wires == null || (wires % count == 0 && each > 1),
                "wires: " + wires + " cannot be shared among " + count
                        + " strands. It counts the wires of the whole rope: " + count + " strands of seven have "
                        + 7 * count);
        int inRings = rings.stream().mapToInt(Integer::intValue).sum();
        Require.that(rings.isEmpty() || inRings == count, "strands is " + count + ", but the rings hold " + inRings);
        List<Integer> counts = rings.isEmpty() ? Rings.counts(count) : rings;
        if (wires == null) {
            assumed.add("Each strand is taken to have seven wires.");
        }
        if (rings.isEmpty()) {
            assumed.add("The strands are taken to lie in rings of " + listed(counts) + ".");
        }
        return Layouts.parallelStrands(counts, each, diameterM, area);
    }

    private List<Integer> members(int parts, int usual, String what) {
        if (!rings.isEmpty()) {
            return rings;
        }
        Require.that(wires == null || wires % parts == 0, "wires: " + wires + " does not divide into " + what);
        int total = wires != null ? wires / parts : usual;
        List<Integer> counts = Rings.counts(total);
        assumed.add("The section is taken as " + total + " " + what + ", in rings of " + listed(counts) + ".");
        return counts;
    }

    private double angle(List<Layer> straight, double usualDeg) {
        return layLength != null
                ? Math.atan(girth(straight.get(straight.size() - 1)) / layLength)
                : assumed.or(layAngle, Math.toRadians(usualDeg), "The lay angle", Math.PI / 180, "degrees");
    }

    double girth(Layer layer) {
        return 2 * Math.PI * (construction.isFibre() ? layer.strandHelixRadiusM() : layer.radiusM());
    }

    double circle() {
        return Math.PI * diameterM * diameterM / 4;
    }

    /** 1, 6 and 12. */
    static String listed(List<Integer> counts) {
        return counts.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", "))
                .replaceFirst(", (\\d+)$", " and $1");
    }
}
