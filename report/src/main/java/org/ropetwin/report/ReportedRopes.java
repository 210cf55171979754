package org.ropetwin.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The ropes of one report, and ways to speak of several at once. */
record ReportedRopes(List<AssetPeriod> all) {
    private static final int MOST_NAMED = 6;
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

    /** stay-2 comes before stay-10. */
    static final Comparator<String> BY_NAME = Comparator.<String, String>comparing(name -> DIGITS.matcher(
                            name.toLowerCase(Locale.ROOT))
                    .replaceAll(found -> "0".repeat(18 - found.group().length()) + found.group()))
            .thenComparing(Comparator.naturalOrder());

    List<AssetPeriod> inService() {
        return all.stream().filter(AssetPeriod::inService).toList();
    }

    /** By status; those of one status that is not OK by how far they are past their limit. */
    List<AssetPeriod> worstFirst() {
        return all.stream()
                .sorted(Comparator.comparing((AssetPeriod rope) -> rope.end.status())
                        .thenComparingDouble(rope -> rope.isHealthy() ? 0 : -usage(rope)))
                .toList();
    }

    static double usage(AssetPeriod rope) {
        return Objects.requireNonNullElse(rope.end.governing().usage(), 0.0);
    }

    /** Each thing that is said of a rope in service, once, with the ropes that it is said of. The worst ropes' come first. */
    <T> Map<T, List<String>> grouped(Function<AssetPeriod, ? extends Collection<T>> said) {
        Map<T, List<String>> groups = new LinkedHashMap<>();
        worstFirst().stream()
                .filter(AssetPeriod::inService)
                .forEach(rope -> said.apply(rope).stream()
                        .distinct()
                        .forEach(each -> groups.computeIfAbsent(each, unused -> new ArrayList<>())
                                .add(rope.id)));
        return groups;
    }

    /** The same as sentences that begin with their ropes. */
    List<String> sentences(Function<AssetPeriod, ? extends Collection<String>> said) {
        return sentences(said, ids -> all.size() > 1);
    }

    /** The same, but what holds for every rope in service names none. */
    List<String> notes(Function<AssetPeriod, ? extends Collection<String>> said) {
        return sentences(said, ids -> ids.size() < inService().size());
    }

    private List<String> sentences(
            Function<AssetPeriod, ? extends Collection<String>> said, Predicate<List<String>> isNamed) {
        return grouped(said).entrySet().stream()
                .map(group -> (isNamed.test(group.getValue()) ? named(group.getValue()) + ": " : "")
                        + FigureText.sentence(group.getKey()))
                .toList();
    }

    String named(Collection<String> ids) {
        List<String> sorted = ids.stream().distinct().sorted(BY_NAME).toList();
        List<String> others = inService().stream()
                .map(rope -> rope.id)
                .filter(id -> !sorted.contains(id))
                .toList();
        if (sorted.size() > 2
                && others.isEmpty()
                && sorted.size() == inService().size()) {
            return "All " + sorted.size() + " ropes";
        } else if (sorted.size() <= MOST_NAMED) {
            return String.join(", ", sorted);
        }
        return others.size() < MOST_NAMED
                        && sorted.size() + others.size() == inService().size()
                ? "All but " + String.join(", ", others)
                : String.join(", ", sorted.subList(0, MOST_NAMED - 1)) + " and " + (sorted.size() - MOST_NAMED + 1)
                        + " more";
    }
}
