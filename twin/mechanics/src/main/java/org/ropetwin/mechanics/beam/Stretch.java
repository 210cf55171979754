package org.ropetwin.mechanics.beam;

import java.util.TreeSet;

/** How much longer damage makes a rope that stays straight, with each section strained as its net area asks. */
final class Stretch {
    private static final int SAMPLES_PER_RECOVERY_LENGTH = 32;

    private final IntactCurve intact;
    private final double[] lengths;
    private final double[] netAreas;

    Stretch(DamageMap map, IntactCurve intact, double leastNetArea) {
        this.intact = intact;
        double step = Math.min(map.recoveryM(), map.lengthM()) / SAMPLES_PER_RECOVERY_LENGTH;
        TreeSet<Double> edges = new TreeSet<>();
        double done = 0;
        for (Site site : map.sites()) {
            double from = Math.max(done, site.x() - map.recoveryM());
            done = Math.min(map.lengthM(), site.x() + map.recoveryM());
            int pieces = (int) Math.max(1, Math.ceil((done - from) / step));
            for (int i = 0; i <= pieces; i++) {
                edges.add(from + (done - from) * i / pieces);
            }
            edges.add(site.x());
        }
        double[] at = edges.stream().mapToDouble(Double::doubleValue).toArray();
        lengths = new double[Math.max(0, at.length - 1)];
        netAreas = new double[lengths.length];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = at[i + 1] - at[i];
            // Nearby sites may share wires, so their sum can reach 1 in a rope that still holds.
            netAreas[i] = Math.max(leastNetArea, 1 - map.lossAt((at[i] + at[i + 1]) / 2));
        }
    }

    double extraM(double loadN) {
        double undamaged = intact.strainAt(loadN);
        double extra = 0;
        for (int i = 0; loadN > 0 && i < lengths.length; i++) {
            extra += lengths[i] * (intact.strainAt(loadN / netAreas[i]) - undamaged);
        }
        return extra;
    }
}
