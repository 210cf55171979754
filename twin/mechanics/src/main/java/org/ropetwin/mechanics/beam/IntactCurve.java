package org.ropetwin.mechanics.beam;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The load-strain curve of the undamaged rope, and its inverse. */
final class IntactCurve {
    private static final int POINTS = 20;
    private static final int STEPS = 400;

    private final Fibres fibres;
    private final double[] loads = new double[STEPS + 1];

    IntactCurve(Fibres fibres) {
        this.fibres = fibres;
        Arrays.setAll(loads, i -> fibres.intactLoadN(fibres.intactFailureStrain * i / STEPS));
    }

    double strainAt(double loadN) {
        int found = Arrays.binarySearch(loads, loadN);
        int below = Math.max(0, Math.min(STEPS - 1, found >= 0 ? found : -found - 2));
        double steps = below + (loadN - loads[below]) / (loads[below + 1] - loads[below]);
        return fibres.intactFailureStrain * steps / STEPS;
    }

    /** From zero to the break, in equal steps of strain. */
    List<CurvePoint> points() {
        return IntStream.rangeClosed(0, POINTS)
                .mapToObj(i -> new CurvePoint(fibres.intactFailureStrain * i / POINTS, loads[i * STEPS / POINTS]))
                .toList();
    }
}
