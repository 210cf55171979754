package org.ropetwin.mechanics.rope;

import java.util.ArrayList;
import java.util.List;

/**
 * A ring of equal members: single wires, or strands or subropes of {@code parts} elements each.
 *
 * @param radiusM from the rope's axis to a member's centre
 * @param diameterM of one member
 * @param areaM2 the load-bearing area of one member
 * @param layAngleRad from the rope's axis, positive for a right-hand lay; in a fibre rope, of the strands in a subrope
 */
public record Layer(
        int count, int parts, double radiusM, double diameterM, double areaM2, double layAngleRad, String shape) {
    /** The three strands of a subrope, from the direction that points away from the rope's axis. */
    private static final double[] STRAND_ANGLES = {Math.PI / 3, -Math.PI / 3, Math.PI};

    public Layer {
        Require.that(count > 0 && parts > 0, "a layer needs at least one wire");
        Require.positive("a layer's wire diameter", diameterM);
        Require.positive("a layer's wire area", areaM2);
        Require.that(radiusM >= 0 && Double.isFinite(radiusM), "a layer's radius must be zero or more");
        Require.that(
                Math.abs(layAngleRad) <= Math.PI / 4,
                "a lay angle must be at most 45 degrees. Check lay-angle, or lay-length against diameter");
    }

    /** From a subrope's centre to the centres of its three strands. */
    public double strandHelixRadiusM() {
        return diameterM / (2 + Math.sqrt(3));
    }

    /** The direction of a strand from the centre of its subrope; {@code index} counts the layer's strands from 0. */
    public double strandAngleRad(int index) {
        return 2 * Math.PI * Math.floorDiv(index, 3) / count + STRAND_ANGLES[index % 3];
    }

    List<Element> elements(int number, boolean fibre) {
        List<Element> elements = new ArrayList<>();
        List<Layer> rings = Rings.of(parts, diameterM / 2, areaM2);
        for (int member = 0; member < count; member++) {
            double angle = 2 * Math.PI * member / count;
            double y = radiusM * Math.cos(angle);
            double z = radiusM * Math.sin(angle);
            String name = "L" + number + "-" + (member + 1);
            if (parts == 1) {
                elements.add(new Element(name, number, y, z, diameterM, areaM2, shape));
                continue;
            }
            int part = 0;
            for (Layer ring : rings) {
                double offset = fibre ? strandHelixRadiusM() : ring.radiusM;
                double size = fibre ? offset * Math.sqrt(3) : ring.diameterM;
                for (int i = 0; i < ring.count; i++) {
                    double at = fibre ? strandAngleRad(3 * member + i) : angle + 2 * Math.PI * i / ring.count;
                    part++;
                    elements.add(new Element(
                            name + "-" + part,
                            number,
                            y + offset * Math.cos(at),
                            z + offset * Math.sin(at),
                            size,
                            areaM2 / parts,
                            shape));
                }
            }
        }
        return elements;
    }
}
