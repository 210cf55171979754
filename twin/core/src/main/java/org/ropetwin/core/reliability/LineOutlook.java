package org.ropetwin.core.reliability;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Chance;
import org.ropetwin.core.view.Reliability;
import org.ropetwin.core.view.Reliability.Outlook;
import org.ropetwin.mechanics.reliability.ElementGroup;
import org.ropetwin.mechanics.reliability.FailureProbability;

/** A line's probability against its target: when an inspection is due, and whether one can help. */
record LineOutlook(LineRisk line, AnnualTarget target) {
    /** An inspection that gains less than this does not meet a target in any useful sense. Our proposal. */
    private static final long LEAST_GAIN = 30 * Times.DAY;

    private record Advice(Outlook outlook, @Nullable Long due, String text) {}

    Reliability view() {
        List<Reliability.OfSegment> segments =
                line.all().stream().map(this::segment).toList();
        boolean cracked =
                line.all().stream().anyMatch(rope -> !Cracks.of(rope.rope()).isEmpty());
        String opening = cracked
                ? "A crack was found, so the probability of failure cannot be worked out."
                : "The probability of failure is not known.";
        Outlook without = cracked ? Outlook.CRACKED : Outlook.UNKNOWN;
        if (line.known().isEmpty()) {
            return new Reliability(
                    null, null, target.annual(), target.own(), without, null, opening, segments, cautions());
        }
        double annual = line.annual();
        boolean whole = line.isComplete();
        String figure = whole
                ? "The probability of failure is "
                : opening + " That of "
                        + String.join(
                                " and ",
                                line.known().stream()
                                        .map(rope -> rope.rope().name())
                                        .toList())
                        + " alone is ";
        Advice advice = advice(annual);
        return new Reliability(
                whole ? Double.valueOf(annual) : null,
                whole ? null : Double.valueOf(annual),
                target.annual(),
                target.own(),
                whole ? advice.outlook() : without,
                advice.due() == null ? null : Times.date(advice.due()),
                (figure + Chance.annual(annual) + doubts() + ". " + advice.text()).strip(),
                segments,
                cautions());
    }

    /** They go in the figure's own sentence, since that is quoted where the cautions are not. */
    private String doubts() {
        List<String> doubts = line.known().stream()
                .flatMap(rope -> rope.doubts().stream())
                .map(RopeRisk.Doubt::brief)
                .distinct()
                .toList();
        boolean unmeasured =
                line.known().stream().allMatch(rope -> rope.budget().ownRate().isEmpty());
        return (unmeasured ? ", by estimate and with no measured load" : "")
                + (doubts.isEmpty() ? "" : ", but " + String.join(", and ", doubts));
    }

    private Advice advice(double annual) {
        OptionalLong due = line.due(target.annual());
        // The sound segments' date would read as the line's.
        boolean condemned = line.all().stream().anyMatch(rope -> RopeRisk.isDiscarded(rope.rope()));
        if (due.isPresent() && (!condemned || annual > target.annual())) {
            return advice(due.getAsLong(), annual > target.annual());
        }
        return line.isComplete()
                        && line.known().stream().allMatch(rope -> rope.doubts().isEmpty())
                ? new Advice(
                        Outlook.MET,
                        null,
                        "It stays under " + target.named() + " for " + LineRisk.HORIZON_YEARS + " years.")
                : new Advice(Outlook.UNKNOWN, null, "");
    }

    private Reliability.OfSegment segment(RopeRisk rope) {
        if (rope.whyNone() != null) {
            return new Reliability.OfSegment(rope.rope().name(), null, rope.whyNone(), List.of());
        }
        List<ElementGroup> groups = rope.at(line.now(), List.of());
        return new Reliability.OfSegment(
                rope.rope().name(), FailureProbability.of(groups).annual(), null, groups);
    }

    private Advice advice(long due, boolean missed) {
        long when = Math.max(due, line.now());
        String passes = missed
                ? "It has been over " + target.named() + " since " + Times.date(due)
                : "It reaches " + target.named() + " on " + Times.date(due);
        List<RopeRisk> credited = line.known().stream()
                .filter(rope -> rope.best(when).detection() != null)
                .toList();
        if (credited.isEmpty()) {
            return new Advice(
                    Outlook.BEYOND_INSPECTION,
                    due,
                    passes + ". No inspection can meet the target" + (missed ? "" : " after that")
                            + ", since none earns credit on this rope.");
        }
        String best = String.join(
                " and ",
                credited.stream()
                        .map(rope -> rope.life().hasWires()
                                ? "a magnetic test of the whole rope"
                                : "a crack test of every link in good conditions")
                        .distinct()
                        .toList());
        OptionalLong again = line.dueAfterBest(target.annual(), when);
        return again.isPresent() && again.getAsLong() < when + LEAST_GAIN
                ? new Advice(
                        Outlook.BEYOND_INSPECTION,
                        due,
                        passes + ". No inspection can meet the target" + (missed ? "" : " after that") + ", not even "
                                + best + ". Plan a replacement, or lower the loads.")
                : new Advice(
                        Outlook.INSPECT,
                        due,
                        passes + (missed ? ", so an inspection is overdue" : ", so an inspection is due by then")
                                + ". If " + best + (missed ? " found nothing now" : " found nothing then")
                                + ", the target would be met "
                                + (again.isEmpty()
                                        ? "for " + LineRisk.HORIZON_YEARS + " years."
                                        : "until " + Times.date(again.getAsLong()) + "."));
    }

    /** Each once, with the segments that it is about. */
    private List<String> cautions() {
        Map<String, List<String>> about = new LinkedHashMap<>();
        for (RopeRisk rope : line.all()) {
            for (String caution : rope.whyNone() != null ? List.of(rope.whyNone()) : rope.cautions()) {
                about.computeIfAbsent(caution, key -> new ArrayList<>())
                        .add(rope.rope().name());
            }
        }
        return about.entrySet().stream()
                .map(each ->
                        (each.getValue().size() == line.all().size() ? "" : String.join(", ", each.getValue()) + ": ")
                                + each.getKey())
                .toList();
    }
}
