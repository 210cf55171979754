package org.ropetwin.core.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event.StayJoined.Place;
import org.ropetwin.core.statement.Statement;

/**
 * All that a bridge is judged by. It holds no store, so any thread may {@link #judge} it.
 *
 * @param work on the whole bridge
 * @param shown the days to be mapped, of which the last {@link #MAPPED_DAYS} are
 */
record BridgeData(
        long settings,
        List<Statement.ReferencePeriod> references,
        List<Period> work,
        Map<String, Place> places,
        Map<String, Samples> forces,
        Map<String, Samples> temperatures,
        Period shown) {
    private static final int MAPPED_DAYS = 400;

    List<String> ids() {
        return places.keySet().stream().sorted(StayOrder.BY_ID).toList();
    }

    private LongSummaryStatistics hours() {
        return forces.values().stream()
                .flatMapToLong(each -> Arrays.stream(each.times()))
                .summaryStatistics();
    }

    /** Only whole days are judged, so that live and back-filled data give one answer. */
    BridgeResult judge() {
        LongSummaryStatistics hours = hours();
        long until = hours.getCount() == 0 ? Times.DAWN : Times.floor(hours.getMax() + Times.HOUR, Times.DAY);
        long first = hours.getCount() == 0 ? until : Times.floor(hours.getMin(), Times.DAY);
        List<ReferenceSpan> spans = IntStream.range(0, references.size())
                .mapToObj(i -> {
                    long from = Math.max(
                            first, Times.floor(references.get(i).period().from() - ReferenceSpan.LEAD_IN, Times.DAY));
                    long to = i + 1 < references.size()
                            ? Times.floor(references.get(i + 1).period().from(), Times.DAY)
                            : Times.END;
                    return new ReferenceSpan(
                            this, references.get(i), new Period(from, Math.max(from, Math.min(until, to))), to);
                })
                .toList();
        ReferenceSpan latest = spans.get(spans.size() - 1);
        long mapFrom = Math.min(
                until,
                Math.max(
                        Math.max(first, until - MAPPED_DAYS * Times.DAY),
                        Times.floor(
                                Math.max(
                                        shown.from(), references.get(0).period().from()),
                                Times.DAY)));
        List<BridgeResult.DeckShift> deck =
                spans.stream().flatMap(span -> span.deck().stream()).toList();
        List<String> cautions = Stream.concat(
                        deck.stream()
                                .filter(each -> each.period().to() == Times.END)
                                .map(each -> each.message() + "."),
                        latest.cautions().stream())
                .toList();
        List<String> ids = ids();
        return new BridgeResult(
                settings,
                until,
                mapFrom,
                IntStream.range(0, ids.size())
                        .mapToObj(stay -> new BridgeResult.JudgedStay(
                                ids.get(stay),
                                StayOrder.neighbours(ids, places, stay).stream()
                                        .map(ids::get)
                                        .toList(),
                                latest.standing(
                                        stay,
                                        spans.stream()
                                                .flatMap(span -> span.shifts(stay).stream())
                                                .toList(),
                                        cautions),
                                map(spans, stay, new Period(mapFrom, until))))
                        .toList(),
                deck,
                latest.thermometers,
                cautions);
    }

    private static List<@Nullable Double> map(List<ReferenceSpan> spans, int stay, Period days) {
        List<@Nullable Double> all = new ArrayList<>();
        for (long day = days.from(); day < days.to(); day += Times.DAY) {
            long today = day;
            all.add(spans.stream()
                    .filter(span -> today < span.endsAt)
                    .findFirst()
                    .map(span -> span.deviation(stay, today))
                    .orElse(null));
        }
        return all;
    }
}
