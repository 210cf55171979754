package org.ropetwin.core.view;

/**
 * What one list of wire breaks adds to the rest of a ledger, in wires.
 *
 * @param added those that nothing else that stands had told of
 * @param repeated those that count once with an earlier one, or with a damage report
 */
public record BreakCounts(long added, long repeated) {
    public static final BreakCounts NONE = new BreakCounts(0, 0);

    public BreakCounts plus(BreakCounts other) {
        return new BreakCounts(added + other.added, repeated + other.repeated);
    }

    /** The same list once more. */
    public BreakCounts again() {
        return new BreakCounts(0, added + repeated);
    }
}
