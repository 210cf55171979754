package org.ropetwin.mechanics.rope;

import java.util.ArrayList;
import java.util.List;

/** The layers of each construction, from the few figures on a data sheet. */
final class Layouts {
    /** A 7×7 independent wire rope core. */
    static final int CORE_WIRES = 49;

    private Layouts() {}

    /** Three-strand subropes that fill 80 % of the circle inside a jacket 2 % of the diameter thick. */
    static List<Layer> subropes(List<Integer> rings, double diameterM, double layAngleRad) {
        double radius = 0.48 * diameterM;
        List<Layer> layers = new ArrayList<>();
        for (Layer ring : Rings.of(rings, radius, 0.8 * Math.PI * radius * radius)) {
            double strand = ring.strandHelixRadiusM() * Math.sqrt(3);
            double area = 3 * Math.PI * strand * strand / 4;
            layers.add(new Layer(ring.count(), 3, ring.radiusM(), ring.diameterM(), area, layAngleRad, "round"));
        }
        return layers;
    }

    /** Layers of equal wires, laid right and left in turn from the outside in. */
    static List<Layer> spiral(List<Integer> rings, double diameterM, double areaM2, double layAngleRad, int zLayers) {
        List<Layer> layers = new ArrayList<>();
        for (Layer ring : Rings.of(rings, diameterM / 2, areaM2)) {
            int depth = rings.size() - 1 - layers.size();
            boolean core = ring.count() == 1;
            double angle = core ? 0 : depth % 2 == 0 ? layAngleRad : -layAngleRad;
            String shape = depth < zLayers && !core ? "z" : "round";
            layers.add(new Layer(ring.count(), 1, ring.radiusM(), ring.diameterM(), ring.areaM2(), angle, shape));
        }
        return layers;
    }

    /** Six strands, around a steel core if the wires leave 49 over for one. The core has a seventh of the area. */
    static List<Layer> sixStrand(int wires, double diameterM, double areaM2, double layAngleRad) {
        boolean core = wires % 6 != 0;
        int outer = core ? wires - CORE_WIRES : wires;
        Require.that(
                outer > 0 && outer % 6 == 0,
                "wires: a six-strand rope has 6 × n wires, and 49 more with a steel core (6×36: 216 or 265), not "
                        + wires);
        double strandArea = areaM2 / (core ? 7 : 6);
        Layer strands = new Layer(6, outer / 6, diameterM / 3, diameterM / 3, strandArea, layAngleRad, "round");
        return core
                ? List.of(new Layer(1, CORE_WIRES, 0, diameterM / 3, strandArea, layAngleRad, "round"), strands)
                : List.of(strands);
    }

    /** Straight strands, each of as much steel for its diameter as one of seven wires. */
    static List<Layer> parallelStrands(List<Integer> rings, int wiresEach, double diameterM, double areaM2) {
        return Rings.of(rings, diameterM / 2, areaM2).stream()
                .map(ring -> new Layer(
                        ring.count(),
                        wiresEach,
                        ring.radiusM(),
                        3 * ring.diameterM() / Math.sqrt(7),
                        ring.areaM2(),
                        0,
                        "round"))
                .toList();
    }
}
