package org.ropetwin.core.alert;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Alert.State;
import org.ropetwin.core.view.Severity;

/** An alert while it is being changed. */
final class Draft {
    /** A condition that comes and goes for years must not grow its record without end. People's steps are all kept. */
    private static final int MOST_RETURNS = 50;

    private static final List<String> ROUTINE = List.of("returned", "recurred");

    private final Alert before;
    private final List<Alert.Step> audit;
    Severity severity;
    State state;
    boolean active;
    boolean late;
    boolean announce;
    String occurred;
    Condition.Detail detail;

    @Nullable
    String shelvedUntil;

    @Nullable
    String decision;

    Draft(Alert alert) {
        before = alert;
        audit = new ArrayList<>(alert.audit());
        severity = alert.severity();
        state = alert.state();
        active = alert.active();
        late = alert.late();
        occurred = alert.occurred();
        detail = new Condition.Detail(alert.message(), alert.evidence());
        shelvedUntil = alert.shelvedUntil();
        decision = alert.decision();
    }

    void step(long now, String by, String action, @Nullable String comment) {
        audit.add(new Alert.Step(Times.text(now), by, action, comment));
        if (audit.stream().filter(step -> ROUTINE.contains(step.action())).count() > MOST_RETURNS) {
            audit.remove(audit.stream()
                    .filter(step -> ROUTINE.contains(step.action()))
                    .findFirst()
                    .orElseThrow());
        }
    }

    void step(long now, String action) {
        step(now, "ropetwin", action, null);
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
            step(now, "closed");
        }
    }

    Alert alert() {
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
                before.raised(),
                detail.message(),
                detail.evidence(),
                shelvedUntil,
                decision,
                before.revision() + 1,
                announce,
                List.copyOf(audit));
    }
}
