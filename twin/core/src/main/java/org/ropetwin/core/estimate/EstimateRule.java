package org.ropetwin.core.estimate;

/** The alerts on estimated tension. */
enum EstimateRule implements Rule {
    ESTIMATE_MISMATCH;

    @Override public Condition.Manner manner() { return Condition.Manner.EPISODIC; }
}
