package org.ropetwin.core.alert;

import java.util.Optional;
import org.ropetwin.core.Times;
import org.ropetwin.core.statement.Statement.AlertAction;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Alert.State;
import org.ropetwin.mechanics.BadInputException;

/** What people do to an alert. */
public final class Actions {
    private static final int MOST_STEPS = 120;

    private Actions() {}

    /** Empty if it changes nothing. */
    static Optional<Alert> apply(Alert alert, AlertAction action, String by, long now) {
        AlertAction.Kind kind = action.kind();
        if (alert.state() == State.CLOSED && kind != AlertAction.Kind.COMMENT) {
            throw new BadInputException("alert: " + alert.id() + " is closed, and can only be commented on");
        }
        if (alert.audit().size() >= MOST_STEPS
                && (kind == AlertAction.Kind.COMMENT || kind == AlertAction.Kind.SHELVE)) {
            throw new BadInputException(
                    "alert: the record of " + alert.id() + " is full, at " + MOST_STEPS + " steps. Close it");
        }
        AlertDraft draft = new AlertDraft(alert);
        String comment = action.comment();
        switch (kind) {
            case ACKNOWLEDGE -> {
                if (alert.state() == State.ACKNOWLEDGED) {
                    return Optional.empty();
                }
                draft.state = State.ACKNOWLEDGED;
                draft.shelvedUntil = null;
                draft.step(now, by, Alert.Action.ACKNOWLEDGED, comment);
                draft.closeIfOver(now);
            }
            case SHELVE -> {
                draft.state = State.SHELVED;
                draft.shelvedUntil = Times.text(action.until());
                draft.step(now, by, Alert.Action.SHELVED, comment);
            }
            case CLOSE -> {
                draft.state = State.CLOSED;
                draft.shelvedUntil = null;
                draft.decision = action.decision();
                draft.step(
                        now,
                        by,
                        Alert.Action.CLOSED,
                        comment == null ? draft.decision : draft.decision + ": " + comment);
            }
            case COMMENT -> draft.step(now, by, Alert.Action.COMMENTED, comment);
        }
        return Optional.of(draft.alert());
    }
}
