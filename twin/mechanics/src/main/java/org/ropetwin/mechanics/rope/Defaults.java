package org.ropetwin.mechanics.rope;

/**
 * What a steel construction fills in.
 *
 * @param fill metal area over the area of the enclosing circle
 * @param modulusPa of the whole rope, on the metal area
 */
record Defaults(double fill, double modulusPa, double layAngleDeg, double wireDiameterM) {
    static Defaults of(Construction construction) {
        return switch (construction) {
            case LOCKED_COIL -> new Defaults(0.86, 160e9, 16, 0.005);
            case SIX_STRAND -> new Defaults(0.58, 105e9, 18, 0.002);
            case PARALLEL_WIRE -> new Defaults(0.75, 205e9, 0, 0.007);
            case PARALLEL_STRAND -> new Defaults(0.55, 195e9, 0, 0.0052);
            default -> new Defaults(0.75, 150e9, 14, 0.005);
        };
    }
}
