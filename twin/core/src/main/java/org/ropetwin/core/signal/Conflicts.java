package org.ropetwin.core.signal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ropetwin.core.Times;

/**
 * The samples of a channel that came again with another value, and were not taken.
 *
 * @param first with {@code last}, by the samples' own clock
 * @param recorded when the last of them arrived
 * @param bouts how many times they have begun anew after a pause; the latest bout began at {@code boutStart}
 * @param highest the highest value among those of the latest bout, calibrated
 */
public record Conflicts(long count, long first, long last, long recorded, int bouts, long boutStart, double highest) {
    private static final long PAUSE = 10 * Times.MINUTE;

    /** All that data formats 1 and 2 kept. */
    static Conflicts earlier(long count, long last) {
        return new Conflicts(count, last, last, last, 0, last, 0);
    }

    static final Conflicts NONE = earlier(0, 0);

    /** Of samples that came at one time. */
    static Conflicts of(Chunk refused, Conditioning conditioning) {
        long now = refused.recorded(0);
        Conditioning.Stage stage = conditioning.at(refused.last());
        DoubleSummaryStatistics values = Arrays.stream(refused.values()).summaryStatistics();
        double raw = stage.scale() > 0 ? values.getMax() : values.getMin();
        double value =
                stage.excluded() || raw < stage.low() || raw > stage.high() ? 0 : raw * stage.scale() + stage.offset();
        return new Conflicts(refused.size(), refused.first(), refused.last(), now, 1, refused.first(), value);
    }

    /** With those of one later arrival. */
    Conflicts plus(Conflicts later) {
        boolean anew = bouts == 0 || later.recorded - recorded > PAUSE;
        return new Conflicts(
                count + later.count,
                count == 0 ? later.first : Math.min(first, later.first),
                count == 0 ? later.last : Math.max(last, later.last),
                later.recorded,
                anew ? bouts + 1 : bouts,
                anew ? later.boutStart : boutStart,
                anew ? later.highest : Math.max(highest, later.highest));
    }
}
