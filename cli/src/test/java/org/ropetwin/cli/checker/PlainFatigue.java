package org.ropetwin.cli.checker;

import java.util.ArrayList;
import java.util.List;

/** The rainflow count of ASTM E1049, 5.4.4, and its Miner sum on the locked-coil curve in docs/fatigue.md. */
final class PlainFatigue {
    private static final double KNEE_MPA = 145 * Math.pow(2e6 / 5e6, 1 / 4.0);
    private static final double STRESS_FACTOR = 1.35;

    record Sum(double cycles, double damage, double factoredDamage) {
        private Sum plus(double count, double rangeN) {
            double stress = rangeN / Stay.AREA_MM2;
            return new Sum(
                    cycles + count,
                    damage + count / life(stress),
                    factoredDamage + count / life(STRESS_FACTOR * stress));
        }
    }

    /** The peaks and troughs that are not yet counted. The last may still move on. */
    private final List<Double> points = new ArrayList<>();

    private Sum counted = new Sum(0, 0, 0);

    private static double life(double stressMpa) {
        return 5e6 * Math.pow(KNEE_MPA / stressMpa, stressMpa >= KNEE_MPA ? 4 : 6);
    }

    void add(double tensionN) {
        int last = points.size() - 1;
        if (last >= 1 && (points.get(last) - points.get(last - 1)) * (tensionN - points.get(last)) >= 0) {
            points.set(last, tensionN);
        } else if (last < 0 || tensionN != points.get(last)) {
            points.add(tensionN);
        }
        for (int n = points.size(); n >= 3 && range(n - 2) >= range(n - 3); n = points.size()) {
            boolean holdsTheStart = n == 3;
            counted = counted.plus(holdsTheStart ? 0.5 : 1, range(n - 3));
            points.subList(n - 3, holdsTheStart ? 1 : n - 1).clear();
        }
    }

    private double range(int from) {
        return Math.abs(points.get(from + 1) - points.get(from));
    }

    /** What is left counts as half cycles. */
    Sum sum() {
        Sum sum = counted;
        for (int from = 0; from + 1 < points.size(); from++) {
            sum = sum.plus(0.5, range(from));
        }
        return sum;
    }
}
