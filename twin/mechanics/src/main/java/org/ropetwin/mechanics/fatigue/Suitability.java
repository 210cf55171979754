package org.ropetwin.mechanics.fatigue;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.mechanics.Inputs;

/**
 * The verdict on a suitability test of EN 1993-1-11, as Maljaars and Misiek describe it: two million cycles of 150 MPa
 * below 0.42 of the wire strength, after which the rope must hold 0.92 of its minimum breaking force.
 *
 * @param shortfalls why it did not pass; a test milder than the prescribed one cannot
 */
public record Suitability(boolean passed, double residualRatio, List<String> shortfalls) {
    public static final double CYCLES = 2e6;
    public static final double PEAK_STRESS_RATIO = 0.42;
    public static final double REQUIRED_RATIO = 0.92;

    public static Suitability judge(
            double cycles, double rangePa, double peakStressRatio, double residualN, double minimumBreakingN) {
        double ratio = Inputs.positive("residual strength", residualN)
                / Inputs.positive("minimum breaking force", minimumBreakingN);
        List<String> shortfalls = new ArrayList<>();
        if (Inputs.positive("number of cycles", cycles) < CYCLES) {
            shortfalls.add("The test ran fewer than two million cycles.");
        }
        if (Inputs.positive("range", rangePa) < AreaLoss.TEST_RANGE_PA) {
            shortfalls.add("The stress range was below 150 MPa.");
        }
        if (Inputs.between("peak stress ratio", peakStressRatio, 0, 1) < PEAK_STRESS_RATIO) {
            shortfalls.add("The peak stress was below 0.42 of the wire strength.");
        }
        if (ratio < REQUIRED_RATIO) {
            shortfalls.add("The residual strength is below 0.92 of the minimum breaking force.");
        }
        return new Suitability(shortfalls.isEmpty(), ratio, List.copyOf(shortfalls));
    }
}
