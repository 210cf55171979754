package org.ropetwin.core.fatigue.daily;

import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.Times;

/** Some days in time order, with their sums. It equals only itself, so it is a cheap key for what is worked out from it. */
public final class Days {
    public static final Days NONE = new Days(List.of());

    private final List<Day> list;
    private final Sums sums;

    /** {@code usable} and {@code usableFactored} are of the days that have some usable time. */
    public record Sums(double damage, double factored, long covered, double usable, double usableFactored) {
        static final Sums NONE = new Sums(0, 0, 0, 0, 0);

        Sums plus(Day day) {
            boolean any = day.covered() > 0;
            return new Sums(
                    damage + day.damage(),
                    factored + day.factored(),
                    covered + day.covered(),
                    usable + (any ? day.damage() : 0),
                    usableFactored + (any ? day.factored() : 0));
        }
    }

    public Days(List<Day> days) {
        list = List.copyOf(days);
        Sums all = Sums.NONE;
        for (Day day : list) {
            all = all.plus(day);
        }
        sums = all;
    }

    public List<Day> list() {
        return list;
    }

    public Sums sums() {
        return sums;
    }

    /** When the last of them ends, or {@link Times#DAWN}. */
    public long end() {
        return list.isEmpty() ? Times.DAWN : list.get(list.size() - 1).to();
    }

    /** How many end before a time. */
    public int countBefore(long time) {
        int low = 0;
        for (int high = list.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (list.get(middle).to() < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Those that end before a time. */
    public Days before(long time) {
        return end() < time ? this : new Days(list.subList(0, countBefore(time)));
    }

    /** How many of its first days another list starts with too. */
    public int inCommon(List<Day> other) {
        int same = 0;
        while (same < Math.min(list.size(), other.size()) && list.get(same).equals(other.get(same))) {
            same++;
        }
        return same;
    }

    public Days plus(List<Day> later) {
        return later.isEmpty()
                ? this
                : new Days(Stream.concat(list.stream(), later.stream()).toList());
    }
}
