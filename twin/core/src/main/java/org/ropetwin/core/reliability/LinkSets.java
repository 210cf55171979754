package org.ropetwin.core.reliability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Sorts a segment's links by the inspections that they have had. Where only a count of links is known, they are taken to be those that
 * were inspected most already, which earns the least.
 */
final class LinkSets {
    private static final Comparator<Credit> BEST_FIRST = Comparator.comparingDouble(
                    (Credit each) -> -Objects.requireNonNull(each.detection()).probability())
            .thenComparingDouble(
                    each -> Objects.requireNonNull(each.detection()).from())
            .thenComparingLong(each -> -each.time());

    /** The links from one number up to another. */
    record Run(int from, int to, List<Credit> credits) {
        int count() {
            return to - from;
        }

        /** The best of each campaign, and of equals the latest. Only these are independent chances to find a crack. */
        List<Credit> counted() {
            List<Credit> counted = new ArrayList<>();
            for (Credit credit : credits.stream().sorted(BEST_FIRST).toList()) {
                if (counted.stream().noneMatch(better -> better.covers(credit))) {
                    counted.add(credit);
                }
            }
            return counted;
        }

        private double missed() {
            return credits.stream()
                    .mapToDouble(
                            each -> 1 - Objects.requireNonNull(each.detection()).probability())
                    .reduce(1, (a, b) -> a * b);
        }
    }

    private final int links;
    private final double lengthM;
    private final List<Run> runs = new ArrayList<>();

    /** Each of the {@code credits} has a detection. */
    LinkSets(int links, double lengthM, List<Credit> credits) {
        this.links = links;
        this.lengthM = lengthM;
        runs.add(new Run(0, links, List.of()));
        credits.stream()
                .sorted(Comparator.comparing((Credit each) -> each.extent().links() != null)
                        .thenComparingInt(each -> -count(each)))
                .forEach(this::add);
    }

    List<Run> runs() {
        return runs;
    }

    /** How many links an inspection is credited for. */
    int count(Credit credit) {
        int there = linkAt(credit.extent().endM()) - linkAt(credit.extent().startM());
        return Math.min(there, Objects.requireNonNullElse(credit.extent().links(), there));
    }

    /** For how many of its links another of its campaign counts in its place. */
    @SuppressWarnings("ReferenceEquality") // One that was entered twice is equal to its copy, and only one counts.
    int repeated(Credit credit) {
        return count(credit)
                - runs.stream()
                        .filter(run -> run.counted().stream().anyMatch(each -> each == credit))
                        .mapToInt(Run::count)
                        .sum();
    }

    private int linkAt(double positionM) {
        return (int) Math.round(links * positionM / lengthM);
    }

    private void add(Credit credit) {
        int from = linkAt(credit.extent().startM());
        int to = linkAt(credit.extent().endM());
        cut(from);
        cut(to);
        int left = count(credit);
        for (Run run : runs.stream()
                .filter(each -> each.from() >= from && each.to() <= to)
                .sorted(Comparator.comparingDouble(Run::missed))
                .toList()) {
            if (left > 0) {
                int index = runs.indexOf(run);
                int end = Math.min(run.to(), run.from() + left);
                cut(end);
                runs.set(
                        index,
                        new Run(
                                run.from(),
                                end,
                                Stream.concat(run.credits().stream(), Stream.of(credit))
                                        .toList()));
                left -= end - run.from();
            }
        }
    }

    private void cut(int link) {
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            if (run.from() < link && link < run.to()) {
                runs.set(i, new Run(run.from(), link, run.credits()));
                runs.add(i + 1, new Run(link, run.to(), run.credits()));
                return;
            }
        }
    }
}
