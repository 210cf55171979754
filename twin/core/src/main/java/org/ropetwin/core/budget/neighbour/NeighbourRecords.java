package org.ropetwin.core.budget.neighbour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Event.NeighbourRequest.Wanted;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.DayPages;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.core.statement.Statement.UnmeasuredTime.Neighbour;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;

/** The asking rope's side: asks the neighbours that its ledger names, and keeps what they send. */
public final class NeighbourRecords implements Monitor {
    record Asked(SortedMap<String, List<Wanted>> neighbours) {}

    /** One event that changed something, less the days that were known already. */
    record Change(int number, long recorded, Event.NeighbourDamage event) {}

    /** {@code last} says what the days are of. */
    record Held(Change last, Days days) {}

    private final TwinState twin;
    private final Map<String, Optional<Held>> held = new HashMap<>();
    private @Nullable Asked asked;
    private boolean planChanged;

    public NeighbourRecords(TwinState twin) {
        this.twin = twin;
    }

    private static Wanted wanted(Neighbour neighbour, Segment own) {
        return new Wanted(Objects.requireNonNullElse(neighbour.segment(), own.name()), neighbour.segment() != null);
    }

    private static String name(String asset, Wanted wanted) {
        return asset + (wanted.named() ? "=" : "~") + wanted.segment();
    }

    @Override
    public void planChanged() {
        planChanged = true;
    }

    @Override
    public void beforeJudging(Effects out) {
        if (!planChanged || !twin.live) {
            return;
        }
        planChanged = false;
        SortedMap<String, List<Wanted>> now = new TreeMap<>();
        for (Statement.UnmeasuredTime fill : twin.plan().fills()) {
            Neighbour neighbour = fill.neighbour();
            for (Segment segment : twin.asset().segments()) {
                if (neighbour != null
                        && (fill.segment() == null || fill.segment().equals(segment.name()))) {
                    List<Wanted> segments = now.computeIfAbsent(neighbour.asset(), asset -> new ArrayList<>());
                    if (!segments.contains(wanted(neighbour, segment))) {
                        segments.add(wanted(neighbour, segment));
                    }
                }
            }
        }
        if (asked == null) {
            asked = Stored.get(twin.store(), Key.NEIGHBOURS_ASKED.prefix, Asked.class)
                    .orElse(new Asked(new TreeMap<>()));
        }
        SortedMap<String, List<Wanted>> before = asked.neighbours();
        if (!now.equals(before)) {
            Stream.concat(before.keySet().stream(), now.keySet().stream())
                    .distinct()
                    .filter(asset -> !Objects.equals(before.get(asset), now.get(asset)))
                    .forEach(asset ->
                            out.sent(asset, new Event.NeighbourRequest(twin.id, now.getOrDefault(asset, List.of()))));
            asked = new Asked(now);
            Stored.put(twin.store(), Key.NEIGHBOURS_ASKED.prefix, asked);
        }
    }

    @Override
    public void take(Event event, long recorded) {
        if (!(event instanceof Event.NeighbourDamage given)) {
            return;
        }
        String name = name(given.asset(), given.wanted());
        Held before = held(name).orElse(null);
        Days old = before == null ? Days.NONE : before.days();
        Days days = applied(old, given);
        int kept = old.inCommon(days.list());
        if (before != null
                && old.list().equals(days.list())
                && isOfSameRope(before.last().event(), given)) {
            return;
        }
        // Instances stamp events by their own clocks, and the last word must stay last.
        Change change = new Change(
                before == null ? 0 : before.last().number() + 1,
                before == null ? recorded : Math.max(recorded, before.last().recorded()),
                new Event.NeighbourDamage(
                        given.asset(),
                        given.wanted(),
                        given.problem(),
                        given.breakingLoadN(),
                        given.perCycle(),
                        kept,
                        DayPages.encode(days.list().subList(kept, days.list().size()))));
        Stored.put(
                twin.store(), DayPages.prefix(Key.NEIGHBOUR_CHANGE, name) + Stored.sortable(change.number()), change);
        DayPages.of(twin.store(), Key.NEIGHBOUR_DAMAGE, name).write(days, kept);
        held.put(name, Optional.of(new Held(change, days)));
    }

    private static boolean isOfSameRope(Event.NeighbourDamage one, Event.NeighbourDamage other) {
        return Objects.equals(one.problem(), other.problem())
                && one.breakingLoadN() == other.breakingLoadN()
                && Arrays.equals(one.perCycle(), other.perCycle());
    }

    private static Days applied(Days days, Event.NeighbourDamage event) {
        return new Days(days.list()
                        .subList(0, Math.min(event.kept(), days.list().size())))
                .plus(DayPages.decode(event.days()));
    }

    /** Empty until the neighbour has answered. */
    Optional<Held> of(Neighbour neighbour, Segment own) {
        return held(name(neighbour.asset(), wanted(neighbour, own)));
    }

    private Optional<Held> held(String name) {
        return held.computeIfAbsent(name, this::read);
    }

    private Optional<Held> read(String name) {
        String changes = DayPages.prefix(Key.NEIGHBOUR_CHANGE, name);
        Change last = twin.store().last(changes, changes + '~', 1).stream()
                .map(item -> Stored.read(item.value(), Change.class))
                .findFirst()
                .orElse(null);
        if (last == null || last.recorded() <= twin.asOf()) {
            return Optional.ofNullable(last)
                    .map(change -> new Held(
                            change,
                            DayPages.of(twin.store(), Key.NEIGHBOUR_DAMAGE, name)
                                    .read()));
        }
        List<Day> days = new ArrayList<>();
        Change then = null;
        for (Change change : Stored.all(twin.store(), changes, Change.class)) {
            if (change.recorded() <= twin.asOf()) {
                days.subList(change.event().kept(), days.size()).clear();
                days.addAll(DayPages.decode(change.event().days()));
                then = change;
            }
        }
        return Optional.ofNullable(then).map(change -> new Held(change, new Days(days)));
    }
}
