package org.ropetwin.core.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition.Course;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Excursion.Phase;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;

/** Keeps what one check has found true to the data and to the limit. */
final class Review {
    static final String PROGRESS = Key.REVIEW_PROGRESS.prefix;
    private static final String SPELLS = Key.REVIEW_SPELLS.prefix;
    private static final int FORMAT = 1;

    /** What comes in order is stored only this often, since it can be scanned again after a restart. */
    private static final long SAVE_EVERY = 10 * Times.MINUTE;

    private final Store store;
    private final String id;
    private final Spells spells;

    /** By channel, the newest sample that has been taken into account. */
    private final Map<String, Long> reached = new TreeMap<>();

    private Periods pending = new Periods();

    /** Hours that wait for a beam solve. */
    private final Periods waiting = new Periods();

    private Fingerprints fingerprints = Fingerprints.NONE;
    private long offDelay = -1;
    private long savedAt = Times.DAWN;
    private boolean unsaved;
    private Object described = "";
    private List<Excursion> excursions = List.of();
    /** By the start of the spell that holds it, and the level that it is past. */
    private final NavigableMap<Long, Map<Level, Moment>> onsets = new TreeMap<>();

    Review(Store store, String id) {
        this.store = store;
        this.id = id;
        spells = new Spells(store, SPELLS + id + '\0');
        byte[] progress = store.get(PROGRESS + id);
        if (progress != null) {
            ByteReader in = new ByteReader(progress).format("A rule's progress", FORMAT);
            fingerprints = Fingerprints.read(in);
            offDelay = in.number();
            pending = Periods.read(in);
            while (in.hasMore()) {
                reached.put(in.text(), in.number());
            }
            savedAt = newest();
        }
    }

    private long newest() {
        return reached.values().stream().mapToLong(Long::longValue).max().orElse(Times.DAWN);
    }

    boolean hasWork() {
        return !pending.isEmpty();
    }

    void retry() {
        waiting.takeAll().forEach(pending::add);
    }

    /** Notes what has changed behind the newest samples, or in the limit. */
    void invalidate(LimitCheck check, long newOffDelay, Function<Signal, List<Period>> revised) {
        Fingerprints now = check.fingerprints();
        List<Period> changed = new ArrayList<>(
                offDelay != newOffDelay
                        ? List.of(Period.ALL)
                        : now.equals(fingerprints) ? List.of() : fingerprints.differences(now));
        if (!changed.isEmpty()) {
            retry();
        }
        fingerprints = now;
        offDelay = newOffDelay;
        for (Signal signal : check.signals()) {
            revised.apply(signal).forEach(period -> changed.add(check.reach(signal, period)));
            if (reached.putIfAbsent(signal.channel(), signal.last()) == null) {
                changed.add(Period.ALL);
            }
        }
        changed.forEach(period -> pending.add(period.wholeHours()));
        unsaved |= !changed.isEmpty();
    }

    /** Takes the newest samples. They go ahead of any work on the past. */
    void takeNewest(LimitCheck check) {
        for (Signal signal : check.signals()) {
            Period added = new Period(
                    Objects.requireNonNull(reached.put(signal.channel(), signal.last())) + 1, signal.last() + 1);
            if (added.isEmpty()) {
                continue;
            }
            if (!check.bySample() || added.to() - added.from() > Times.HOUR) {
                pending.add(check.reach(signal, added).wholeHours());
                continue;
            }
            for (long from = check.firstSuspect(added); from < added.to(); ) {
                long to = Math.min(added.to(), Times.floor(from, Times.HOUR) + Times.HOUR);
                scan(check, new Period(from, to));
                from = to;
            }
        }
    }

    /** Goes through the latest period that is pending, as far as the end of its first hour that needs a scan. */
    void step(LimitCheck check) {
        step(check, pending.takeLast());
    }

    /** The same within the newest two hours. False if none of those is pending. */
    boolean stepLately(LimitCheck check) {
        long from = Times.floor(newest(), Times.HOUR) - Times.HOUR;
        Period last = pending.takeLast();
        pending.add(last.within(new Period(Times.DAWN, from)));
        if (last.to() > from) {
            step(check, last.within(new Period(from, Times.END)));
        }
        return last.to() > from;
    }

    private void step(LimitCheck check, Period period) {
        long end = Math.min(period.to(), newest() + 1);
        long suspect = period.from() < end ? check.firstSuspect(new Period(period.from(), end)) : end;
        if (suspect >= end) {
            spells.remove(period);
            return;
        }
        Period hour = new Period(suspect, suspect + 1).wholeHours();
        spells.remove(new Period(period.from(), hour.to()));
        onsets.subMap(period.from(), hour.to()).clear();
        scan(check, hour.within(new Period(Times.DAWN, newest() + 1)));
        pending.add(new Period(hour.to(), period.to()));
    }

    private void scan(LimitCheck check, Period period) {
        if (!check.scan(period, spells.appender(Times.floor(period.from(), Times.HOUR), check.onDelay(), offDelay))) {
            waiting.add(period.wholeHours());
        }
    }

    void save() {
        if (!unsaved && !hasWork() && Math.abs(newest() - savedAt) < SAVE_EVERY) {
            return;
        }
        spells.save();
        Periods left = new Periods();
        Stream.concat(pending.list().stream(), waiting.list().stream()).forEach(left::add);
        ByteWriter out =
                left.write(fingerprints.write(new ByteWriter().number(FORMAT)).number(offDelay));
        reached.forEach((channel, time) -> out.text(channel).number(time));
        store.put(PROGRESS + id, out.toArray());
        savedAt = newest();
        unsaved = hasWork();
    }

    void delete() {
        spells.remove(Period.ALL);
        spells.save();
        store.delete(PROGRESS + id);
    }

    /** {@code ended}: the rope that the check is about is no longer in service. */
    Course course(LimitCheck check, boolean ended) {
        Spell last = spells.last();
        boolean recent = last != null && Math.min(check.clock(), newest()) - last.to <= offDelay;
        Object state = List.of(spells.version(), recent, ended);
        if (!state.equals(described)) {
            described = state;
            excursions = spells.excursions(check.onDelay(), offDelay).stream()
                    .map(spell -> describe(
                            check,
                            spell,
                            ended
                                    ? Phase.FORMER_ROPE
                                    : recent && spell.to == Objects.requireNonNull(last).to
                                            ? Phase.ACTIVE
                                            : Phase.OVER))
                    .toList();
        }
        return new Course(
                excursions,
                pending.isEmpty()
                        && waiting.isEmpty()
                        && check.signals().stream().noneMatch(Signal::isStale));
    }

    private Excursion describe(LimitCheck check, Spell spell, Phase phase) {
        Point worst = Objects.requireNonNull(spell.worst);
        return new Excursion(
                new Period(Math.min(spell.from, spell.first.time()), spell.to + 1),
                accepted -> accepted == null ? spell.first : firstWorse(check, spell, accepted),
                spell.latest,
                phase,
                check.level(worst),
                worst.size(),
                check.countsSamples() ? spell.samples : 0,
                () -> check.detail(worst));
    }

    /** Only the worst point of each hour is kept, so the first hour that is worse is scanned again. */
    private Moment firstWorse(LimitCheck check, Spell excursion, Level accepted) {
        Spell hour = spells.in(new Period(excursion.from, excursion.to + 1)).stream()
                .filter(spell -> spell.worst != null && check.level(spell.worst).worseThan(accepted))
                .findFirst()
                .orElse(excursion);
        return onsets.computeIfAbsent(hour.from, unused -> new HashMap<>()).computeIfAbsent(accepted, unused -> {
            Moment[] first = {hour.latest};
            check.scan(
                    new Period(hour.from, hour.to + 1).within(new Period(hour.from, hour.from + 1).wholeHours()),
                    point -> {
                        if (point.over()
                                && point.since() < first[0].time()
                                && check.level(point).worseThan(accepted)) {
                            first[0] = new Moment(point.since(), point.recorded());
                        }
                    });
            return first[0];
        });
    }
}
