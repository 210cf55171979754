package org.ropetwin.core.view;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** DNV's fatigue factor rises from 5 to 8 where neighbouring lines have like damage, since they could then fail together. */
public final class LikeDamage {
    /** The higher factor over the least. */
    public static final double TIMES = 8.0 / 5;

    /** From this ratio of two lines' damage on. */
    private static final double LIKE = 0.8;

    /** A line whose factor is DNV's least by default. No {@code neighbours} means every other line of its structure. */
    public record Line(String asset, List<String> neighbours, double damage) {}

    private LikeDamage() {}

    /** The highest Miner sum among the segments that have DNV's least factor by default, if any has one. */
    public static @Nullable Double sumOf(Stream<TwinView.Fatigue> segments) {
        return segments.filter(each -> each.dnvLeastFactor() && each.damage() > 0)
                .map(TwinView.Fatigue::damage)
                .max(Double::compare)
                .orElse(null);
    }

    /** Those of one structure that have a neighbour with like damage. */
    public static List<String> among(List<Line> lines) {
        return lines.stream()
                .filter(line -> lines.stream().anyMatch(other -> areLike(line, other)))
                .map(Line::asset)
                .sorted()
                .toList();
    }

    /** What to say of the lines of one structure, if any two neighbours have like damage. */
    public static Optional<String> note(List<Line> lines) {
        List<String> like = among(lines);
        return like.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        String.join(", ", like) + " each have a neighbour whose Miner sum is within 20 % of theirs."
                                + " DNV's damage factor for such lines rises to 8, which is 1.6 times the factored sums shown."
                                + " Set damage-factor to say which applies.");
    }

    private static boolean areLike(Line one, Line other) {
        boolean neighbours = one.neighbours().isEmpty()
                || one.neighbours().contains(other.asset())
                || other.neighbours().contains(one.asset());
        return neighbours
                && !one.asset().equals(other.asset())
                && Math.min(one.damage(), other.damage()) > LIKE * Math.max(one.damage(), other.damage());
    }
}
