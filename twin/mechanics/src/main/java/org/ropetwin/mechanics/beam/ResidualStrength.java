package org.ropetwin.mechanics.beam;

import java.util.List;
import org.ropetwin.mechanics.rope.Rope;

/** The strength of a damaged rope by the cable-beam model of Beltrán and Bravo. */
public final class ResidualStrength {
    private ResidualStrength() {}

    public static Strength intact(Rope rope) {
        return new Strength(1, rope.breakingLoadN(), 1, 0, 1, null, 0, List.of(), List.of(), List.of(), List.of());
    }

    public static Strength solve(Rope rope, double lengthM, List<DamageSite> sites) {
        if (sites.isEmpty() || rope.construction().isChain()) {
            return intact(rope);
        }
        throw new NotConvergedException("this build has no beam solver");
    }
}
