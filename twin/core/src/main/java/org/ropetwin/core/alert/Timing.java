package org.ropetwin.core.alert;

/**
 * What tells news from old data.
 *
 * @param lateAfter a cause that was older than this when its data arrived is late
 * @param clockLag how far a logger that streams steadily is behind, which does not make its data old
 * @param revised when the ledger or the rules last changed: what that brings to light arrived no earlier
 */
public record Timing(long now, long lateAfter, long clockLag, long revised) {
    boolean isLate(Excursion.Moment moment) {
        return Math.max(moment.arrived(), revised) - clockLag - moment.time() > lateAfter;
    }
}
