package org.ropetwin.core.asset;

import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Range;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.socket.Cone;

/** What the keys of {@code sockets}, {@code vibration} and {@code conductor} can be. */
final class FittingBounds {
    private static final double STEEL_MODULUS_PA = 200e9;

    private FittingBounds() {}

    static void socket(Fields keys, SocketSpec spec, Rope rope, Warnings warnings) {
        // The cone must at least hold the wires, which come to a bar of this diameter.
        double bar = Math.sqrt(4 * rope.metalAreaM2() / Math.PI);
        Cone cone = spec.socket().cone();
        if (warnings.check(keys, "cone-diameter", new Range(1.1, 10).times(bar), "mm", "a socket of this rope")) {
            warnings.check(keys, "wall", new Range(0.04, 1.5).times(cone.diameterM()), "mm", "a cone of this diameter");
        }
        if (warnings.check(keys, "cone-length", new Range(1.2, 20).times(bar), "mm", "a socket of this rope")) {
            warnings.check(keys, "slip-limit", 1e-5, cone.lengthM(), "mm", "a cone of this length");
            warnings.check(keys, "slip-growth-limit", 1e-6, cone.lengthM(), "mm", "a cone of this length");
        }
        warnings.check(keys, "taper", Math.toRadians(1), Math.toRadians(30), "deg", "a socket");
        warnings.check(keys, "allowable-stress", 40e6, 1300e6, "MPa", "a socket's steel");
        warnings.check(keys, "yield-stress", 100e6, 1500e6, "MPa", "a socket's steel");
        warnings.check(keys, "creep-limit", 5e6, 300e6, "MPa", "cast zinc alloy");
        warnings.check(keys, "bond-strength", 2e6, 150e6, "MPa", "cast zinc alloy");
        warnings.check(keys, "wire-diameter", 1e-4, 0.015, "mm", "rope wire");
    }

    static void vibration(Fields keys, Rope rope, double lengthM, Warnings warnings) {
        warnings.check(keys, "mass", RopeBounds.massKgPerM(rope), "kg/m", "this rope with any sheath and filler");
        warnings.check(keys, "free-length", new Range(0.11, 1).times(lengthM), "m", "a stay of this length");
        // From half of the wires bending each alone, to five solid bars, which allows for a steel pipe.
        boolean wires = !rope.construction().isChain() && !rope.construction().isFibre();
        double loose = wires ? STEEL_MODULUS_PA * Math.pow(rope.metalAreaM2(), 2) / (4 * Math.PI * rope.wires()) : 0;
        double solid = STEEL_MODULUS_PA * Math.PI * Math.pow(rope.diameterM(), 4) / 64;
        warnings.check(keys, "bending-stiffness", loose / 2, 5 * solid, "kNm2", "a rope of this section");
    }

    /** False if the conductor's size or breaking load is impossible. */
    static boolean conductor(Fields keys, ConductorSpec spec, Warnings warnings) {
        warnings.check(keys, "wire-modulus", 40e9, 90e9, "GPa", "aluminium wire");
        warnings.check(keys, "aluminium-modulus", 20e9, 90e9, "GPa", "stranded aluminium");
        warnings.check(keys, "steel-modulus", 50e9, 260e9, "GPa", "a conductor's core");
        warnings.check(keys, "aluminium-expansion", 15e-6, 30e-6, "/K", "aluminium");
        warnings.check(keys, "steel-expansion", 0, 20e-6, "/K", "a conductor's core");
        warnings.check(keys, "reference-temperature", -80, 150, "degC", "a conductor as it is made or strung");
        warnings.check(keys, "compression-limit", 1e3, 350e6, "MPa", "aluminium wire");
        double core = spec.stranding().coreDiameterM();
        if (!warnings.check(keys, "core-diameter", 0.001, 0.06, "mm", "a conductor")
                || !warnings.check(
                        keys,
                        "steel-area",
                        new Range(0.3, 1).times(Math.PI * core * core / 4),
                        "mm2",
                        "a core of this diameter")) {
            return false;
        }
        warnings.check(
                keys, "lift-limit", new Range(1e-4, 2).times(spec.diameterM()), "mm", "a conductor of this diameter");
        // From annealed aluminium on ordinary steel, to alloy on the strongest core.
        double steel = spec.conductor().steel().areaM2();
        double aluminium = spec.stranding().aluminiumAreaM2();
        Range load = new Range(700e6 * steel + 40e6 * aluminium, 2800e6 * steel + 350e6 * aluminium);
        return warnings.check(keys, "breaking-load", load, "kN", "these areas of steel and aluminium");
    }
}
