package org.ropetwin.mechanics.rope;

/** How a rope is made. */
public enum Construction {
    PARALLEL_SUBROPE,
    LOCKED_COIL,
    SPIRAL_STRAND,
    SIX_STRAND,
    PARALLEL_WIRE,
    PARALLEL_STRAND,
    /** The user's own layers of wires. */
    LAYERS,
    STUDLESS_CHAIN,
    STUDLINK_CHAIN;

    public boolean isChain() {
        return this == STUDLESS_CHAIN || this == STUDLINK_CHAIN;
    }

    public boolean isFibre() {
        return this == PARALLEL_SUBROPE;
    }
}
