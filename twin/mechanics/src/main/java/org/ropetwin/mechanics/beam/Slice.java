package org.ropetwin.mechanics.beam;

/** The rope's section at one place: what is left of each fibre, and how far each layer has turned. */
final class Slice {
    final double x;
    /** Each fibre's remaining breaking force, along the rope's axis. */
    final double[] capacityN;
    /** Broken fibres carry load through friction, but cannot break again. */
    final boolean[] broken;

    final double[] layerCos;
    final double[] layerSin;
    final double netArea;
    /** How many whole fibres the remains amount to. */
    final double fibresLeft;
    /** The fibres' bending stiffness about their own axes. */
    final double ownBending;

    Slice(Fibres fibres, double x, double[] loss, boolean[] broken) {
        this.x = x;
        this.broken = broken;
        capacityN = new double[fibres.count];
        layerCos = new double[fibres.cos.length];
        layerSin = new double[fibres.cos.length];
        double bending = 0;
        double left = 0;
        for (int j = 0; j < fibres.cos.length; j++) {
            layerCos[j] = Math.cos(fibres.turn[j] * x);
            layerSin[j] = Math.sin(fibres.turn[j] * x);
            double diameter = fibres.elements.get(fibres.first[j]).diameterM();
            for (int i = fibres.first[j]; i < fibres.first[j + 1]; i++) {
                capacityN[i] = (1 - loss[i]) * fibres.breakingN[i] * fibres.cos[j];
                bending += capacityN[i] * diameter * diameter;
                left += 1 - loss[i];
            }
        }
        ownBending = bending / (16 * fibres.law.breakingStrain());
        fibresLeft = left;
        netArea = fibres.netArea(loss);
    }
}
