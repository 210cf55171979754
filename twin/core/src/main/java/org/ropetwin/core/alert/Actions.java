package org.ropetwin.core.alert;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Alert.State;
import org.ropetwin.mechanics.BadInputException;

/** What people do to an alert. */
public final class Actions {
    public static final List<String> TYPES = List.of("acknowledge", "comment", "shelve", "close");
    private static final int LONGEST_TEXT = 2000;
    private static final int MOST_STEPS = 120;
    private static final int LONGEST_SHELVING_DAYS = 366;

    private Actions() {}

    /** Empty if it changes nothing. */
    static Optional<Alert> apply(Alert alert, Fields fields, String by, long now) {
        String type = fields.oneOf("type", TYPES);
        fields.allow("type", "alert", "comment", "until", "decision");
        if (alert.state() == State.CLOSED && !type.equals("comment")) {
            throw new BadInputException("alert: " + alert.id() + " is closed, and can only be commented on");
        }
        if (alert.audit().size() >= MOST_STEPS && (type.equals("comment") || type.equals("shelve"))) {
            throw new BadInputException(
                    "alert: the record of " + alert.id() + " is full, at " + MOST_STEPS + " steps. Close it");
        }
        Draft draft = new Draft(alert);
        String comment = type.equals("comment")
                        || !fields.optionalText("comment").orElse("").isBlank()
                ? text(fields, "comment")
                : null;
        switch (type) {
            case "acknowledge" -> {
                if (alert.state() == State.ACKNOWLEDGED) {
                    return Optional.empty();
                }
                draft.state = State.ACKNOWLEDGED;
                draft.shelvedUntil = null;
                draft.step(now, by, Alert.Action.ACKNOWLEDGED, comment);
                draft.closeIfOver(now);
            }
            case "shelve" -> {
                long until = fields.time("until");
                if (until <= now || until > now + LONGEST_SHELVING_DAYS * Times.DAY) {
                    throw fields.error("until", "must be in the future, and within " + LONGEST_SHELVING_DAYS + " days");
                }
                draft.state = State.SHELVED;
                draft.shelvedUntil = Times.text(until);
                draft.step(now, by, Alert.Action.SHELVED, comment);
            }
            case "close" -> {
                draft.state = State.CLOSED;
                draft.shelvedUntil = null;
                draft.decision = text(fields, "decision");
                draft.step(
                        now,
                        by,
                        Alert.Action.CLOSED,
                        comment == null ? draft.decision : draft.decision + ": " + comment);
            }
            default -> draft.step(now, by, Alert.Action.COMMENTED, comment);
        }
        return Optional.of(draft.alert());
    }

    private static String text(Fields fields, String key) {
        String text = fields.text(key);
        if (text.isBlank() || text.getBytes(StandardCharsets.UTF_8).length > LONGEST_TEXT) {
            throw fields.error(key, "must say something, in at most " + LONGEST_TEXT + " bytes");
        }
        return text;
    }
}
