package org.ropetwin.mechanics.beam;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.ropetwin.mechanics.BadInputException;

/** Where the nodes go along a zone's rope. */
final class Mesh {
    private static final int MAX_ELEMENTS = 20_000;
    /** The largest share by which the net area may change over the element beside a cut. */
    private static final double AREA_STEP = 1e-3;

    private Mesh() {}

    /**
     * Eight elements to a pitch, times {@code density}, as far as the damage is felt; halving toward deep cuts, and
     * doubling from there to the ends.
     */
    static double[] refined(Zone zone, double density) {
        double reach = Math.min(zone.recoveryM(), zone.endM() - zone.startM());
        double size = Math.min(zone.pitchM() / 8, reach / 16) / density;
        double smallest = Math.min(size, zone.fibres().rope.diameterM() / 50) / 2;
        NavigableSet<Double> nodes = damaged(zone, size, smallest);
        double from = nodes.first();
        double to = nodes.last();
        double deepest = zone.netArea();
        for (Zone.Cut cut : zone.cuts()) {
            double left = zone.netAreaAt(cut.x);
            double wanted = AREA_STEP / density * zone.recoveryM() * left / (1 - left);
            for (double step = size;
                    1 - left >= (1 - deepest) / 2 && step > Math.max(wanted, 2 * smallest);
                    step /= 2) {
                add(nodes, Math.max(from, cut.x - step / 2), Math.max(smallest, step / 4));
                add(nodes, Math.min(to, cut.x + step / 2), Math.max(smallest, step / 4));
            }
        }
        double growth = Math.pow(2, 1 / density);
        for (double step = growth * size; from - 1.5 * step > zone.startM(); step *= growth) {
            from -= step;
            nodes.add(from);
        }
        for (double step = growth * size; to + 1.5 * step < zone.endM(); step *= growth) {
            to += step;
            nodes.add(to);
        }
        return withEnds(zone, nodes);
    }

    /** So many elements from a cut to where it is no longer felt, and one from there to each end. */
    static double[] paper(Zone zone, int elements) {
        double size = Math.min(zone.recoveryM(), Math.max(-zone.startM(), zone.endM())) / elements;
        return withEnds(zone, damaged(zone, size, size / 100));
    }

    private static NavigableSet<Double> damaged(Zone zone, double size, double smallest) {
        NavigableSet<Double> corners = new TreeSet<>();
        double from = zone.cuts().stream().mapToDouble(cut -> cut.x).min().orElse(0) - zone.recoveryM();
        double to = zone.cuts().stream().mapToDouble(cut -> cut.x).max().orElse(0) + zone.recoveryM();
        corners.add(from < zone.startM() + smallest ? zone.startM() : from);
        corners.add(to > zone.endM() - smallest ? zone.endM() : to);
        zone.cuts().forEach(cut -> add(corners, cut.x, smallest));
        if ((corners.last() - corners.first()) / size > MAX_ELEMENTS) {
            throw new BadInputException("recovery-length spans too many lay lengths to solve; write 'none' if broken"
                    + " elements never take up load again");
        }
        NavigableSet<Double> nodes = new TreeSet<>(corners);
        double previous = corners.first();
        for (double corner : corners) {
            int elements = (int) Math.ceil((corner - previous) / size - 1e-9);
            for (int i = 1; i < elements; i++) {
                nodes.add(previous + (corner - previous) * i / elements);
            }
            previous = corner;
        }
        return nodes;
    }

    private static void add(NavigableSet<Double> nodes, double x, double clearance) {
        if (nodes.subSet(x - clearance, x + clearance).isEmpty()) {
            nodes.add(x);
        }
    }

    private static double[] withEnds(Zone zone, NavigableSet<Double> nodes) {
        nodes.addAll(Arrays.asList(zone.startM(), zone.endM()));
        return nodes.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
