package org.ropetwin.core.bridge;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ropetwin.core.event.Event.StayJoined.Place;

/** Which stays lie next to each other. */
final class StayOrder {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int NEIGHBOURS = 4;

    /** S2 comes before S10. */
    static final Comparator<String> BY_ID = Comparator.comparing((String id) -> DIGITS.matcher(id)
                    .replaceAll(number ->
                            "0".repeat(Math.max(0, 12 - number.group().length())) + number.group()))
            .thenComparing(id -> id);

    private StayOrder() {}

    /** Those that it names; or else the nearest on the deck, by the drawing; or else those next to it by id. By their places in {@code ids}. */
    static List<Integer> neighbours(List<String> ids, Map<String, Place> places, int stay) {
        Place own = Objects.requireNonNull(places.get(ids.get(stay)));
        IntStream others = IntStream.range(0, ids.size()).filter(other -> other != stay);
        if (!own.neighbours().isEmpty()) {
            return others.filter(other -> own.neighbours().contains(ids.get(other)))
                    .boxed()
                    .toList();
        } else if (isDrawn(places)) {
            return others.boxed()
                    .sorted(Comparator.comparingDouble(other ->
                            Math.abs(onDeckM(own) - onDeckM(Objects.requireNonNull(places.get(ids.get(other)))))))
                    .limit(NEIGHBOURS)
                    .sorted()
                    .toList();
        }
        return others.filter(other -> Math.abs(other - stay) <= NEIGHBOURS / 2)
                .boxed()
                .toList();
    }

    static boolean isDrawn(Map<String, Place> places) {
        return places.values().stream().allMatch(place -> place.drawing() != null);
    }

    private static double onDeckM(Place place) {
        List<Double> line = Objects.requireNonNull(place.drawing());
        return line.get(1) <= line.get(3) ? line.get(0) : line.get(2);
    }
}
