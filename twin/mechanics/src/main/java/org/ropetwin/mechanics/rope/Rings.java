package org.ropetwin.mechanics.rope;

import java.util.ArrayList;
import java.util.List;

/** Packs equal members into concentric rings, each ring taking its share of the circle's area. */
final class Rings {
    private Rings() {}

    /** Rings as near to 1 + 6 + 12 + ... as the total allows. */
    static List<Integer> counts(int total) {
        int rings = (int) Math.round(Math.sqrt(total / 3.0 - 1 / 12.0) + 0.5);
        if (rings == 1) {
            return List.of(total);
        }
        List<Integer> counts = new ArrayList<>(List.of(1));
        int inside = 1;
        for (int ring = 1; ring < rings; ring++) {
            int upTo = 1 + (int) Math.round((total - 1.0) * ring * (ring + 1) / (rings * (rings - 1.0)));
            counts.add(upTo - inside);
            inside = upTo;
        }
        return counts;
    }

    static List<Layer> of(int total, double radiusM, double areaM2) {
        return of(counts(total), radiusM, areaM2);
    }

    /** Straight round members that share {@code areaM2} equally. */
    static List<Layer> of(List<Integer> counts, double radiusM, double areaM2) {
        double total = counts.stream().mapToInt(Integer::intValue).sum();
        List<Layer> layers = new ArrayList<>();
        int inside = 0;
        for (int count : counts) {
            double middle = radiusM * (Math.sqrt(inside / total) + Math.sqrt((inside + count) / total)) / 2;
            double area = areaM2 / total;
            layers.add(new Layer(count, 1, count == 1 ? 0 : middle, Math.sqrt(4 * area / Math.PI), area, 0, "round"));
            inside += count;
        }
        return layers;
    }
}
