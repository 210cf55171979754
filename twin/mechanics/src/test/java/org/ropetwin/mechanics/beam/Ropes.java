package org.ropetwin.mechanics.beam;

import java.util.List;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/** Ropes that the tests share. */
final class Ropes {
    static final Rope LOCKED_COIL = Rope.builder(Construction.LOCKED_COIL, 0.072, 5e6)
            .metalArea(3607e-6)
            .wires(173)
            .build();
    static final Rope SPIRAL =
            Rope.builder(Construction.SPIRAL_STRAND, 0.035, 1.1e6).wires(37).build();
    static final Rope SIX_STRAND =
            Rope.builder(Construction.SIX_STRAND, 0.02, 2.4e5).wires(42).build();
    static final Rope PARALLEL_WIRE =
            Rope.builder(Construction.PARALLEL_WIRE, 0.05, 2.4e6).wires(37).build();
    static final Rope PARALLEL_STRAND =
            Rope.builder(Construction.PARALLEL_STRAND, 0.05, 1.9e6).wires(49).build();
    static final Rope POLYESTER = Rope.builtIn("R3-35t");
    static final List<Rope> SMALL =
            List.of(POLYESTER, SPIRAL, SIX_STRAND, PARALLEL_WIRE, PARALLEL_STRAND, PARALLEL_WIRE.withRecoveryLength(2));

    private Ropes() {}

    /** Cut at midspan as in the paper's tests. */
    static CableBeam cut(String name, double damage, int diameters, Formulation formulation, double density) {
        Rope rope = Rope.builtIn(name);
        double length = diameters * rope.diameterM();
        return CableBeam.of(
                rope, length, List.of(DamageSite.surfaceCut(rope, damage).at(length / 2)), formulation, density);
    }

    static CableBeam cut(String name, double damage, int diameters) {
        return cut(name, damage, diameters, Formulation.REFINED, 1);
    }
}
