package org.ropetwin.cli.text;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Words;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.EndOfLife;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.report.EarlierRelease;

/** Prints a twin for people. */
public final class TwinText {
    private final PrintWriter out;

    private TwinText(PrintWriter out) {
        this.out = out;
    }

    public static void print(TwinView twin, PrintWriter out) {
        print(twin, twin.notes(), out);
    }

    /** With these notes in place of the twin's own. */
    public static void print(TwinView twin, List<String> notes, PrintWriter out) {
        TwinText text = new TwinText(out);
        text.head(twin);
        for (TwinView.SegmentView segment : twin.segments()) {
            if (twin.segments().size() > 1) {
                text.line("Segment " + segment.name());
            }
            text.segment(segment);
        }
        EarlierRelease.panels(twin).forEach(panel -> TerminalPanel.print(panel, out));
        text.line(twin.alerts().isEmpty() ? "No alerts" : "Alerts");
        for (Alert alert : twin.alerts()) {
            text.row(
                    alert.severity().word(),
                    alert.message() + " [" + alert.id() + ", since " + alert.occurred() + ", "
                            + alert.state().word() + "]");
        }
        if (!twin.unknowns().isEmpty()) {
            text.list("Not known", twin.unknowns().stream());
        }
        text.list(
                "Notes and assumptions",
                Stream.concat(notes.stream(), twin.segments().stream().flatMap(TwinText::notes))
                        .distinct()
                        .filter(note -> !twin.unknowns().contains(note)));
    }

    /** Its status and peak alone. */
    public static void printHead(TwinView twin, PrintWriter out) {
        new TwinText(out).head(twin);
    }

    private static Stream<String> notes(TwinView.SegmentView segment) {
        List<String> forecast =
                segment.forecast() == null ? List.of() : segment.forecast().notes();
        return Stream.of(segment.fatigue().notes(), segment.strength().notes(), forecast, segment.assumptions())
                .flatMap(List::stream);
    }

    private void head(TwinView twin) {
        line(twin.name() + " (" + twin.kind() + (twin.simulated() ? ", simulated" : "") + "): "
                + twin.status().word().toUpperCase(Locale.ROOT) + ". "
                + twin.governing().message());
        row("from", twin.from());
        row("to", twin.to());
        row("as known on", twin.asOf());
        row("samples", String.valueOf(twin.samples()));
        TwinView.Load load = twin.load();
        if (load != null) {
            row(
                    "peak tension",
                    Words.kilonewtons(load.peakN())
                            + (load.peakEstimated() ? ", estimated from motion" : "")
                            + (load.safetyFactor() == null
                                    ? ""
                                    : ", safety factor " + Words.number(load.safetyFactor())));
        }
    }

    private void segment(TwinView.SegmentView segment) {
        fatigue(segment.fatigue());
        row("strength", strength(segment.strength()));
        segment.wear().forEach(seen -> row("found", wear(seen)));
        if (segment.forecast() != null) {
            row("end of life", EndOfLife.text(segment.forecast()));
        }
        segment.verdicts().forEach(verdict -> row(verdict.discard() ? "DISCARD" : "criterion", verdict.message()));
    }

    private void fatigue(TwinView.Fatigue fatigue) {
        row("cycles", BigDecimal.valueOf(fatigue.cycles()).stripTrailingZeros().toPlainString());
        MinerRule.Working working = fatigue.working();
        if (fatigue.measuredDamage() == null && fatigue.damage() == 0) {
            row("Miner sum", "not known: no readings were counted");
        } else if (working != null) {
            row("Miner sum", scientific(fatigue.damage()) + " on " + working.curve());
            row(
                    "factored",
                    scientific(fatigue.factoredDamage()) + " (" + Words.number(working.stressFactor()) + " on stress, "
                            + Words.number(working.damageFactor()) + " on damage)");
        }
        Budget budget = fatigue.budget();
        if (budget != null && hasBudget(fatigue)) {
            row("life budget", budget(budget));
        }
        row("coverage", fatigue.coverage() == null ? "none" : Words.percent(fatigue.coverage()));
    }

    /** Whether its life budget says more than its Miner sum does. */
    static boolean hasBudget(TwinView.Fatigue fatigue) {
        Budget budget = fatigue.budget();
        return budget != null
                && (budget.installedKnown() || Math.abs(budget.total() - fatigue.damage()) > 1e-3 * budget.total());
    }

    private static String budget(Budget budget) {
        return (budget.complete() ? "" : "at least ") + Words.number(budget.total()) + " (prior "
                + Words.number(budget.prior()) + ", measured " + Words.number(budget.measured()) + ", estimated "
                + (budget.complete() || budget.estimated() > 0 ? Words.number(budget.estimated()) : "not known")
                + "); factored " + Words.number(budget.factored()) + " of " + Words.number(budget.limit());
    }

    private static String strength(TwinView.StrengthLeft strength) {
        if (strength.ratio() == null || strength.residualN() == null) {
            return strength.state().word();
        }
        String force = Words.kilonewtons(strength.residualN());
        String share = Words.percent(strength.ratio()) + " of intact";
        if (strength.atMost()) {
            return "at most " + force + ", " + share;
        }
        return strength.state() == StrengthState.NOT_MODELLED
                ? force + ", the breaking load"
                : force + ", " + share + ", " + strength.broken() + " broken";
    }

    private static String wear(TwinView.Wear seen) {
        List<String> parts = new ArrayList<>();
        if (seen.diameterM() != null) {
            parts.add("diameter " + Words.millimetres(seen.diameterM()));
        }
        if (seen.corrosion() != null) {
            parts.add("corrosion " + seen.corrosion());
        }
        if (seen.corrosionGrade() != null) {
            parts.add("corrosion grade " + Words.number(seen.corrosionGrade()));
        }
        if (seen.areaLoss() != null) {
            parts.add(Words.percent(seen.areaLoss()) + " of the metal lost");
        }
        return String.join(", ", parts) + (seen.zone() == null ? "" : " in " + seen.zone())
                + (seen.positionM() == null ? "" : " at " + Words.number(seen.positionM()) + " m")
                + " on " + seen.time().substring(0, 10)
                + (seen.assessed() ? "" : "; no model weighs it in full");
    }

    private static String scientific(double figure) {
        return String.format(Locale.ROOT, "%.6e", figure).replaceFirst("e([-+])0", "e$1");
    }

    private void list(String heading, Stream<String> items) {
        line(heading);
        items.forEach(item -> line("  - " + item));
    }

    /** No row without a text. */
    private void row(String label, @Nullable String text) {
        if (text != null) {
            line("  " + label + " ".repeat(Math.max(1, 14 - label.length())) + text);
        }
    }

    private void line(String text) {
        out.println(TerminalTable.plain(text));
    }
}
