package org.ropetwin.core.inspection;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.view.InspectionDue;
import org.ropetwin.core.view.InspectionDue.Ground;
import org.ropetwin.core.view.InspectionDue.Priority;
import org.ropetwin.core.view.InspectionDue.Technique;
import org.ropetwin.core.view.Severity;

/** One ground for an inspection, before it is ranked. */
record Need(
        Ground ground,
        Place place,
        Technique method,
        long due,
        @Nullable Severity severity,
        double usage,
        String reason) {
    /** The share of the routine interval for a rope that has damage, or that cannot be judged. Our proposal. */
    static final double WATCHFUL = 0.5;

    /** The share of a limit from which wear or slip is worth a closer watch. Our proposal. */
    static final double NOTABLE = 0.2;

    /** Work offshore or at height takes about this long to arrange. Our proposal. */
    private static final long SOON = Times.YEAR / 2;

    /** {@code positionM} is from the start of the asset. */
    record Place(
            @Nullable String segment,
            @Nullable String zone,
            @Nullable Double positionM) {
        static final Place WHOLE = new Place(null, null, null);

        static Place of(Life life) {
            return new Place(life.segment().name(), null, null);
        }

        String text(boolean severalSegments) {
            String text = Stream.of(
                            severalSegments ? segment : null,
                            zone,
                            positionM == null ? null : "at " + Words.number(positionM) + " m")
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(", "));
            return text.isEmpty() ? "the whole length" : text;
        }
    }

    /** The method that shows fatigue, or other damage within, in this kind of rope. */
    static Technique forFatigue(Life life) {
        return life.rope() == null || life.rope().construction().isFibre()
                ? Technique.CLOSE_VISUAL
                : life.hasWires() ? Technique.MAGNETIC : Technique.CRACK_TEST;
    }

    /** Equal for needs that one look at one place answers, such as a thin link's alerts on its diameter and its strength. */
    List<Object> visit() {
        return List.of(
                ground,
                place.positionM() == null ? place : new Place(place.segment(), null, place.positionM()),
                method,
                Times.floor(due, Times.DAY));
    }

    /** The two as one entry. They have the same {@link #visit}. A reason that both give is said once. */
    Need and(Need other) {
        boolean worse = other.severity != null && (severity == null || other.severity.above(severity));
        Need first = worse ? other : this;
        Need second = worse ? this : other;
        return new Need(
                ground,
                place.zone() == null ? other.place : place,
                method,
                due,
                first.severity,
                Math.max(usage, other.usage),
                first.sentence().contains(second.sentence()) ? first.reason : first.sentence() + " " + second.reason);
    }

    private String sentence() {
        return reason.endsWith(".") ? reason : reason + ".";
    }

    InspectionDue ranked(Evaluation evaluation) {
        long today = Times.floor(evaluation.scope().moment(), Times.DAY);
        return new InspectionDue(
                evaluation.asset().id(),
                evaluation.asset().structure(),
                place.segment(),
                place.zone(),
                place.positionM(),
                place.text(evaluation.ropes().size() > 1),
                method,
                Times.date(due),
                Routine.hasPassed(due, evaluation.scope()),
                priority(due < today + SOON),
                ground,
                severity,
                usage,
                sentence());
    }

    private Priority priority(boolean soon) {
        if (severity != null && severity.above(Severity.WARNING)) {
            return Priority.URGENT;
        } else if (ground == Ground.NOT_KNOWN) {
            return Priority.UNKNOWN;
        } else if (ground == Ground.INTERVAL && severity == null) {
            return soon ? Priority.ROUTINE : Priority.LATER;
        }
        return soon ? Priority.DUE : Priority.LATER;
    }
}
