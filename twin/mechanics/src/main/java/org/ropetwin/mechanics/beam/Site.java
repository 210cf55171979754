package org.ropetwin.mechanics.beam;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link DamageSite} that has been checked against the rope and given a place. {@code named} is by fibre. */
record Site(double x, int broken, double areaLoss, Map<Integer, Double> named) {
    private static final double ROUNDING = 1e-9;

    Site at(double place) {
        return new Site(place, broken, areaLoss, named);
    }

    Site plus(Site other) {
        Map<Integer, Double> both = new HashMap<>(named);
        other.named.forEach((fibre, loss) -> both.merge(fibre, loss, (a, b) -> Math.min(1, a + b)));
        int count = (int) Math.min(Integer.MAX_VALUE, (long) broken + other.broken);
        return new Site(x, count, Math.min(1, areaLoss + other.areaLoss), both);
    }

    boolean hasUnnamed() {
        return broken > 0 || areaLoss > 0;
    }

    /** The share of the area that is lost, taking unnamed elements as of average size. */
    double size(Fibres fibres) {
        double lost = areaLoss + broken / (double) fibres.count;
        for (Map.Entry<Integer, Double> entry : named.entrySet()) {
            lost += entry.getValue() * fibres.share[entry.getKey()];
        }
        return Math.min(1, lost);
    }

    /** The first moment (y, z) of the named loss. */
    double[] namedMoment(Fibres fibres) {
        double[] moment = new double[2];
        named.forEach((fibre, loss) -> {
            moment[0] += loss * fibres.share[fibre] * fibres.y[fibre];
            moment[1] += loss * fibres.share[fibre] * fibres.z[fibre];
        });
        return moment;
    }

    /**
     * Adds the unnamed damage to {@code loss}, in this order or, without one, evenly. It falls first on what damage
     * nearby has left, so that the two add.
     */
    void addUnnamed(Fibres fibres, int @Nullable [] order, double[] loss, double[] nearby) {
        if (order == null) {
            double left = fibres.netArea(loss);
            double share = left == 0 ? 0 : Math.min(1, (areaLoss + broken / (double) fibres.count) / left);
            for (int i = 0; i < loss.length; i++) {
                loss[i] += share * (1 - loss[i]);
            }
            return;
        }
        int toBreak = broken;
        // Whole elements first, then thinned ones, then any that are broken nearby but not here.
        for (double limit : new double[] {ROUNDING, 1, Double.POSITIVE_INFINITY}) {
            for (int i : order) {
                if (toBreak > 0 && loss[i] < 1 && loss[i] + nearby[i] < limit) {
                    loss[i] = 1;
                    toBreak--;
                }
            }
        }
        takeArea(fibres, takeArea(fibres, areaLoss, order, loss, nearby), order, loss, new double[loss.length]);
    }

    /** Returns the share that found no room. */
    static double takeArea(Fibres fibres, double share, int[] order, double[] loss, double[] nearby) {
        double left = share;
        for (int i : order) {
            double taken = Math.min(left / fibres.share[i], 1 - loss[i] - nearby[i]);
            if (taken > ROUNDING) {
                loss[i] = loss[i] + taken > 1 - ROUNDING ? 1 : loss[i] + taken;
                left -= taken * fibres.share[i];
            }
        }
        return left;
    }
}
