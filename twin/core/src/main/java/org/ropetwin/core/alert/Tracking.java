package org.ropetwin.core.alert;

/**
 * What ties an open alert to its cause. It is stored with each revision.
 *
 * @param spans of its excursions; once it is acknowledged, of those that the person saw
 * @param seen its magnitude when a person last acknowledged or shelved it; 0 if that is not known
 * @param told whether people have been notified of it
 * @param corrected a correction took its cause away or made it less, so it is for a person to end
 * @param formerRope its rope has been replaced, so it says nothing of the one in place
 * @param revised when its evidence was last written
 */
record Tracking(
        int number,
        Condition.Key key,
        Spans spans,
        int excursions,
        double magnitude,
        double seen,
        double size,
        boolean told,
        boolean corrected,
        boolean formerRope,
        long revised) {

    static Tracking of(int number, Condition.Key key, Cause cause, boolean told, boolean corrected, long revised) {
        return new Tracking(
                number,
                key,
                cause.spans(),
                cause.excursions().size(),
                cause.level().magnitude(),
                cause.level().magnitude(),
                cause.size(),
                told,
                corrected,
                cause.ofFormerRope(),
                revised);
    }

    Tracking withoutCause() {
        return new Tracking(number, key, spans, 0, magnitude, seen, size, told, true, formerRope, revised);
    }

    Tracking within(Spans other) {
        return new Tracking(
                number, key, other, excursions, magnitude, seen, size, told, corrected, formerRope, revised);
    }

    Tracking under(Condition.Key other) {
        return new Tracking(
                number, other, spans, excursions, magnitude, seen, size, told, corrected, formerRope, revised);
    }

    Tracking seenAt(double other) {
        return new Tracking(
                number, key, spans, excursions, magnitude, other, size, told, corrected, formerRope, revised);
    }
}
