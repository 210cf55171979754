package org.ropetwin.mechanics.beam;

import java.util.Arrays;

/** A zone's rope as finite elements: clamped at its start, and pulled at its end, which can neither turn nor sway. */
final class Beam {
    final Zone zone;
    final Fibres fibres;
    final double[] nodes;
    final BeamElement[] elements;
    /** Six freedoms a node. */
    final double[] u;
    /** Forces other than the end load, by freedom. */
    final double[] applied;
    /** What {@link #assemble} leaves: applied and line loads less internal forces, without the end load. */
    final double[] unbalanced;

    final BandMatrix stiffness;
    /** The most strained fibre at each Gauss point, or -1. */
    final int[] worst;
    /** The mean force along the axis in a whole strand, by element. */
    final double[] strandForceN;
    /** The freedom that the end load pulls. */
    final int end;

    int[] held;
    final Section section;

    Beam(Zone zone, double[] nodes, Formulation formulation, Section section) {
        this.zone = zone;
        this.nodes = nodes;
        this.section = section;
        fibres = zone.fibres();
        elements = new BeamElement[nodes.length - 1];
        Arrays.setAll(elements, i -> new BeamElement(zone, nodes[i], nodes[i + 1], formulation));
        u = new double[6 * nodes.length];
        applied = new double[u.length];
        unbalanced = new double[u.length];
        stiffness = new BandMatrix(u.length);
        worst = new int[BeamElement.POINTS * elements.length];
        strandForceN = new double[elements.length];
        end = u.length - 6;
        held = new int[] {0, 1, 2, 3, 4, 5, end + 1, end + 2, end + 3, end + 4, end + 5};
    }

    double lengthM() {
        return zone.endM() - zone.startM();
    }

    /** Straight, with each element stretched as its net area asks: the first guess. */
    void stretch(IntactCurve intact, double loadN) {
        Arrays.fill(u, 0);
        for (int i = 0; i < elements.length; i++) {
            u[6 * i + 6] = u[6 * i] + elements[i].length * intact.strainAt(loadN / elements[i].slices[1].netArea);
        }
    }

    /** The line load follows the strand force, but is left out of the stiffness, which so stays symmetric. */
    void assemble() {
        double[] e = new double[6];
        double[] forces = new double[12];
        double[] local = new double[144];
        double[] work = new double[72];
        System.arraycopy(applied, 0, unbalanced, 0, u.length);
        stiffness.clear();
        for (int i = 0; i < elements.length; i++) {
            assemble(i, e, forces, local, work);
        }
        for (int freedom : held) {
            stiffness.hold(freedom);
            unbalanced[freedom] = 0;
        }
    }

    private void assemble(int i, double[] e, double[] forces, double[] local, double[] work) {
        BeamElement element = elements[i];
        Arrays.fill(forces, 0);
        Arrays.fill(local, 0);
        double mean = 0;
        for (int point = 0; point < BeamElement.POINTS; point++) {
            element.deform(point, u, 6 * i, e);
            section.respond(element.slices[point], e);
            worst[BeamElement.POINTS * i + point] = section.worst;
            mean += section.force[0] / element.slices[point].fibresLeft * element.weight(point) / element.length;
            element.integrate(point, section, forces, local, work);
        }
        strandForceN[i] = mean;
        stiffness.add(6 * i, local);
        for (int k = 0; k < 12; k++) {
            unbalanced[6 * i + k] += mean * element.lineLoad[k] - forces[k];
        }
    }

    Slice slice(int gaussPoint) {
        return elements[gaussPoint / BeamElement.POINTS].slices[gaussPoint % BeamElement.POINTS];
    }

    /** The deformation at a Gauss point under these displacements. */
    double[] deform(int gaussPoint, double[] displacements, double[] e) {
        int element = gaussPoint / BeamElement.POINTS;
        elements[element].deform(gaussPoint % BeamElement.POINTS, displacements, 6 * element, e);
        return e;
    }

    /** The strain of every fibre at a Gauss point. */
    double[] strains(int gaussPoint) {
        double[] e = deform(gaussPoint, u, new double[6]);
        double[] gradient = new double[6];
        double[] strains = new double[fibres.count];
        Arrays.setAll(strains, i -> fibres.strain(i, slice(gaussPoint).x, e, gradient));
        return strains;
    }

    double highestStrain(int gaussPoint) {
        return worst[gaussPoint] < 0
                ? 0
                : fibres.strain(
                        worst[gaussPoint], slice(gaussPoint).x, deform(gaussPoint, u, new double[6]), new double[6]);
    }

    /** The Gauss point with the most strained fibre. */
    int critical() {
        int critical = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < worst.length; point++) {
            double strain = highestStrain(point);
            if (strain > highest) {
                highest = strain;
                critical = point;
            }
        }
        return critical;
    }
}
