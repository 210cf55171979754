package org.ropetwin.mechanics.beam;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ropetwin.mechanics.rope.Layer;

/** The ways in which damage of unknown place in the section may be bunched. */
enum Cluster {
    /** A straight cut into the side, which moves the centroid furthest. */
    SEGMENT,
    /** The elements nearest to one point on the surface. */
    BITE,
    /** Along the surface: in a fibre rope the two exposed strands of each outer subrope, as in the paper's tests. */
    SURFACE,
    /** One strand from each of the subropes on one side, all at the same turn, so that their line loads add. */
    IN_PHASE,
    /** The thickest elements, wherever they lie. */
    THICKEST;

    static List<Cluster> worthTrying(Fibres fibres) {
        boolean thickerInside = fibres.largestShare() > fibres.share[fibres.count - 1] * (1 + 1e-9);
        if (fibres.rope.construction().isFibre()) {
            return List.of(SEGMENT, BITE, SURFACE, IN_PHASE);
        }
        return thickerInside ? List.of(SEGMENT, BITE, SURFACE, THICKEST) : List.of(SEGMENT, BITE, SURFACE);
    }

    /** All fibres, in the order in which they are lost, on the side that {@code angle} points to. */
    int[] order(Fibres fibres, double angle) {
        double[] rank = new double[fibres.count];
        double radius = fibres.rope.diameterM() / 2;
        int outer = fibres.cos.length - 1;
        Layer layer = fibres.rope.layers().get(outer);
        int facing = (int) Math.round(angle * layer.count() / (2 * Math.PI));
        for (int i = 0; i < rank.length; i++) {
            double toward = fibres.y[i] * Math.cos(angle) + fibres.z[i] * Math.sin(angle);
            double across = fibres.z[i] * Math.cos(angle) - fibres.y[i] * Math.sin(angle);
            if (this == IN_PHASE) {
                toward += radius * Math.cos(Math.atan2(fibres.strandPressZ[i], fibres.strandPressY[i]) - angle);
            }
            // Rounded, so that mirror images tie and the order is the same on every machine.
            rank[i] = Math.rint(1e9 * (this == BITE ? Math.hypot(radius - toward, across) : radius - toward));
            int index = i - fibres.first[outer];
            boolean exposed = index >= 0 && (!fibres.rope.construction().isFibre() || index % 3 < 2);
            if (this == SURFACE && exposed) {
                int ahead = Math.floorMod(index / layer.parts() - facing, layer.count());
                int turn = 2 * ahead <= layer.count() ? 2 * ahead - 1 : 2 * (layer.count() - ahead);
                // A steel strand goes from its damaged side: a lone wire left there would break early, to no effect.
                double within = fibres.rope.construction().isFibre() ? 0 : rank[i] / (4e9 * radius);
                rank[i] = turn + within - 2.0 * layer.count();
            }
        }
        return IntStream.range(0, rank.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> this == THICKEST ? -fibres.share[i] : 0)
                        .thenComparingDouble(i -> rank[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
