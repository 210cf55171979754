package org.ropetwin.report;

import static org.ropetwin.report.FigureText.count;
import static org.ropetwin.report.FigureText.in;
import static org.ropetwin.report.FigureText.number;
import static org.ropetwin.report.FigureText.percent;
import static org.ropetwin.report.FigureText.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.question.Question.Kind;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.EndOfLife;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.core.view.TwinView.ChannelView;
import org.ropetwin.core.view.TwinView.SegmentView;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.vibration.StayForce;

/** One asset's figures: its condition, loads, fatigue and strength. {@link RecordPages} adds what people did. */
final class AssetChapter {
    private final AssetPeriod dossier;
    private final TwinView period;
    private final TwinView end;
    private final Html html;

    AssetChapter(AssetPeriod dossier, Html html) {
        this.dossier = dossier;
        this.html = html;
        period = dossier.period;
        end = dossier.end;
    }

    void write() {
        html.text(
                "h2",
                (period.name().equals(dossier.id) ? "" : period.name() + ", ") + dossier.id + " ("
                        + period.kind().replace('-', ' ') + ")");
        condition();
        loads();
        if (!dossier.counted().isEmpty()) {
            fatigue();
        }
        strength();
        model("Sockets", end.sockets().isEmpty() ? null : end.sockets());
        model("Conductor", end.conductor());
        vibration();
        model("Force against its baseline", end.baseline());
        new RecordPages(dossier, html).write();
    }

    private void condition() {
        html.note(
                "status " + end.status(),
                end.status().word().toUpperCase(Locale.ROOT) + ". "
                        + end.governing().message());
        html.list(end.unknowns().stream()
                .filter(why -> !why.startsWith(end.governing().message()))
                .map(why -> "Not known: " + why)
                .toList());
        TwinView.Load load = dossier.peak();
        TwinView.Fatigue fatigue = period.fatigue();
        boolean measured = load != null;
        html.facts(List.of(
                "Strength left",
                strengthLeft(end.strength()),
                "Peak tension",
                load == null ? FigureText.UNKNOWN : in("N", load.peakN()) + " at " + time(load.peakTime()),
                "Safety factor at the peak",
                load == null || load.safetyFactor() == null
                        ? FigureText.UNKNOWN
                        : FigureText.atMost(end.strength(), number(load.safetyFactor())) + ", on a strength then of "
                                + FigureText.atMost(end.strength(), in("N", load.strengthAtPeakN())),
                "Coverage",
                percent(fatigue.coverage()),
                "Damage in the period" + of(fatigue.segment()),
                fatigue.working() != null ? dossier.damageInPeriod() : FigureText.UNKNOWN,
                "Factored Miner sum" + of(end.fatigue().segment()),
                dossier.factoredTotal(),
                "End of life",
                EndOfLife.text(end.forecast()),
                "Alerts",
                count(dossier.alerts.size())));
        if (!measured) {
            html.note(
                    "caution",
                    "There are no usable load readings in this period. Its fatigue damage is not known; it is not zero.");
            return;
        }
        for (SegmentView segment : dossier.counted()) {
            TwinView.Fatigue own = segment.fatigue();
            if (own.gapSeconds() > 0 || own.coverage() == null || own.coverage() < 1) {
                html.note(
                        "caution",
                        "Usable readings cover " + percent(own.coverage()) + " of the monitored time" + of(segment)
                                + ". The "
                                + FigureText.duration(own.gapSeconds())
                                + " without them add nothing to the Miner sum. At the mean rate they would add "
                                + (!AssetPeriod.hasAllowance(own)
                                        ? "an amount that is not known"
                                        : number(own.gapAllowance()) + ", or " + number(own.factoredGapAllowance())
                                                + " with the factors")
                                + ".");
            }
        }
    }

    /** In a line, the most damaged segment need not be the weakest. */
    private String strengthLeft(TwinView.StrengthLeft strength) {
        if (strength.residualN() == null) {
            return FigureText.strength(strength) + of(strength.segment());
        }
        String residual = FigureText.atMost(strength, in("N", strength.residualN()));
        return strength.residualSegment().equals(strength.segment())
                ? FigureText.strength(strength) + ", " + residual + of(strength.segment())
                : FigureText.strength(strength) + of(strength.segment()) + "; weakest " + residual
                        + of(strength.residualSegment());
    }

    private String of(SegmentView segment) {
        return of(segment.name());
    }

    private String of(String segment) {
        return period.segments().size() > 1 ? " (" + segment + ")" : "";
    }

    private void loads() {
        html.text("h3", "Readings and coverage");
        List<ChannelView> channels = period.channels();
        for (ChannelView channel : channels) {
            if (channel.unit().equals("N") && channel.samples() > 0) {
                Answers.Series series =
                        dossier.during(Answers.Series.class, Kind.SERIES, "channel", channel.name(), "points", "600");
                html.markup(
                        "<figure class=\"wide history\" tabindex=\"0\">" + ReportPlots.tension(series) + "</figure>\n");
            }
        }
        new ItemTable<>(channels, "Channel", ChannelView::name)
                .add("Samples", channel -> count((double) channel.samples()))
                .add("First", channel -> time(channel.first()))
                .add("Last", channel -> time(channel.last()))
                .add("Lowest", channel -> in(channel.unit(), channel.min()))
                .add("Highest", channel -> in(channel.unit(), channel.max()))
                .add("Coverage", channel -> percent(channel.coverage()))
                .add("State", channel -> channel.state().word().replace('-', ' '))
                .add("Findings", AssetChapter::findings)
                .asRows(html);
    }

    private static String findings(ChannelView channel) {
        List<String> found = new ArrayList<>();
        long[] counts = {
            channel.gaps(),
            channel.missing(),
            channel.excluded(),
            channel.dropouts(),
            channel.outOfRange(),
            channel.spikes(),
            channel.flat(),
            channel.conflicts(),
            channel.mixed(),
            channel.misdated()
        };
        List<String> names = List.of(
                "gaps",
                "missing",
                "excluded",
                "dropouts",
                "out of range",
                "spikes",
                "flat",
                "conflicts",
                "from two sources",
                "misdated");
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                found.add(names.get(i) + ": " + count((double) counts[i]));
            }
        }
        if (channel.coarseSeconds() > 0) {
            found.add("too coarse for cycles: " + FigureText.duration(channel.coarseSeconds()));
        }
        return found.isEmpty() ? "none" : String.join("; ", found);
    }

    private void fatigue() {
        html.text("h3", "Fatigue");
        new ItemTable<>(dossier.counted(), "Segment", SegmentView::name)
                .add("Counted on channel", segment -> String.valueOf(segment.channel()))
                .add("Cycles in the period", measured(fatigue -> count(fatigue.cycles())))
                .add("Largest range", measured(fatigue -> in("N", fatigue.maxRangeN())))
                .add("Damage in the period, raw", measured(fatigue -> number(fatigue.measuredDamage())))
                .add("Damage in the period, factored", measured(fatigue -> number(fatigue.measuredFactoredDamage())))
                .add("Raw, had dropouts been counted", measured(fatigue -> number(fatigue.measuredUnfilteredDamage())))
                .add("Coverage", segment -> percent(segment.fatigue().coverage()))
                .add("Allowance for gaps, not in the sums", allowance(TwinView.Fatigue::gapAllowance))
                .add("That allowance, factored", allowance(TwinView.Fatigue::factoredGapAllowance))
                .add(
                        "Prior damage, in the totals",
                        segment -> number(dossier.atEnd(segment).fatigue().priorDamage()))
                .add("Total at the end, raw", total(TwinView.Fatigue::damage))
                .add("Total at the end, factored", total(TwinView.Fatigue::factoredDamage))
                .asColumns(html);
        List<String> figures = new ArrayList<>();
        for (SegmentView segment : dossier.counted()) {
            Answers.CycleMatrix matrix =
                    dossier.during(Answers.CycleMatrix.class, Kind.CYCLES, "segment", segment.name());
            if (!matrix.cells().isEmpty()) {
                figures.add(ReportPlots.trend(
                        dossier.during(
                                Answers.DamageTrend.class, Kind.TREND, "segment", segment.name(), "points", "120"),
                        of(segment)));
                figures.add(ReportPlots.spectrum(matrix, of(segment)));
                figures.add(ReportPlots.matrix(matrix, of(segment)));
            }
        }
        html.figures(figures);
        for (SegmentView segment : period.segments()) {
            html.list(segment.formerRopes().stream()
                    .map(rope -> "An earlier rope" + of(segment) + " was removed on " + time(rope.removed())
                            + " with a Miner sum of " + number(rope.damage()) + " and " + rope.broken()
                            + " broken." + inPeriod(rope) + " The table above is of the rope in place.")
                    .toList());
        }
    }

    private static String inPeriod(TwinView.FormerRope rope) {
        TwinView.Fatigue own = rope.inPeriod();
        TwinView.Load load = rope.load();
        return own == null || load == null
                ? ""
                : " In this period it took " + count(own.cycles()) + " cycles, a damage of "
                        + number(own.measuredDamage()) + " and a peak of " + in("N", load.peakN()) + ".";
    }

    private static Function<SegmentView, String> measured(Function<TwinView.Fatigue, String> figure) {
        return segment ->
                segment.fatigue().measuredDamage() != null ? figure.apply(segment.fatigue()) : FigureText.UNKNOWN;
    }

    private static Function<SegmentView, String> allowance(Function<TwinView.Fatigue, Double> figure) {
        return segment -> number(AssetPeriod.hasAllowance(segment.fatigue()) ? figure.apply(segment.fatigue()) : null);
    }

    private Function<SegmentView, String> total(Function<TwinView.Fatigue, Double> figure) {
        return segment -> {
            TwinView.Fatigue total = dossier.atEnd(segment).fatigue();
            return number(AssetPeriod.hasSum(total) ? figure.apply(total) : null);
        };
    }

    private void strength() {
        List<SegmentView> ropes = end.segments().stream()
                .filter(segment -> segment.rope() != null)
                .toList();
        if (ropes.isEmpty()) {
            return;
        }
        html.text("h3", "Strength at the end of the period");
        new ItemTable<>(ropes, "Segment", SegmentView::name)
                .add("Rope", AssetChapter::rope)
                .add("Installed", segment -> time(segment.installed()))
                .add("Beam model", segment -> segment.strength().state().word().replace('-', ' '))
                .add("Broken", segment -> count(segment.strength().broken()))
                .add(
                        "Area left, in the beam model",
                        segment -> percent(segment.strength().netAreaRatio()))
                .add("Strength left", segment -> FigureText.strength(segment.strength()))
                .add(
                        "Residual strength",
                        segment -> FigureText.atMost(
                                segment.strength(), in("N", segment.strength().residualN())))
                .asColumns(html);
        for (SegmentView segment : ropes) {
            if (Objects.requireNonNull(segment.rope()).wires() > 0) {
                section(segment);
            }
            new ItemTable<>(
                            segment.damage(),
                            "Damage" + of(segment) + " at",
                            site -> FigureText.place(site.positionM()))
                    .add("Elements", site -> count(site.broken()))
                    .add(
                            "Of which named",
                            site -> String.join(", ", site.elements().keySet()))
                    .add("Area lost besides", site -> number(100 * site.areaLoss()) + " %")
                    .asRows(html);
            new ItemTable<>(
                            segment.wear(),
                            "Measured" + of(segment) + " at",
                            seen -> FigureText.place(seen.positionM()))
                    .add("On", seen -> time(seen.time()))
                    .add("Diameter", seen -> seen.diameterM() == null ? "" : in("mm", seen.diameterM() * 1e3))
                    .add("Corrosion", seen -> Objects.requireNonNullElse(seen.corrosion(), ""))
                    .add("Metal lost", seen -> seen.areaLoss() == null ? "" : number(100 * seen.areaLoss()) + " %")
                    .add("Judged by a rule or model", seen -> seen.assessed() ? "yes" : "NOT IN FULL: to be assessed")
                    .asRows(html);
            new ItemTable<>(
                            segment.verdicts(),
                            "Discard rule" + of(segment),
                            verdict -> verdict.ruleSet() + ", " + verdict.rule())
                    .add("Place", verdict -> FigureText.place(verdict.positionM()))
                    .add("Value", verdict -> number(verdict.value()) + " " + verdict.unit())
                    .add("Limit", verdict -> number(verdict.limit()) + " " + verdict.unit())
                    .add("Verdict", verdict -> verdict.discard() ? "DISCARD" : "within the limit")
                    .asRows(html);
        }
    }

    private static String rope(SegmentView segment) {
        TwinView.RopeView rope = segment.rope();
        return rope == null
                ? ""
                : rope.construction().replace('-', ' ') + ", " + number(rope.diameterM() * 1e3) + " mm, "
                        + in("m", segment.lengthM()) + ", breaking load " + in("N", rope.breakingLoadN());
    }

    private void section(SegmentView segment) {
        Answers.Section section =
                dossier.ask(Answers.Section.class, Kind.SECTION, "segment", segment.name(), "to", dossier.scope.to());
        Strength result = section.result();
        if (!section.elements().isEmpty()) {
            html.figures(Stream.concat(
                            Stream.of(CrossSection.svg(section, of(segment))),
                            Stream.ofNullable(result)
                                    .map(solved -> ReportPlots.capacity(solved, dossier.peak(), of(segment))))
                    .toList());
            if (result != null && FigureText.mayBeLess(segment.strength())) {
                html.note("caution", "These plots leave out the wear that was found, so the rope may carry less.");
            }
        }
    }

    private void vibration() {
        TwinView.Vibration survey = end.vibration();
        if (survey == null) {
            return;
        }
        StayForce force = Json.MAPPER.convertValue(survey.estimate(), StayForce.class);
        html.text("h3", "Force from vibration")
                .facts(List.of(
                        "Force",
                        in("N", force.tensionN()),
                        "Margin, with what was assumed",
                        force.lowN() == null
                                ? FigureText.UNKNOWN
                                : in("N", force.lowN()) + " to " + in("N", force.highN()),
                        "Bending stiffness",
                        in("N·m²", force.bendingStiffnessNm2()),
                        "Measured",
                        time(survey.from()) + " to " + time(survey.to())));
        if (force.declined() != null) {
            html.note("caution", force.declined());
        }
        html.list(force.notes());
        new ItemTable<>(force.modes(), "Mode used", mode -> count(mode.number()))
                .add("Measured", mode -> in("Hz", mode.measuredHz()))
                .add("Model", mode -> in("Hz", mode.modelHz()))
                .asRows(html);
    }

    private void model(String title, @Nullable Object result) {
        if (result != null) {
            html.text("h3", title)
                    .markup("<div class=\"listing\">")
                    .list(FigureText.entries(Json.tree(result)))
                    .markup("</div>");
        }
    }
}
