package org.ropetwin.core.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.StepMeans;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;

/** The structure's side: keeps the ropes that use a thermometer told of its values, and again wherever they change. */
final class ValueFeed implements Monitor {
    /** About how many are read in one go, and the most in one event. */
    private static final int MOST_SAMPLES = 8192;

    private static final int EVENTS_AT_ONCE = 256;
    private static final String EVERY_ROPE = "";

    /** The channels that each rope uses. */
    record Subscribers(SortedMap<String, List<String>> ropes) {}

    /** {@code rope} is {@link #EVERY_ROPE}, or one that has just asked. */
    record Target(String channel, String rope) {}

    record Unsent(Target target, Period period) {}

    record Owed(List<Unsent> periods) {}

    private final TwinState twin;
    private final Subscribers subscribers;
    private final Map<Target, Periods> owed = new LinkedHashMap<>();
    /** Most samples change nothing that is passed on. */
    private final Map<String, Event.StructureValues> lastSent = new HashMap<>();

    ValueFeed(TwinState twin) {
        this.twin = twin;
        subscribers = Stored.get(twin.store(), Key.SUBSCRIBERS.prefix, Subscribers.class)
                .orElse(new Subscribers(new TreeMap<>()));
        Stored.get(twin.store(), Key.VALUES_OWED.prefix, Owed.class)
                .ifPresent(stored -> stored.periods().forEach(unsent -> owe(unsent.target(), unsent.period())));
    }

    private boolean owe(Target target, Period period) {
        return owed.computeIfAbsent(target, unused -> new Periods()).add(period);
    }

    private void saveOwed() {
        List<Unsent> all = new ArrayList<>();
        owed.forEach((target, periods) -> periods.list().forEach(period -> all.add(new Unsent(target, period))));
        twin.store().putPassing(Key.VALUES_OWED.prefix, Stored.bytes(new Owed(all)));
    }

    private List<String> ropes(Target target) {
        return subscribers.ropes().entrySet().stream()
                .filter(rope -> rope.getValue().contains(target.channel())
                        && (target.rope().equals(EVERY_ROPE) || target.rope().equals(rope.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean isShared(String name) {
        Channel channel = twin.defined() ? twin.asset().channels().get(name) : null;
        return channel != null && Channel.Measures.SHARED.contains(channel.measures());
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.Subscription asked) {
            subscribers
                    .ropes()
                    .compute(asked.asset(), (rope, before) -> asked.channels().isEmpty() ? null : asked.channels());
            Stored.put(twin.store(), Key.SUBSCRIBERS.prefix, subscribers);
            asked.channels().stream()
                    .filter(this::isShared)
                    .forEach(channel -> owe(new Target(channel, asked.asset()), Period.ALL));
            lastSent.clear();
            saveOwed();
        }
    }

    @Override
    public void valuesChanged(Signal signal, Period period) {
        Target target = new Target(signal.channel(), EVERY_ROPE);
        Period slots =
                new Period(Times.floor(period.from(), Thinning.SLOT), endOfSlot(period.to() - 1)).within(Period.ALL);
        if (isShared(signal.channel()) && !ropes(target).isEmpty() && owe(target, slots)) {
            saveOwed();
        }
    }

    private static long endOfSlot(long time) {
        return Times.floor(time, Thinning.SLOT) + Thinning.SLOT;
    }

    @Override
    public boolean hasWork() {
        return !owed.isEmpty();
    }

    @Override
    public void beforeJudging(Effects out) {
        if (owed.isEmpty() || twin.signals.stale()) {
            return;
        }
        for (int events = 0; events < EVENTS_AT_ONCE && !owed.isEmpty(); ) {
            Target target = owed.keySet().iterator().next();
            Periods periods = Objects.requireNonNull(owed.get(target));
            Period part = periods.isEmpty() || !isShared(target.channel())
                    ? null
                    : firstPart(twin.signals.get(target.channel()), periods.first());
            if (part != null) {
                events += 1 + send(target, part, out);
                periods.remove(part);
            }
            if (part == null || periods.isEmpty()) {
                owed.remove(target);
            }
        }
        saveOwed();
    }

    /** Whole slots, with about as many samples as are read at once. */
    private static Period firstPart(Signal signal, Period period) {
        long reached = period.from();
        for (int samples = 0; samples < MOST_SAMPLES && reached < period.to(); ) {
            Samples raw = signal.history().rawFrom(reached).orElse(null);
            if (raw == null) {
                return period;
            }
            samples += raw.size();
            reached = raw.times()[raw.size() - 1] + 1;
        }
        return new Period(period.from(), Math.min(period.to(), endOfSlot(reached - 1)));
    }

    /** Tells how many events that took. */
    private int send(Target target, Period part, Effects out) {
        Samples picked = picked(twin.signals.get(target.channel()), part);
        int events = 0;
        for (int from = 0; from == 0 || from < picked.size(); from += MOST_SAMPLES) {
            int to = Math.min(picked.size(), from + MOST_SAMPLES);
            Samples some = picked.slice(from, to);
            Event.StructureValues values = new Event.StructureValues(
                    twin.asset().name(),
                    target.channel(),
                    from == 0 ? part.from() : picked.times()[from],
                    to == picked.size() ? part.to() : picked.times()[to],
                    some.times(),
                    some.values());
            if (!target.rope().equals(EVERY_ROPE) || !isSame(values, lastSent.put(target.channel(), values))) {
                List<String> ropes = ropes(target);
                ropes.forEach(rope -> out.sent(rope, values));
                events += ropes.size();
            }
        }
        return events;
    }

    /** Wind goes as the mean of each slot that is over. */
    private Samples picked(Signal signal, Period part) {
        if (twin.asset().channel(signal.channel()).measures() == Channel.Measures.WIND_SPEED) {
            return StepMeans.of(
                    signal.history(),
                    part.within(new Period(Times.DAWN, Times.floor(signal.last() + signal.interval(), Thinning.SLOT))),
                    Thinning.SLOT);
        }
        Thinning thinning = new Thinning();
        signal.history().read(part, tally -> false, thinning);
        return thinning.picked();
    }

    private static boolean isSame(Event.StructureValues values, Event.@Nullable StructureValues before) {
        return before != null
                && values.from() == before.from()
                && values.to() == before.to()
                && Arrays.equals(values.times(), before.times())
                && Arrays.equals(values.values(), before.values());
    }
}
