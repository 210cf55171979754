package org.ropetwin.core.budget.neighbour;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Event.NeighbourRequest.Wanted;
import org.ropetwin.core.fatigue.DailySums;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.DayPages;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Monitor;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Stored;

/** The measured rope's side: keeps those that have asked told of its daily damage. */
public final class NeighbourFeed implements Monitor {
    record Asking(SortedMap<String, List<Wanted>> ropes) {}

    private record Reader(String asset, Wanted wanted) {}

    /** {@code from} is what the days were made of, which is cheap to compare. */
    private record Sent(Object from, Days days) {}

    private final TwinState twin;
    /** After a restart all is sent again, and the reader keeps only what is new. */
    private final Map<Reader, Sent> sent = new HashMap<>();

    private @Nullable Asking asking;

    public NeighbourFeed(TwinState twin) {
        this.twin = twin;
    }

    private SortedMap<String, List<Wanted>> asking() {
        if (asking == null) {
            asking = Stored.get(twin.store(), Key.NEIGHBOURS_ASKING.prefix, Asking.class)
                    .orElse(new Asking(new TreeMap<>()));
        }
        return asking.ropes();
    }

    @Override
    public void take(Event event, long recorded) {
        if (event instanceof Event.NeighbourRequest request) {
            asking().compute(
                            request.asset(),
                            (rope, before) -> request.segments().isEmpty() ? null : request.segments());
            Stored.put(twin.store(), Key.NEIGHBOURS_ASKING.prefix, new Asking(asking()));
            sent.keySet().removeIf(reader -> reader.asset().equals(request.asset()));
        }
    }

    @Override
    public boolean afterJudging(Effects out) {
        if (!asking().isEmpty() && !twin.signals.stale()) {
            asking().forEach((asset, segments) -> segments.forEach(wanted -> tell(new Reader(asset, wanted), out)));
        }
        return false;
    }

    private void tell(Reader reader, Effects out) {
        List<Segment> segments = twin.asset().segments();
        Segment segment = segments.stream()
                .filter(each -> each.name().equals(reader.wanted().segment())
                        || (segments.size() == 1 && !reader.wanted().named()))
                .findFirst()
                .orElse(null);
        if (segment == null || segment.fatigue() == null) {
            String problem = segment == null
                    ? "it has no segment '" + reader.wanted().segment() + "'. Give neighbour-segment"
                    : "it has no S-N curve";
            Sent before = sent.put(reader, new Sent(problem, Days.NONE));
            if (before == null || !before.from().equals(problem)) {
                out.sent(
                        reader.asset(),
                        new Event.NeighbourDamage(
                                twin.id, reader.wanted(), problem, 0, new double[0], 0, DayPages.encode(List.of())));
            }
            return;
        }
        List<Life> lives = twin.plan().lives().get(segment.index());
        Life newest = lives.get(lives.size() - 1);
        List<DailyDamage> records = lives.stream()
                .map(life -> DailySums.of(twin, life, Scope.present(Times.END, true)))
                .map(each -> new DailyDamage(each.closed(), null))
                .toList();
        Object from = List.of(records, twin.ledger());
        Sent before = sent.get(reader);
        if (DailySums.isBehind(twin) || (before != null && before.from().equals(from))) {
            return;
        }
        double breakingLoadN = twin.plan().breakingLoadN(newest);
        double[] perCycle = perCycle(newest, breakingLoadN);
        List<Day> days = new ArrayList<>();
        for (int i = 0; i < lives.size(); i++) {
            // An earlier rope of another kind is put on the present one's curve, where that costs most.
            double times = Math.max(
                    0,
                    StandardCycles.ratios(perCycle, perCycle(lives.get(i), breakingLoadN))
                            .getMax());
            records.get(i)
                    .all()
                    .forEach(day -> days.add(new Day(
                            day.from(), day.to(), day.covered(), times * day.damage(), times * day.factored())));
        }
        int kept = before == null ? 0 : before.days().inCommon(days);
        sent.put(reader, new Sent(from, new Days(days)));
        out.sent(
                reader.asset(),
                new Event.NeighbourDamage(
                        twin.id,
                        reader.wanted(),
                        null,
                        breakingLoadN,
                        perCycle,
                        kept,
                        DayPages.encode(days.subList(kept, days.size()))));
    }

    private static double[] perCycle(Life life, double breakingLoadN) {
        return StandardCycles.damage(Objects.requireNonNull(life.fatigue()).rule(), breakingLoadN);
    }
}
