package org.ropetwin.core.alert;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;

/**
 * One stretch of a rope's history for which a limit was passed. Excursions follow from the data alone, whatever order it
 * came in, and alerts follow from them.
 *
 * @param span by the data's clock, up to the latest evidence. Two that overlap are the same excursion
 * @param onset when it first got worse than a level, or with null when it began; asked only when it matters
 * @param latest the last time that the limit was seen to be passed
 * @param size the alert's evidence is rewritten when this has moved
 * @param samples how many it has, for a rule that counts them; else 0
 */
public record Excursion(
        Period span,
        Function<@Nullable Level, Moment> onset,
        Moment latest,
        Phase phase,
        Level level,
        double size,
        long samples,
        Supplier<Condition.Detail> detail) {

    /** A time by the data's clock, and when the data for it arrived. */
    public record Moment(long time, long arrived) {}

    public enum Phase {
        /** Its cause holds now, deadband and off-delay included. */
        ACTIVE,
        OVER,
        /** It befell a rope that has been replaced or retired since. */
        FORMER_ROPE
    }

    /** One that is known by a single moment. */
    public static Excursion at(
            Period span, Moment moment, Phase phase, Level level, Supplier<Condition.Detail> detail) {
        return new Excursion(span, accepted -> moment, moment, phase, level, level.magnitude(), 0, detail);
    }

    public Excursion in(Phase other) {
        return new Excursion(span, onset, latest, other, level, size, samples, detail);
    }

    boolean active() {
        return phase == Phase.ACTIVE;
    }
}
