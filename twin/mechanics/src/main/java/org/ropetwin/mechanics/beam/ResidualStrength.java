package org.ropetwin.mechanics.beam;

import java.util.List;
import org.ropetwin.mechanics.rope.Rope;

/** The strength of a damaged rope. {@link CableBeam} gives its shape, the simpler models and progressive failure too. */
public final class ResidualStrength {
    private ResidualStrength() {}

    /**
     * Chain is not modelled: it keeps its breaking load, with a note that says so.
     *
     * @throws NotConvergedException if no equilibrium is found
     */
    public static Strength solve(Rope rope, double lengthM, List<DamageSite> sites) {
        boolean undamaged = sites.stream()
                .allMatch(site -> site.broken() == 0
                        && site.areaLoss() == 0
                        && site.elementLoss().isEmpty());
        return undamaged || rope.construction().isChain()
                ? intact(rope)
                : CableBeam.of(rope, lengthM, sites).strength();
    }

    /** Needs no solve. Chain has no section or curves, and a failure strain of 0. */
    public static Strength intact(Rope rope) {
        if (rope.construction().isChain()) {
            return new Strength(
                    1,
                    rope.breakingLoadN(),
                    1,
                    0,
                    1,
                    null,
                    0,
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(CableBeam.CHAIN));
        }
        Fibres fibres = new Fibres(rope);
        double strain = fibres.intactFailureStrain;
        List<ElementState> section = fibres.elements.stream()
                .map(element ->
                        new ElementState(element.name(), 0, strain * Math.pow(fibres.cos[element.layer() - 1], 2)))
                .toList();
        List<CurvePoint> curve = new IntactCurve(fibres).points();
        return new Strength(1, rope.breakingLoadN(), 1, strain, 1, null, 0, section, curve, curve, List.of());
    }
}
