package org.ropetwin.core.fatigue.daily;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;

/**
 * A rope's measured damage by day, at the diameter that its Miner sum assumes. A day with no counted sample is left out.
 *
 * @param closed the days before that of the newest sample. The same object comes again until they change
 * @param open the rest, if there is any
 */
public record DailyDamage(Days closed, @Nullable Day open) {
    public static final DailyDamage NONE = new DailyDamage(Days.NONE, null);

    public Days.Sums sums() {
        return open == null ? closed.sums() : closed.sums().plus(open);
    }

    public List<Day> all() {
        return open == null
                ? closed.list()
                : Stream.concat(closed.list().stream(), Stream.of(open)).toList();
    }

    /** Those that may have a share in a period. */
    public List<Day> during(Period period) {
        List<Day> days = closed.list();
        List<Day> some = new ArrayList<>(days.subList(
                closed.countBefore(period.from()), Math.min(days.size(), closed.countBefore(period.to() + 1) + 1)));
        if (open != null && open.from() <= period.to()) {
            some.add(open);
        }
        return some;
    }
}
