package org.ropetwin.mechanics.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Damage that acts together, with every loss given to a named fibre. Positions are from the zone's centre, where the
 * section lies as drawn; the rope runs from {@code startM} to {@code endM}.
 */
record Zone(Fibres fibres, double recoveryM, double startM, double endM, List<Cut> cuts) {
    /** The share of each fibre that is lost at one place. */
    static final class Cut {
        final double x;
        final double[] loss;

        Cut(double x, double[] loss) {
            this.x = x;
            this.loss = loss;
        }
    }

    /** How much of a loss is still felt at this distance: friction brings the load back in a straight line. */
    static double felt(double distanceM, double recoveryM) {
        return Math.max(0, 1 - Math.abs(distanceM) / recoveryM);
    }

    /** Damage felt along the whole rope repeats with each lay, so a long rope needs only a piece of it solved. */
    static Zone unrecovered(Fibres fibres, double lengthM, double[] loss) {
        double half = Math.min(lengthM, 20 * fibres.pitchM) / 2;
        return new Zone(fibres, Double.POSITIVE_INFINITY, -half, half, List.of(new Cut(0, loss)));
    }

    /** The length that the mesh must resolve: the shortest lay among the layers that carry the damage. */
    double pitchM() {
        double[] moments = new double[fibres.cos.length];
        for (Cut cut : cuts) {
            for (int i = 0; i < fibres.count; i++) {
                moments[fibres.layerOf(i)] += cut.loss[i] * fibres.share[i] * Math.hypot(fibres.y[i], fibres.z[i]);
            }
        }
        double total = Arrays.stream(moments).sum();
        double pitch = fibres.pitchM;
        for (int j = 0; j < moments.length; j++) {
            // Counter-laid layers pass each other twice a lay.
            pitch = moments[j] > 0.1 * total ? Math.min(pitch, Math.PI / Math.abs(fibres.turn[j])) : pitch;
        }
        return pitch;
    }

    double[] lossAt(double x) {
        double[] loss = new double[fibres.count];
        for (Cut cut : cuts) {
            double felt = felt(x - cut.x, recoveryM);
            for (int i = 0; felt > 0 && i < loss.length; i++) {
                double sum = loss[i] + felt * cut.loss[i];
                loss[i] = sum > 1 - 1e-12 ? 1 : sum;
            }
        }
        return loss;
    }

    Slice slice(double x) {
        double[] loss = lossAt(x);
        boolean[] broken = new boolean[loss.length];
        for (Cut cut : cuts) {
            boolean near = felt(x - cut.x, recoveryM) > 0;
            for (int i = 0; near && i < loss.length; i++) {
                broken[i] |= cut.loss[i] >= 1 || loss[i] >= 1;
            }
        }
        return new Slice(fibres, x, loss, broken);
    }

    double netAreaAt(double x) {
        return fibres.netArea(lossAt(x));
    }

    /** The least area, which is always at a cut. */
    double netArea() {
        return cuts.stream().mapToDouble(cut -> netAreaAt(cut.x)).min().orElse(1);
    }

    Cut nearest(double x) {
        Cut nearest = cuts.get(0);
        for (Cut cut : cuts) {
            nearest = Math.abs(cut.x - x) < Math.abs(nearest.x - x) ? cut : nearest;
        }
        return nearest;
    }

    /** With one more fibre broken at this cut. */
    Zone breaking(Cut at, int fibre) {
        double[] loss = at.loss.clone();
        loss[fibre] = 1;
        List<Cut> more = new ArrayList<>(cuts);
        more.set(cuts.indexOf(at), new Cut(at.x, loss));
        return new Zone(fibres, recoveryM, startM, endM, more);
    }
}
