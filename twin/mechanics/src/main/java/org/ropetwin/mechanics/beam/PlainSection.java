package org.ropetwin.mechanics.beam;

import java.util.Arrays;

/** The section's equations as docs/cable-beam.md writes them, fibre by fibre: the reference for {@link MomentSection}. */
final class PlainSection extends Section {
    PlainSection(Fibres fibres) {
        super(fibres);
    }

    @Override
    void sumFibres(Slice slice, double[] e) {
        Arrays.fill(force, 0);
        Arrays.fill(tangent, 0);
        worst = -1;
        double highest = Double.NEGATIVE_INFINITY;
        double[] b = new double[6];
        for (int i = 0; i < fibres.count; i++) {
            double strain = fibres.strain(i, slice.x, e, b);
            double c2 = b[0];
            double capacity = slack && strain < 0 ? 0 : slice.capacityN[i];
            double pull = capacity * fibres.law.force(strain);
            double stiffness = capacity * fibres.law.slope(strain);
            double[] p = {0, 0, 0, b[2] / c2, 1, 0};
            double[] q = {0, 0, 0, -b[1] / c2, 0, 1};
            for (int row = 0; row < 6; row++) {
                force[row] += pull * b[row] / c2;
                for (int column = 0; column < 6; column++) {
                    tangent[6 * row + column] +=
                            stiffness * b[row] * b[column] / c2 + pull * (p[row] * p[column] + q[row] * q[column]);
                }
            }
            if (!slice.broken[i] && strain > highest) {
                highest = strain;
                worst = i;
            }
        }
    }
}
