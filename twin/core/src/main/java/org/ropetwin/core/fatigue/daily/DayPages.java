package org.ropetwin.core.fatigue.daily;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** Days in a twin's store, some months to a record. */
public record DayPages(Store store, String prefix) {
    private static final int FORMAT = 1;
    private static final int PAGE = 128;

    public static DayPages of(Store store, Key key, String name) {
        return new DayPages(store, prefix(key, name));
    }

    /** The length keeps one name from being the start of another. */
    public static String prefix(Key key, String name) {
        return key.prefix + Stored.sortable(name.length()) + name;
    }

    public static byte[] encode(List<Day> days) {
        ByteWriter out = new ByteWriter().number(FORMAT);
        long end = 0;
        for (Day day : days) {
            out.number(day.from() - end)
                    .number(day.to() - day.from())
                    .number(day.to() - day.from() - day.covered())
                    .real(day.damage())
                    .real(day.factored());
            end = day.to();
        }
        return out.toArray();
    }

    public static List<Day> decode(byte[] bytes) {
        List<Day> days = new ArrayList<>();
        ByteReader in = new ByteReader(bytes).format("A record of daily damage", FORMAT);
        for (long end = 0; in.hasMore(); ) {
            long from = end + in.number();
            end = from + in.number();
            days.add(new Day(from, end, end - from - in.number(), in.real(), in.real()));
        }
        return days;
    }

    public Days read() {
        List<Day> days = new ArrayList<>();
        store.all(prefix).forEach(page -> days.addAll(decode(page.value())));
        return new Days(days);
    }

    /** Stores these days, of which the first {@code kept} are stored already. */
    public void write(Days days, int kept) {
        write(days.list(), kept, PAGE, DayPages::encode);
    }

    /** The same for days of any kind, so many to a page. */
    public <D> void write(List<D> days, int kept, int size, Function<List<D>, byte[]> encode) {
        for (int page = kept / size; page * size < days.size(); page++) {
            store.put(
                    prefix + Stored.sortable(page),
                    encode.apply(days.subList(page * size, Math.min(days.size(), (page + 1) * size))));
        }
        store.deleteRange(prefix + Stored.sortable((days.size() + size - 1) / size), prefix + '~');
    }
}
