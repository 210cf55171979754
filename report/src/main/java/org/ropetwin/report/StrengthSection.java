package org.ropetwin.report;

import static org.ropetwin.report.FigureText.count;
import static org.ropetwin.report.FigureText.number;
import static org.ropetwin.report.FigureText.percent;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.SegmentView;

/** Each rope's strength at the end of the period, and the findings behind it. */
record StrengthSection(AssetPeriod asset) {
    List<SegmentView> ropes() {
        return asset.end.segments().stream()
                .filter(segment -> segment.rope() != null)
                .toList();
    }

    TextTable figures() {
        return new ItemTable<>(ropes(), "Segment", SegmentView::name)
                .add("Rope", this::rope)
                .add("Installed", this::installed)
                .add("Beam model", segment -> segment.strength().state().word().replace('-', ' '))
                .add("Broken", segment -> count(segment.strength().broken()))
                .add(
                        "Area left, in the beam model",
                        segment -> segment.strength().state() == StrengthState.NOT_MODELLED
                                ? "–"
                                : percent(segment.strength().netAreaRatio()))
                .add("Strength left", segment -> FigureText.strength(segment.strength()))
                .add(
                        "Residual strength",
                        segment -> FigureText.atMost(
                                segment.strength(),
                                asset.shown.in("N", segment.strength().residualN())))
                .asColumns();
    }

    /** Null for chain, and for any other rope whose wires are not modelled. */
    Answers.@Nullable Section wires(SegmentView segment) {
        Answers.Section section =
                Objects.requireNonNull(segment.rope()).wires() > 0 ? asset.sectionAtEnd(segment) : null;
        return section == null || section.elements().isEmpty() ? null : section;
    }

    TextTable damage(SegmentView segment) {
        return new ItemTable<>(
                        segment.damage(),
                        "Damage" + asset.of(segment.name()) + " at",
                        site -> FigureText.place(site.positionM()))
                .add("Broken wires", site -> count(site.broken()))
                .add("Of which named", site -> String.join(", ", site.elements().keySet()))
                .add("Area lost besides", site -> number(100 * site.areaLoss()) + " %")
                .asRows();
    }

    TextTable wear(SegmentView segment) {
        return new ItemTable<>(
                        segment.wear(),
                        "Measured" + asset.of(segment.name()) + " at",
                        seen -> FigureText.place(seen.positionM()) + (seen.zone() == null ? "" : ", " + seen.zone()))
                .add("On", seen -> asset.shown.day(seen.time()))
                .add("Diameter", seen -> seen.diameterM() == null ? "" : asset.shown.in("mm", seen.diameterM() * 1e3))
                .add("Corrosion", StrengthSection::corrosion)
                .add("Metal lost", seen -> seen.areaLoss() == null ? "" : number(100 * seen.areaLoss()) + " %")
                .add("Judged by a rule or model", seen -> seen.assessed() ? "yes" : "NOT IN FULL: to be assessed")
                .asRows();
    }

    TextTable verdicts(SegmentView segment) {
        return new ItemTable<>(
                        segment.verdicts(),
                        "Discard rule" + asset.of(segment.name()),
                        verdict -> verdict.ruleSet() + ", " + verdict.rule())
                .add("Place", verdict -> FigureText.place(verdict.positionM()))
                .add("Value", verdict -> number(verdict.value()) + " " + verdict.unit())
                .add("Limit", verdict -> number(verdict.limit()) + " " + verdict.unit())
                .add("Verdict", verdict -> verdict.discard() ? "DISCARD" : "within the limit")
                .asRows();
    }

    private String installed(SegmentView segment) {
        Budget budget = segment.fatigue().budget();
        String since = budget != null && budget.installedKnown() ? budget.from() : segment.installed();
        return since == null ? FigureText.UNKNOWN : asset.shown.day(since);
    }

    private static String corrosion(TwinView.Wear seen) {
        return Stream.concat(
                        Stream.ofNullable(seen.corrosion()),
                        Stream.ofNullable(seen.corrosionGrade()).map(grade -> "grade " + number(grade)))
                .collect(Collectors.joining(", "));
    }

    private String rope(SegmentView segment) {
        TwinView.RopeView rope = segment.rope();
        return rope == null
                ? ""
                : rope.construction().replace('-', ' ') + ", " + number(rope.diameterM() * 1e3) + " mm, "
                        + asset.shown.in("m", segment.lengthM()) + ", breaking load "
                        + asset.shown.in("N", rope.breakingLoadN());
    }
}
