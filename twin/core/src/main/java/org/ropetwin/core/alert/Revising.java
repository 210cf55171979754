package org.ropetwin.core.alert;

import java.util.Set;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition.Manner;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Alert.State;
import org.ropetwin.core.view.Severity;

/**
 * Brings one alert into line with its cause.
 *
 * @param settled whether the cause is final, for the data that is in
 * @param corrected the alerts whose cause a correction, and not just more data, may have changed
 */
record Revising(Condition.Key key, Manner manner, boolean settled, Set<Integer> corrected, Timing timing) {
    /** The evidence of a cause that still holds is rewritten when it has moved by this share. */
    private static final double NOTABLE = 0.01;

    /** An acknowledged or shelved alert needs attention again at this many times the magnitude that the person saw. */
    private static final double WORSE = 1.1;

    /** Whether people should hear of it now. */
    boolean isNews(Cause cause) {
        return !cause.ofFormerRope()
                && (manner == Manner.LASTING
                        || manner == Manner.ARRIVAL
                        || (manner == Manner.DROP && cause.active())
                        || !timing.isLate(cause.last().latest()));
    }

    OpenAlert raise(String asset, int number, Cause cause) {
        AlertDraft draft = AlertDraft.blank(asset, number, key, timing.now());
        Excursion.Moment onset = cause.onset();
        draft.occurred = Times.text(onset.time());
        draft.active = cause.active();
        draft.late = manner != Manner.ARRIVAL && timing.isLate(onset);
        describe(draft, cause);
        demandAttention(draft, cause, Alert.Action.RAISED);
        return new OpenAlert(draft.alert(), Tracking.of(number, key, cause, draft.announce, false, timing.now()));
    }

    private void demandAttention(AlertDraft draft, Cause cause, Alert.Action action) {
        Severity severity = cause.level().severity();
        draft.severity = severity.above(draft.severity) ? severity : draft.severity;
        draft.announce = isNews(cause);
        draft.needAttention();
        draft.step(timing.now(), action);
    }

    private static void describe(AlertDraft draft, Cause cause) {
        draft.detail = cause.detail();
        // An estimate can pass a limit after the last sample.
        draft.lastOccurred = Times.text(Math.max(
                Times.parse("occurred", draft.occurred), cause.last().latest().time()));
    }

    /** The same alert, with the same tracking, if nothing has changed. */
    OpenAlert follow(OpenAlert open, Cause cause) {
        if (cause.isEmpty()) {
            return settled ? lose(open) : open;
        }
        Alert alert = open.alert();
        Tracking tracking = open.tracking();
        AlertDraft draft = new AlertDraft(alert);
        Severity severity = cause.level().severity();
        draft.active = cause.active() || (alert.active() && !settled);
        if (manner != Manner.ARRIVAL) {
            long first = cause.onset().time();
            draft.occurred =
                    settled || first < Times.parse("occurred", alert.occurred()) ? Times.text(first) : alert.occurred();
        }
        boolean less = alert.severity().above(severity);
        boolean forAPerson = less && isCorrected(open);
        if (severity.above(alert.severity())) {
            Level before = new Level(alert.severity(), Double.MAX_VALUE);
            draft.late = timing.isLate(cause.worst().onset().apply(before));
            demandAttention(draft, cause, Alert.Action.ESCALATED);
        } else if (hasWorsened(open, cause)) {
            draft.late = timing.isLate(cause.last().latest());
            demandAttention(draft, cause, Alert.Action.WORSENED);
        } else if (isUntold(open, cause) && isNews(cause)) {
            draft.late = manner != Manner.ARRIVAL && timing.isLate(cause.last().latest());
            demandAttention(draft, cause, Alert.Action.RECURRED);
        } else if (draft.active != alert.active()) {
            turn(draft);
        } else if (less && settled && !forAPerson) {
            draft.severity = severity;
            draft.step(timing.now(), Alert.Action.LOWERED);
            settle(draft);
        } else if (draft.occurred.equals(alert.occurred()) && !(settled && hasMoved(open, cause))) {
            return settled && forAPerson != tracking.corrected()
                    ? new OpenAlert(alert, signal(open, draft, cause, forAPerson, tracking.revised()))
                    : open;
        }
        describe(draft, cause);
        return new OpenAlert(draft.alert(), signal(open, draft, cause, forAPerson, timing.now()));
    }

    /** A gap can join an acknowledged excursion to a later one until it is filled, so the spans stay those that were seen. */
    private Tracking signal(OpenAlert open, AlertDraft draft, Cause cause, boolean forAPerson, long revised) {
        Tracking tracking =
                Tracking.of(open.number(), key, cause, open.tracking().told() || draft.announce, forAPerson, revised);
        boolean seen = open.isAcknowledged() && (draft.state == State.ACKNOWLEDGED || draft.state == State.CLOSED);
        if (draft.state == open.alert().state() && open.tracking().seen() > 0) {
            tracking = tracking.seenAt(open.tracking().seen());
        }
        return seen ? tracking.within(open.tracking().spans()) : tracking;
    }

    private boolean hasWorsened(OpenAlert open, Cause cause) {
        double seen = open.tracking().seen();
        return (open.isAcknowledged() || open.alert().state() == State.SHELVED)
                && manner != Manner.ARRIVAL
                && !cause.ofFormerRope()
                && cause.level().severity().above(Severity.INFO)
                && seen > 0
                && cause.level().magnitude() > WORSE * seen;
    }

    private boolean isCorrected(OpenAlert open) {
        return corrected.contains(open.number()) || open.tracking().corrected();
    }

    /** An alert that told nobody, had lost its cause, or stands for many excursions must not swallow a fresh one. */
    private boolean isUntold(OpenAlert open, Cause cause) {
        Tracking tracking = open.tracking();
        boolean another = cause.last().span().from() >= tracking.spans().hull().to();
        return open.alert().state() != State.SHELVED
                && (open.alert().state() != State.ACKNOWLEDGED || tracking.excursions() == 0)
                && (!tracking.told()
                        || (tracking.excursions() == 0
                                && (another || manner == Manner.LASTING)
                                && manner != Manner.ARRIVAL)
                        || (another
                                && (manner == Manner.EPISODIC || manner == Manner.DROP || manner == Manner.LASTING)));
    }

    private boolean hasMoved(OpenAlert open, Cause cause) {
        Tracking tracking = open.tracking();
        return Math.abs(cause.size() - tracking.size()) > NOTABLE * Math.abs(tracking.size())
                || cause.level().magnitude() > tracking.magnitude() + NOTABLE * tracking.magnitude()
                || cause.excursions().size() != tracking.excursions()
                || cause.ofFormerRope() != tracking.formerRope()
                || ((!cause.active() || manner == Manner.DROP) && !cause.isAsIn(open.alert()))
                || (manner == Manner.ARRIVAL
                        && hasRested(open)
                        && !cause.detail().message().equals(open.alert().message()));
    }

    /** A back-fill changes what a silence is since, with every block. */
    private boolean hasRested(OpenAlert open) {
        return timing.now() - open.tracking().revised() >= Times.MINUTE;
    }

    private void turn(AlertDraft draft) {
        draft.step(timing.now(), draft.active ? Alert.Action.RECURRED : Alert.Action.RETURNED);
        settle(draft);
    }

    private void settle(AlertDraft draft) {
        if (draft.state == State.UNACKNOWLEDGED || draft.state == State.RETURNED_UNACKNOWLEDGED) {
            draft.needAttention();
        }
        draft.closeIfOver(timing.now());
    }

    /** What only seemed so while part of the data was missing is withdrawn, as it would never have been raised from all of it. */
    private OpenAlert lose(OpenAlert open) {
        Alert alert = open.alert();
        AlertDraft draft = new AlertDraft(alert);
        draft.active = false;
        if (!isCorrected(open) && manner != Manner.ARRIVAL) {
            draft.withdraw(timing.now());
        } else if (alert.active()) {
            turn(draft);
        } else {
            return open.tracking().excursions() == 0
                    ? open
                    : new OpenAlert(alert, open.tracking().withoutCause());
        }
        return new OpenAlert(draft.alert(), open.tracking().withoutCause());
    }
}
