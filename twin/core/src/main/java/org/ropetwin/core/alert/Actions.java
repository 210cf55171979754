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
        if (changesNothing(alert, action)) {
            return Optional.empty();
        }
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
        Alert.Action taken = switch (kind) {
            case ACKNOWLEDGE -> {
                draft.state = State.ACKNOWLEDGED;
                draft.shelvedUntil = null;
                yield Alert.Action.ACKNOWLEDGED;
            }
            case SHELVE -> {
                draft.state = State.SHELVED;
                draft.shelvedUntil = Times.text(action.until());
                yield Alert.Action.SHELVED;
            }
            case UNSHELVE -> {
                draft.needAttention();
                yield Alert.Action.UNSHELVED;
            }
            case CLOSE -> {
                draft.state = State.CLOSED;
                draft.shelvedUntil = null;
                draft.decision = action.decision();
                comment = comment == null ? draft.decision : draft.decision + ": " + comment;
                yield Alert.Action.CLOSED;
            }
            case COMMENT -> Alert.Action.COMMENTED;
        };
        draft.step(new Alert.Step(
                Times.text(now),
                by,
                taken,
                comment,
                kind == AlertAction.Kind.SHELVE ? draft.shelvedUntil : null,
                action.id()));
        if (kind == AlertAction.Kind.ACKNOWLEDGE) {
            draft.closeIfOver(now);
        }
        return Optional.of(draft.alert());
    }

    private static boolean changesNothing(Alert alert, AlertAction action) {
        return (action.id() != null
                        && alert.audit().stream().anyMatch(step -> action.id().equals(step.id())))
                || (action.kind() == AlertAction.Kind.ACKNOWLEDGE && alert.state() == State.ACKNOWLEDGED)
                || (action.kind() == AlertAction.Kind.UNSHELVE && alert.state() != State.SHELVED);
    }
}
