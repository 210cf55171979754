package org.ropetwin.core.reliability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.ReliabilitySection.Search;
import org.ropetwin.core.asset.ReliabilitySection.Settings;
import org.ropetwin.core.ledger.Observation;
import org.ropetwin.core.statement.Statement.Inspection;
import org.ropetwin.core.view.Chance;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;
import org.ropetwin.core.view.Reliability;
import org.ropetwin.mechanics.reliability.CleanInspection;
import org.ropetwin.mechanics.reliability.Detection;
import org.ropetwin.mechanics.reliability.ElementGroup;

/** The probabilities, what each inspection counted for, and every input with its source. */
record ReliabilityPanel(LineRisk line, AnnualTarget target, Reliability view) {
    /** {@code group} is any one of the segment's, since they differ only in their inspections. */
    private record Row(String name, String figure, @Nullable ElementGroup group) {}

    private record Seen(RopeRisk rope, Credit credit) {}

    private record Shown(String key, String value, String source) {}

    Panel panel() {
        List<Panel.Table> tables = new ArrayList<>();
        List<String> cautions = new ArrayList<>(view.cautions());
        List<String> notes = new ArrayList<>();
        boolean pressing =
                view.annual() == null || view.annual() > view.target() || view.outlook() == Reliability.Outlook.UNKNOWN;
        (pressing ? cautions : notes).add(0, view.message());
        if (!line.known().isEmpty()) {
            tables.add(probabilities());
            notes.add(Chance.NOTE);
            notes.add(
                    "They are for the coming year, given survival until now, from the life budget without fatigue factors."
                            + " The error of the loads is a coefficient of variation: load-cov, widened for what is estimated"
                            + " in the budget and for the coming year (our proposal).");
            if (!target.own()) {
                notes.add("No target is set, so no alert is raised. Give reliability.target in the asset.");
            }
        }
        List<Seen> seen = line.all().stream()
                .flatMap(rope -> rope.credits().stream().map(credit -> new Seen(rope, credit)))
                .sorted(Comparator.comparingLong(each -> each.credit().time()))
                .toList();
        if (!seen.isEmpty()) {
            tables.add(inspections(seen));
        }
        if (seen.stream()
                .anyMatch(each -> each.credit().detection() != null
                        && each.credit().extent().links() != null)) {
            notes.add(
                    "Links that are given only by their number are taken to be those that were inspected most, which earns the least.");
        }
        if (!line.known().isEmpty()) {
            tables.add(inputs(seen));
        }
        return new Panel(
                "reliability", "Probability of failure (" + Chance.SCOPE + ")", tables, List.of(), notes, cautions);
    }

    private Panel.Table probabilities() {
        List<Row> rows = new ArrayList<>();
        for (Reliability.OfSegment segment : view.segments()) {
            rows.add(new Row(
                    segment.segment(),
                    figure(segment.annual()),
                    segment.groups().isEmpty() ? null : segment.groups().get(0)));
        }
        if (rows.size() > 1) {
            rows.add(new Row("the whole line", figure(view.annual()), null));
        }
        return new PanelTable<>("probabilities", rows)
                .text("segment", "Segment", Row::name)
                .text("annual", "In a year (" + Chance.SCOPE + ")", Row::figure)
                .figure("damage", "Miner sum", null, row -> of(row, ElementGroup::damage))
                .figure("perYear", "Added in the coming year", null, row -> of(row, ElementGroup::perYear))
                .figure(
                        "loadCov",
                        "Error of the loads",
                        null,
                        row -> of(row, group -> group.capacity().loadCov()))
                .upright();
    }

    private static @Nullable Double of(Row row, Function<ElementGroup, Double> figure) {
        return row.group() == null ? null : figure.apply(row.group());
    }

    private static String figure(@Nullable Double annual) {
        return annual == null ? "not known" : Chance.figure(annual);
    }

    private Panel.Table inspections(List<Seen> seen) {
        return new PanelTable<>("inspections", seen)
                .text("date", "Inspected", each -> Times.date(each.credit().time()))
                .text("segment", "Segment", each -> each.rope().rope().name())
                .text("method", "Method", each -> method(each.credit().extent()))
                .text("extent", "Extent", ReliabilityPanel::extent)
                .text("credit", "Credit", this::credit)
                .upright();
    }

    private static String method(Observation.Extent extent) {
        return Fields.word(extent.method())
                + (extent.method() != Inspection.Method.CRACK_TEST
                        ? ""
                        : extent.conditions() == null
                                ? ", conditions taken as normal"
                                : ", " + Fields.word(extent.conditions()) + " conditions");
    }

    private static String extent(Seen seen) {
        Observation.Extent extent = seen.credit().extent();
        boolean whole = extent.startM() == 0
                && extent.endM() >= seen.rope().life().segment().lengthM();
        String stretch = Words.number(extent.startM()) + " to " + Words.number(extent.endM()) + " m of the segment";
        if (seen.rope().life().hasWires()) {
            return whole ? "the whole length" : stretch;
        }
        return seen.rope().links(List.of()).count(seen.credit()) + " of "
                + Words.count(seen.rope().assumed().elements(), "link") + (whole ? "" : ", " + stretch);
    }

    private String credit(Seen seen) {
        Detection detection = seen.credit().detection();
        if (detection == null) {
            return "None: " + seen.credit().whyNone();
        }
        RopeRisk rope = seen.rope();
        LinkSets links = rope.links(
                rope.credits().stream().filter(each -> each.detection() != null).toList());
        int repeated = links.repeated(seen.credit());
        if (repeated > 0 && repeated == links.count(seen.credit())) {
            return "None: " + Credit.ONE_CAMPAIGN;
        }
        double reach =
                new CleanInspection(rope.damageAt(Math.min(seen.credit().time(), rope.now())), detection).reach();
        return reach > rope.damageAt(line.now())
                ? "Finds " + Words.percent(detection.probability())
                        + " of the cracks that would fail by a Miner sum of " + Words.number(reach)
                        + (repeated == 0
                                ? ""
                                : ". None for " + Words.count(repeated, "link") + ": " + Credit.ONE_CAMPAIGN)
                : "Used up: it could only see cracks that would have failed by a Miner sum of " + Words.number(reach);
    }

    private Panel.Table inputs(List<Seen> seen) {
        Map<Shown, List<String>> segments = new LinkedHashMap<>();
        segments.put(new Shown("target", Chance.target(target.annual()) + " a year", target.source()), List.of());
        for (RopeRisk rope : line.known()) {
            List<Shown> shown = new ArrayList<>();
            rope.assumed()
                    .used()
                    .forEach(used -> shown.add(new Shown(used.key(), Words.number(used.value()), used.source())));
            Stream.concat(
                            seen.stream()
                                    .filter(each -> each.rope().equals(rope))
                                    .map(Seen::credit),
                            Stream.of(rope.best(line.now())))
                    .flatMap(credit -> Optional.ofNullable(credit.search()).stream())
                    .distinct()
                    .sorted()
                    .forEach(search -> shown.add(shown(rope.assumed().settings(), search)));
            shown.forEach(each -> segments.computeIfAbsent(each, key -> new ArrayList<>())
                    .add(rope.rope().name()));
        }
        PanelTable<Shown> table =
                new PanelTable<>("inputs", List.copyOf(segments.keySet())).text("input", "Input", Shown::key);
        if (line.all().size() > 1) {
            table.text("segments", "Of", each -> {
                List<String> names = Objects.requireNonNull(segments.get(each));
                return names.isEmpty() || names.size() == line.all().size()
                        ? "the whole line"
                        : String.join(", ", names);
            });
        }
        return table.text("value", "Value", Shown::value)
                .text("source", "Source", Shown::source)
                .upright();
    }

    private static Shown shown(Settings settings, Search search) {
        Detection detection = settings.detection(search).orElseThrow();
        return new Shown(
                search.keys(),
                Words.number(detection.from()) + ", " + Words.number(detection.probability()),
                (settings.searches().containsKey(search) ? Assumed.GIVEN : "Proposed")
                        + ": a crack shows from the share f0 of its life, and is then found with the chance p");
    }
}
