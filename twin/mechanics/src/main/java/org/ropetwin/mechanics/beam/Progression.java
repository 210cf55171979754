package org.ropetwin.mechanics.beam;

import java.util.List;

/**
 * What follows the first break.
 *
 * @param breaks in order, each with the load and the strain of the whole rope that bring it about
 * @param arrested whether some later break needs more stretch than the first, so that a rope held at fixed length
 *     would stop breaking there
 * @param peakN the highest of those loads
 */
public record Progression(List<Break> breaks, boolean arrested, double peakN) {
    public Progression {
        breaks = List.copyOf(breaks);
    }

    /** One element's break. */
    public record Break(String element, double loadN, double strain) {}
}
