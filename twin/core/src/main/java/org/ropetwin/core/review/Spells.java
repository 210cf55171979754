package org.ropetwin.core.review;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.store.Store;
import org.ropetwin.core.store.Stored;

/** The spells that one check has found. None spans two hours, and those of a day are stored together. */
final class Spells {
    private static final int FORMAT = 1;

    /** With no off-delay, a signal that hovers at its limit would make one for every few samples. */
    private static final int MOST_IN_AN_HOUR = 100;

    private final Store store;
    private final String prefix;
    private final NavigableMap<Long, Spell> spells = new TreeMap<>();
    private final Set<Long> unsavedDays = new HashSet<>();
    private long version;

    Spells(Store store, String prefix) {
        this.store = store;
        this.prefix = prefix;
        for (Store.Item day : store.all(prefix)) {
            ByteReader in = new ByteReader(day.value()).format("A day's excursions", FORMAT);
            while (in.hasMore()) {
                Spell spell = Spell.read(in);
                spells.put(spell.from, spell);
            }
        }
    }

    /** Changes whenever they do. */
    long version() {
        return version;
    }

    Collection<Spell> in(Period period) {
        return spells.subMap(period.from(), period.to()).values();
    }

    @Nullable
    Spell last() {
        return spells.isEmpty() ? null : spells.lastEntry().getValue();
    }

    void remove(Period hours) {
        in(hours).forEach(this::touch);
        in(hours).clear();
    }

    private void touch(Spell spell) {
        unsavedDays.add(Times.floor(spell.from, Times.DAY));
        version++;
    }

    /** Takes points of one hour that follow those it has. */
    Consumer<Point> appender(long hour, long onDelay, long offDelay) {
        NavigableMap<Long, Spell> own = spells.subMap(hour, true, hour + Times.HOUR, false);
        Spell[] last = {own.isEmpty() ? null : own.lastEntry().getValue()};
        boolean[] touched = {false};
        return point -> {
            Spell next = new Spell(point, onDelay);
            if (last[0] != null && (last[0].goesOnIn(next, offDelay) || own.size() >= MOST_IN_AN_HOUR)) {
                last[0].append(next, onDelay);
            } else {
                own.put(next.from, next);
                last[0] = next;
            }
            if (!touched[0]) {
                touch(next);
                touched[0] = true;
            }
        };
    }

    /** Joined across the hours, in time order. */
    List<Spell> excursions(long onDelay, long offDelay) {
        List<Spell> joined = new ArrayList<>();
        for (Spell spell : spells.values()) {
            Spell last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && last.goesOnIn(spell, offDelay)) {
                last.append(spell, onDelay);
            } else {
                joined.add(spell.copy());
            }
        }
        joined.removeIf(spell -> !spell.isExcursion());
        return joined;
    }

    void save() {
        for (long day : unsavedDays) {
            Collection<Spell> found = in(new Period(day, day + Times.DAY));
            ByteWriter out = new ByteWriter().number(FORMAT);
            found.forEach(spell -> spell.write(out));
            if (found.isEmpty()) {
                store.delete(prefix + Stored.sortable(day));
            } else {
                store.put(prefix + Stored.sortable(day), out.toArray());
            }
        }
        unsavedDays.clear();
    }
}
