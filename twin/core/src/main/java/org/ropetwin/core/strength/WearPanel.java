package org.ropetwin.core.strength;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Finding;
import org.ropetwin.core.mechanism.JudgedRope;
import org.ropetwin.core.statement.ReportedFinding;
import org.ropetwin.core.strength.discard.DiscardSection;
import org.ropetwin.core.view.Panel;
import org.ropetwin.core.view.PanelTable;

/** The diameters and corrosion that were found along a wire or fibre rope. */
final class WearPanel {
    /** More lines than this cannot be told apart, so older days are drawn as one. */
    private static final int MOST_DAYS = 4;

    private WearPanel() {}

    private record Seen(
            String day, Finding finding, @Nullable Double positionM) {}

    /** Empty if there are none. */
    static Optional<Panel> of(JudgedRope rope) {
        DamageState damage = rope.life().hasWires() ? RopeStrength.of(rope).damage() : null;
        if (damage == null) {
            return Optional.empty();
        }
        Segment segment = rope.life().segment();
        List<Seen> all = damage.damage().observations().stream()
                .flatMap(seen -> seen.findings().stream()
                        .filter(finding -> finding.diameterM() != null || finding.grade() != null)
                        .map(finding -> new Seen(
                                Times.date(seen.time()),
                                finding,
                                finding.positionM() == null ? null : segment.startM() + finding.positionM())))
                .toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        double nominalM = damage.damage().rope().diameterM();
        List<Seen> placed =
                all.stream().filter(seen -> seen.positionM() != null).toList();
        List<String> notes = new ArrayList<>(
                List.of(
                        "A diameter is no measure of the metal inside. A loss bounds the strength, and does not raise the Miner sum."));
        if (placed.size() < all.size()) {
            notes.add("Not drawn, for lack of a position: " + Words.count(all.size() - placed.size(), "finding") + ".");
        }
        if (DiscardSection.of(rope.state().asset(), segment).isEmpty()) {
            notes.add(
                    "The asset names no discard-rules, so wear and corrosion can make the rope critical but not discard it.");
        }
        return Optional.of(new Panel(
                "strength",
                "Wear along the rope" + rope.of(),
                List.of(worst(segment, all, nominalM)),
                placed.isEmpty() ? List.of() : List.of(drawing(segment, placed, nominalM)),
                notes,
                ImplausibleDiameters.cautions(rope)));
    }

    private static Panel.Table worst(Segment segment, List<Seen> all, double nominalM) {
        Optional<Seen> thinnest = all.stream()
                .filter(seen -> seen.finding().diameterM() != null)
                .min(Comparator.comparing(
                        seen -> Objects.requireNonNull(seen.finding().diameterM())));
        Optional<Seen> corroded = all.stream()
                .filter(seen -> seen.finding().grade() != null)
                .max(Comparator.comparing(
                        seen -> Objects.requireNonNull(seen.finding().grade())));
        Optional<Double> leastM = thinnest.map(seen -> seen.finding().diameterM());
        return new PanelTable<>("wear-" + segment.name(), List.of(segment))
                .figure("nominalM", "Nominal diameter", "m", each -> nominalM)
                .optionalFigure("leastM", "Least diameter", "m", each -> leastM.orElse(null))
                .optionalFigure(
                        "loss",
                        "Below nominal",
                        Panel.Column.SHARE,
                        each -> leastM.map(least -> Math.max(0, 1 - least / nominalM))
                                .orElse(null))
                .optionalFigure(
                        "leastAtM",
                        "Thinnest at",
                        "m",
                        each -> thinnest.map(Seen::positionM).orElse(null))
                .text(
                        "corrosion",
                        "Worst corrosion",
                        each -> corroded.map(seen -> seen.finding().grade())
                                .map(Fields::word)
                                .orElse("not judged"))
                .optionalFigure(
                        "corrosionAtM",
                        "Worst corrosion at",
                        "m",
                        each -> corroded.map(Seen::positionM).orElse(null))
                .sideways();
    }

    private static Panel.Drawing drawing(Segment segment, List<Seen> placed, double nominalM) {
        List<String> days = placed.stream()
                .filter(seen -> seen.finding().diameterM() != null)
                .map(Seen::day)
                .distinct()
                .toList();
        String firstShown = days.isEmpty() ? "" : days.get(Math.max(0, days.size() - MOST_DAYS));
        Map<String, NavigableMap<Double, Double>> byDay = new LinkedHashMap<>();
        NavigableMap<Double, ReportedFinding.Corrosion> corrosion = new TreeMap<>();
        for (Seen seen : placed) {
            Double diameterM = seen.finding().diameterM();
            ReportedFinding.Corrosion grade = seen.finding().grade();
            if (diameterM != null) {
                String name = seen.day().compareTo(firstShown) < 0 ? "before " + firstShown : seen.day();
                byDay.computeIfAbsent(name, key -> new TreeMap<>()).merge(seen.positionM(), diameterM, Math::min);
            }
            if (grade != null && grade != ReportedFinding.Corrosion.NONE) {
                corrosion.merge(seen.positionM(), grade, BinaryOperator.maxBy(Comparator.naturalOrder()));
            }
        }
        List<Panel.Line> lines = new ArrayList<>(List.of(new Panel.Line(
                "nominal",
                List.of(segment.startM(), segment.startM() + segment.lengthM()),
                List.of(nominalM, nominalM))));
        byDay.forEach((day, along) ->
                lines.add(new Panel.Line(day, List.copyOf(along.keySet()), List.copyOf(along.values()))));
        return new Panel.Drawing(
                "Diameter and corrosion along " + segment.name(),
                new Panel.Column("positionM", "Position", "m"),
                new Panel.Column("diameterM", "Diameter", "m"),
                lines,
                false,
                corrosion.entrySet().stream()
                        .map(each -> new Panel.Mark(each.getKey(), Fields.word(each.getValue())))
                        .toList());
    }
}
