package org.ropetwin.core.asset;

import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.rope.Range;

/** What the keys of {@code conductor} can be. */
final class ConductorBounds {
    private ConductorBounds() {}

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
