package org.ropetwin.mechanics.rope;

import java.util.List;
import org.ropetwin.mechanics.BadInputException;

/** The ropes of Beltrán and Bravo, Table 1. The rings and breaking strains are ours: the paper gives neither. */
final class PaperRopes {
    static final List<String> NAMES = List.of("R1-35t", "R2-35t", "R3-35t", "R1-700t", "R2-700t", "R3-700t");
    private static final double[] DIAMETERS_M = {0.032, 0.032, 0.036, 0.160, 0.147, 0.166};
    private static final double[] RECOVERY_LENGTHS_M = {0.69, 0.87, 0.71, 3.23, 2.95, 3.05};
    private static final List<List<Integer>> RINGS = List.of(List.of(3, 8, 13), List.of(1, 6, 11), List.of(3, 7));
    private static final double[] LAY_ANGLES_DEG = {12, 12, 10};
    private static final double[] BREAKING_STRAINS = {0.086, 0.073, 0.086};

    private PaperRopes() {}

    static RopeBuilder named(String name) {
        for (int i = 0; i < NAMES.size(); i++) {
            if (NAMES.get(i).equalsIgnoreCase(name.strip())) {
                return new RopeBuilder(Construction.PARALLEL_SUBROPE, DIAMETERS_M[i], i < 3 ? 343.2e3 : 6864.6e3)
                        .rings(RINGS.get(i % 3))
                        .layAngle(Math.toRadians(LAY_ANGLES_DEG[i % 3]))
                        .recoveryLength(RECOVERY_LENGTHS_M[i])
                        .defaultBreakingStrain(BREAKING_STRAINS[i % 3])
                        .assume("The subropes are taken to lie in rings of " + SectionPlan.listed(RINGS.get(i % 3))
                                + ".");
            }
        }
        throw new BadInputException("'" + name + "' is not a built-in rope. Use one of " + String.join(", ", NAMES));
    }
}
