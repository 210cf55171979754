package org.ropetwin.core.alert;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Alert.State;
import org.ropetwin.core.view.Severity;

/** An alert while it is being changed. */
final class AlertDraft {
    /** A condition that comes and goes for years must not grow its record without end. People's steps are all kept. */
    private static final int MOST_RETURNS = 50;

    private static final List<Alert.Action> ROUTINE = List.of(Alert.Action.RETURNED, Alert.Action.RECURRED);

    private final Alert before;
    private final List<Alert.Step> audit;
    Severity severity;
    State state;
    boolean active;
    boolean late;
    boolean announce;
    String occurred;

    @Nullable
    String lastOccurred;

    Condition.Detail detail;

    @Nullable
    String shelvedUntil;

    @Nullable
    String decision;

    AlertDraft(Alert alert) {
        before = alert;
        audit = new ArrayList<>(alert.audit());
        severity = alert.severity();
        state = alert.state();
        active = alert.active();
        late = alert.late();
        occurred = alert.occurred();
        lastOccurred = alert.lastOccurred();
        detail = new Condition.Detail(alert.message(), alert.evidence());
        shelvedUntil = alert.shelvedUntil();
        decision = alert.decision();
    }

    static AlertDraft blank(String asset, int number, Condition.Key key, long now) {
        return new AlertDraft(new Alert(
                asset + "~" + number,
                asset,
                key.rule(),
                key.subject(),
                Severity.INFO,
                State.UNACKNOWLEDGED,
                false,
                false,
                Times.text(now),
                null,
                Times.text(now),
                "",
                Map.of(),
                null,
                null,
                0,
                false,
                List.of()));
    }

    void step(long now, String by, Alert.Action action, @Nullable String comment) {
        step(new Alert.Step(Times.text(now), by, action, comment));
    }

    void step(Alert.Step taken) {
        audit.add(taken);
        if (audit.stream().filter(step -> ROUTINE.contains(step.action())).count() > MOST_RETURNS) {
            audit.remove(audit.stream()
                    .filter(step -> ROUTINE.contains(step.action()))
                    .findFirst()
                    .orElseThrow());
        }
    }

    void step(long now, Alert.Action action) {
        step(now, Alert.Step.AUTOMATIC, action, null);
    }

    /** A discard never returns to normal by itself. */
    void needAttention() {
        state = active || severity == Severity.DISCARD ? State.UNACKNOWLEDGED : State.RETURNED_UNACKNOWLEDGED;
        shelvedUntil = null;
    }

    /** Acknowledged and back to normal is the end of any alert but a discard. */
    void closeIfOver(long now) {
        if (state == State.ACKNOWLEDGED && !active && severity != Severity.DISCARD) {
            state = State.CLOSED;
            decision = "Acknowledged and back to normal";
            step(now, Alert.Action.CLOSED);
        }
    }

    void withdraw(long now) {
        state = State.CLOSED;
        shelvedUntil = null;
        decision = "Withdrawn: with more of the data in, it has no cause of its own";
        step(now, Alert.Action.WITHDRAWN);
    }

    /** The next revision. */
    Alert alert() {
        return alert(before.revision() + 1, announce, audit);
    }

    /** The same revision, as it is to be stored or shown. */
    Alert amended(List<Alert.Step> steps) {
        return alert(before.revision(), before.announce(), steps);
    }

    private Alert alert(int revision, boolean announced, List<Alert.Step> steps) {
        return new Alert(
                before.id(),
                before.asset(),
                before.rule(),
                before.subject(),
                severity,
                state,
                active,
                late,
                occurred,
                lastOccurred,
                before.raised(),
                detail.message(),
                detail.evidence(),
                shelvedUntil,
                decision,
                revision,
                announced,
                List.copyOf(steps));
    }
}
