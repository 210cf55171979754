package org.ropetwin.mechanics.rope;

/**
 * One wire, or one strand of a fibre rope, placed from the rope's axis. Layers count from 1 at the centre. {@code L3-12}
 * is wire 12 of layer 3, and {@code L3-5-2} is part 2 of strand or subrope 5 in layer 3. {@code shape} is
 * {@code round} or {@code z}.
 */
public record Element(String name, int layer, double yM, double zM, double diameterM, double areaM2, String shape) {}
