package org.ropetwin.core.estimate;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Days;

/**
 * A segment's days with both a load cell and an estimate.
 *
 * @param closed those before the day of the newest estimate. The same object comes again until they change
 * @param open that day, if it has anything
 */
public record MotionRecord(Closed closed, @Nullable MotionDay open) {
    static final MotionRecord NONE = new MotionRecord(new Closed(List.of()), null);

    /** With less in common, the ratio of two Miner sums is that of a few waves. */
    private static final double ENOUGH_TO_SCALE = 3 * 3600;

    /** It equals only itself, so it is a cheap key for what is worked out from it. */
    static final class Closed {
        final List<MotionDay> list;
        final Days filled;
        final MotionDay.Pair damage;

        Closed(List<MotionDay> days) {
            list = List.copyOf(days);
            filled = new Days(list.stream()
                    .map(MotionDay::filled)
                    .filter(day -> day.covered() > 0)
                    .toList());
            damage = list.stream().map(MotionDay::damage).reduce(MotionDay.Pair.NONE, MotionDay.Pair::plus);
        }

        Closed before(long time) {
            return list.isEmpty() || list.get(list.size() - 1).start() < time
                    ? this
                    : new Closed(list.stream().filter(day -> day.start() < time).toList());
        }
    }

    /** What the estimate gives where the load cell gave nothing. */
    public DailyDamage filled() {
        return new DailyDamage(closed.filled, open == null || open.filled().covered() == 0 ? null : open.filled());
    }

    List<MotionDay> all() {
        return Stream.concat(closed.list.stream(), Stream.ofNullable(open)).toList();
    }

    MotionDay.Pair damage() {
        return open == null ? closed.damage : closed.damage.plus(open.damage());
    }

    /** How many times the estimate's damage the load cell showed while it worked, if that is more. An estimate is never scaled down. */
    public double shortfall() {
        MotionDay.Pair both = damage();
        return both.seconds() >= ENOUGH_TO_SCALE && both.estimated() > 0
                ? Math.max(1, both.measured() / both.estimated())
                : 1;
    }
}
