package org.ropetwin.core.track;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** How a channel's raw readings are to be read, stage by stage through time. Each stage lasts until the next starts. */
public record Meter(List<Long> starts, List<Stage> stages) {
    /**
     * A reading's value is raw × scale + offset − perKelvin × (temperature − referenceC).
     *
     * @param low with {@code high}, the raw readings that are believed
     * @param rules one for each segment that the channel governs, for the rope then in place
     */
    public record Stage(
            double scale,
            double offset,
            double perKelvin,
            double referenceC,
            boolean excluded,
            double low,
            double high,
            Checks checks,
            List<MinerRule> rules) {}

    /**
     * The thresholds of the sensor checks.
     *
     * @param dropoutBelow a sudden fall to this or less, from a steady value over {@code loadedAbove}, is a dead sensor
     * @param period the declared time between samples, or 0
     * @param counter the readings are a running total
     * @param meanBin the width of the cycle matrix's bins of mean, or 0 for no matrix
     */
    public record Checks(
            double dropoutBelow,
            double loadedAbove,
            double spike,
            long flatAfter,
            long period,
            boolean counter,
            double meanBin) {}

    private int index(long time) {
        int found = Collections.binarySearch(starts, time);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    public Stage at(long time) {
        return stages.get(index(time));
    }

    /** When the stage that holds at this time ends. */
    public long until(long time) {
        int next = index(time) + 1;
        return next < starts.size() ? starts.get(next) : Times.END;
    }

    /** The periods in which the two read a sample differently. */
    List<Period> differences(Meter other) {
        List<Period> periods = new ArrayList<>();
        for (long from = Times.DAWN; from < Times.END; ) {
            long to = Math.min(until(from), other.until(from));
            if (!at(from).equals(other.at(from))) {
                periods.add(new Period(from, to));
            }
            from = to;
        }
        return periods;
    }
}
