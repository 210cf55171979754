package org.ropetwin.core.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.mechanics.reliability.ElementGroup;
import org.ropetwin.mechanics.reliability.FailureProbability;

/**
 * The probability that any line of a structure fails by tension fatigue in the coming year. The lines share the error of their loads and of
 * Miner's rule, so it is less than the sum of their own, though never less than the worst.
 *
 * @param annual absent unless every line in service has a figure
 * @param annualAtLeast that of the lines and segments that have one, if only some do
 * @param lines every one in service, those with no figure first and then the likeliest to fail
 * @param message the figure, and the lines that it leaves out, for a reader
 */
public record StructureReliability(
        @Nullable Double annual,
        @Nullable Double annualAtLeast,
        String message,
        List<OfLine> lines,
        List<String> notes) {

    /**
     * One line by itself.
     *
     * @param figure {@code annual} for a reader, or what is known in its place
     * @param leftOut why the structure's figure leaves out this line, or a part of it
     */
    public record OfLine(
            String asset,
            @Nullable Double annual,
            String figure,
            @Nullable String due,
            @Nullable String leftOut) {}

    /** {@code unanswered} are the ropes whose twins gave no view. */
    public static StructureReliability of(List<TwinView> ropes, List<Summary> unanswered) {
        List<ElementGroup> groups = new ArrayList<>();
        List<OfLine> lines = new ArrayList<>();
        List<String> doubted = new ArrayList<>();
        double worst = 0;
        for (TwinView rope : ropes) {
            Reliability own = rope.reliability();
            if (rope.status() == Status.RETIRED) {
                continue;
            } else if (own == null) {
                lines.add(none(rope.asset(), "It has no S-N curve."));
                continue;
            }
            own.segments().forEach(segment -> groups.addAll(segment.groups()));
            lines.add(line(rope.asset(), own));
            worst = Math.max(
                    worst,
                    Objects.requireNonNullElse(own.annual(), Objects.requireNonNullElse(own.annualAtLeast(), 0.0)));
            if (own.annual() != null && !own.cautions().isEmpty()) {
                doubted.add(rope.asset());
            }
        }
        unanswered.stream()
                .filter(rope -> rope.status() != Status.RETIRED)
                .forEach(rope -> lines.add(none(rope.asset(), "Its twin did not answer.")));
        lines.sort(Comparator.comparing(OfLine::annual, Comparator.nullsFirst(Comparator.<Double>reverseOrder()))
                .thenComparing(OfLine::asset));
        List<String> leftOut = lines.stream()
                .filter(line -> line.leftOut() != null)
                .map(OfLine::asset)
                .toList();
        List<String> notes = new ArrayList<>(List.of(
                Chance.NOTE,
                "The lines are taken to share the error of their loads and of Miner's rule, which is our proposal."
                        + " The load that a failure would add to the others is not counted."));
        if (!doubted.isEmpty()) {
            notes.add(0, "The figure is in doubt: see the cautions of " + named(doubted) + ".");
        }
        if (ropes.stream().anyMatch(StructureReliability::isCracked)) {
            notes.add(
                    0,
                    "A crack in one line is a sign that the others have taken more damage than is counted."
                            + " Their figures do not allow for that, and may be many times too low.");
        }
        if (groups.isEmpty()) {
            return new StructureReliability(
                    null, null, "The probability of failure is not known for any line.", lines, notes);
        }
        // One line's survival vouches for another only as far as they do share their errors, which is not known.
        double annual = Math.max(worst, FailureProbability.of(groups).annual());
        String caveat = doubted.isEmpty() ? "." : ", but that of " + named(doubted) + " is in doubt.";
        return leftOut.isEmpty()
                ? new StructureReliability(
                        annual,
                        null,
                        "The probability of a failure in any of " + Words.count(lines.size(), "line") + " is "
                                + Chance.annual(annual) + caveat,
                        lines,
                        notes)
                : new StructureReliability(
                        null,
                        annual,
                        "The probability that any line fails is not known. Leaving out all or part of " + named(leftOut)
                                + ", it is " + Chance.annual(annual) + caveat,
                        lines,
                        notes);
    }

    private static boolean isCracked(TwinView rope) {
        Reliability own = rope.reliability();
        return own != null && own.outlook() == Reliability.Outlook.CRACKED;
    }

    private static OfLine none(String asset, String why) {
        return new OfLine(asset, null, "not known", null, why);
    }

    private static OfLine line(String asset, Reliability own) {
        Double annual = own.annual();
        if (annual != null) {
            return new OfLine(
                    asset,
                    annual,
                    Chance.figure(annual) + (own.cautions().isEmpty() ? "" : ", in doubt"),
                    own.due(),
                    null);
        }
        List<String> why = own.segments().stream()
                .filter(segment -> segment.whyNone() != null)
                .map(segment -> (own.segments().size() > 1 ? segment.segment() + ": " : "") + segment.whyNone())
                .toList();
        return new OfLine(
                asset,
                null,
                own.outlook() == Reliability.Outlook.CRACKED ? "cracked" : "not known",
                own.due(),
                String.join(" ", why));
    }

    private static String named(List<String> assets) {
        int shown = 10;
        return assets.size() <= shown
                ? String.join(", ", assets)
                : String.join(", ", assets.subList(0, shown)) + " and " + (assets.size() - shown) + " more";
    }
}
