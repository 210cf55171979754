package org.ropetwin.mechanics.reliability;

import org.ropetwin.mechanics.Inputs;

/**
 * What a method of inspection can find. An S-N curve knows no crack size, so a crack is taken to show in the last part of an element's
 * life. The constants are our proposals for chain, from DNV-RP-C210's detection curves for welds and Paris' law at a slope of 3.
 *
 * @param from the share of its life from which an element's crack can be found
 * @param probability that it is then found
 */
public record Detection(double from, double probability) {
    public static final Detection CRACK_TEST_GOOD = new Detection(0.8, 0.9);
    public static final Detection CRACK_TEST_NORMAL = new Detection(0.8, 0.8);
    public static final Detection CRACK_TEST_BAD = new Detection(0.8, 0.6);
    public static final Detection CLOSE_VISUAL = new Detection(0.95, 0.5);

    public Detection {
        Inputs.between("share of life from which a crack can be found", from, 0.01, 1);
        Inputs.between("probability of detection", probability, 0, 1);
    }
}
