package org.ropetwin.dashboard.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.assembly.Mechanisms;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.dashboard.access.Reach;

/**
 * Which alerts a target takes, and when. An empty list stands for all.
 *
 * @param escalateAfterSeconds it is told only once nobody has acknowledged an alert for this long
 */
record Interest(
        List<String> structures,
        List<String> rules,
        Severity least,
        @Nullable Double escalateAfterSeconds) {
    static final List<String> KEYS = List.of("structures", "rules", "severity", "escalate-after");
    private static final String SERVICE = Notification.Kind.SERVICE.word();

    static Interest read(Fields fields) {
        List<String> rules = names(fields, "rules").stream()
                .map(rule -> Fields.oneOf(
                        fields.path("rules"),
                        rule,
                        Stream.concat(Mechanisms.ruleNames().stream(), Stream.of(SERVICE))
                                .toList()))
                .toList();
        boolean escalates = fields.has("escalate-after");
        if (escalates && rules.contains(SERVICE)) {
            throw fields.error(
                    "rules", "nobody can acknowledge 'service', so it never escalates. Give it a target of its own");
        }
        return new Interest(
                names(fields, "structures"),
                rules,
                fields.has("severity") ? fields.choice("severity", Severity.class) : Severity.INFO,
                escalates ? fields.positive("escalate-after", Dimension.TIME) : null);
    }

    /** One name, or a list of them. */
    private static List<String> names(Fields fields, String key) {
        if (!fields.has(key)) {
            return List.of();
        }
        List<String> names = fields.node().get(key).isArray()
                ? fields.list(key).stream().map(JsonNode::asText).toList()
                : List.of(fields.text(key));
        if (names.isEmpty() || names.stream().anyMatch(String::isBlank)) {
            throw fields.error(key, "must be a name or a list of names. Leave the key out to take all");
        }
        return names;
    }

    boolean takes(Alert alert, Fleet fleet) {
        return admits(alert.rule(), alert.severity())
                && (structures.isEmpty()
                        || Reach.structureOf(alert.asset(), fleet)
                                .filter(structures::contains)
                                .isPresent());
    }

    /** Trouble with the service concerns every structure. */
    boolean takesNotice(Severity severity) {
        return escalateAfterSeconds == null && admits(SERVICE, severity);
    }

    private boolean admits(String rule, Severity severity) {
        return !least.above(severity) && (rules.isEmpty() || rules.contains(rule));
    }
}
