package org.ropetwin.core.review;

import java.util.List;
import java.util.function.Consumer;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.signal.Signal;

/** One limit on a history. What it finds in an hour must depend on the data alone, and not on how that arrived. */
public interface LimitCheck {
    /** Names its stored review. It starts with the rule. */
    String id();

    /** The channels that it reads. */
    List<Signal> signals();

    /** Of the limit and of the algorithm. */
    Fingerprints fingerprints();

    /** A time in the period before which every point is clear of the limit; its end if all are. */
    long firstSuspect(Period period);

    /**
     * Gives the points of a period, within one hour, that are past the limit or within its deadband, in time order.
     *
     * @return false if the limit is not yet known, and the period must be scanned again
     */
    boolean scan(Period period, Consumer<Point> points);

    /** The time of the latest point, clear or not. */
    default long clock() {
        return signals().get(0).last();
    }

    /** How long the limit must stay passed to count. */
    default long onDelay() {
        return 0;
    }

    /** Whether each sample of its one channel is a point by itself, so that newer samples only add points. */
    default boolean bySample() {
        return true;
    }

    /** The points that can differ when a channel's samples in a period do. */
    default Period reach(Signal signal, Period changed) {
        return changed;
    }

    /** What an alert makes of a point that is past the limit. */
    Level level(Point point);

    Condition.Detail detail(Point worst);

    /** Whether an alert's evidence is how many samples there were. */
    default boolean countsSamples() {
        return false;
    }
}
