package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * What one list of wire breaks adds to the rest of a ledger, in wires.
 *
 * @param fresh those that nothing else that stands had told of
 * @param repeated those that count once with an earlier one, or with a damage report
 */
public record BreakCounts(@JsonProperty("new") long fresh, long repeated) {
    public static final BreakCounts NONE = new BreakCounts(0, 0);

    public BreakCounts plus(BreakCounts other) {
        return new BreakCounts(fresh + other.fresh, repeated + other.repeated);
    }

    /** The same list once more. */
    public BreakCounts again() {
        return new BreakCounts(0, fresh + repeated);
    }
}
