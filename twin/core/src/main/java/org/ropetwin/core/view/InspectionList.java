package org.ropetwin.core.view;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.InspectionDue.Priority;
import org.ropetwin.core.view.InspectionDue.Technique;

/**
 * What to inspect next in a structure or a fleet, the most pressing first. Every rope in service is on it with its first need, and with
 * any other that is urgent or due, or falls earlier.
 */
public record InspectionList(List<InspectionDue> entries, List<String> notes) {
    /** How a list is ordered. */
    public static final String NOTE =
            "The order is our proposal: critical findings; what measurements or findings call for within half a year;"
                    + " ropes that the twin cannot judge; routine inspections that are due; the rest by date."
                    + " It does not replace the plan that a standard or a class society asks for.";

    /** {@code unanswered} are the ropes whose twins gave no view. */
    public static InspectionList of(List<TwinView> ropes, List<Summary> unanswered) {
        List<InspectionDue> entries = new ArrayList<>();
        for (TwinView rope : ropes) {
            List<InspectionDue> needs = rope.inspectNext();
            if (rope.status() == Status.RETIRED) {
                continue;
            } else if (needs.isEmpty()) {
                entries.add(unjudged(rope.asset(), rope.structure(), rope.status()));
                continue;
            }
            entries.add(needs.get(0));
            needs.stream()
                    .skip(1)
                    .filter(need -> need.priority().compareTo(Priority.DUE) <= 0 || need.isBefore(needs.get(0)))
                    .forEach(entries::add);
        }
        unanswered.stream()
                .filter(rope -> rope.status() != Status.RETIRED)
                .forEach(rope -> entries.add(unjudged(rope.asset(), rope.structure(), rope.status())));
        entries.sort(InspectionDue.ORDER);
        return new InspectionList(entries, List.of(NOTE));
    }

    private static InspectionDue unjudged(String asset, @Nullable String structure, Status last) {
        Severity severity = switch (last) {
            case DISCARD -> Severity.DISCARD;
            case CRITICAL -> Severity.CRITICAL;
            case WARNING -> Severity.WARNING;
            case UNKNOWN, OK, RETIRED -> null;
        };
        return new InspectionDue(
                asset,
                structure,
                null,
                null,
                null,
                "the whole length",
                Technique.VISUAL,
                null,
                false,
                severity == null ? Priority.UNKNOWN : severity == Severity.WARNING ? Priority.DUE : Priority.URGENT,
                Ground.NOT_KNOWN,
                severity,
                0,
                "Its twin gave no figures, so the rope cannot be judged."
                        + (severity == null ? "" : " Its last status was " + last + "."));
    }
}
