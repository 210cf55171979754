package org.ropetwin.core.twin;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Excursion.Phase;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.track.Track;
import org.ropetwin.core.view.Severity;

/** One rope as the rules see it. {@code ended}: it has been replaced or retired, and no longer bears on the status. */
record JudgedRope(Figures figures, SegmentFigures segment, boolean ended) {
    State state() {
        return figures.state();
    }

    Life life() {
        return segment.life();
    }

    Limits limits() {
        return figures.asset().limits();
    }

    String name() {
        return life().segment().name();
    }

    /** For a message about one segment among several. */
    String of() {
        return figures.segments().size() > 1 ? " of " + name() : "";
    }

    Condition.Key key(String rule, String subject) {
        return new Condition.Key(rule, subject, life().period().from());
    }

    /** Names a stored review. */
    String id(String rule, String subject) {
        return rule + " " + life().name() + " " + subject;
    }

    /** Null for a conductor. */
    @Nullable
    DamageHistory damage() {
        return DamageHistory.of(state(), life(), figures.scope());
    }

    @Nullable
    Track load() {
        String channel = life().segment().channel();
        return channel == null ? null : state().tracks.get(channel);
    }

    @Nullable
    Severity inService(@Nullable Severity severity) {
        return ended ? null : severity;
    }

    Phase phase(boolean holds) {
        return ended ? Phase.FORMER_ROPE : holds ? Phase.ACTIVE : Phase.OVER;
    }

    /** The first moment of the rope's life at which a channel's tally passes a test. {@code question} tells one test from another. */
    Optional<Moment> firstTime(Track track, String rule, Object question, Predicate<Tally> reached) {
        return state().remember(
                        id(rule, track.channel()),
                        List.of(question, track.versionUntil(Times.DAWN)),
                        () -> track.history()
                                .until(life().period(), reached)
                                .map(tally -> new Moment(tally.last(), tally.lastRecorded())));
    }
}
