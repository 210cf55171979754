package org.ropetwin.cli.strength;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.ropetwin.mechanics.beam.CurvePoint;
import org.ropetwin.mechanics.beam.ElementState;
import org.ropetwin.mechanics.beam.Progression;
import org.ropetwin.mechanics.beam.Shape;
import org.ropetwin.mechanics.beam.SimpleModel;
import org.ropetwin.mechanics.beam.Station;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.rope.Element;
import org.ropetwin.mechanics.rope.Rope;

/** The findings as text. */
record StrengthTable(PrintWriter out, Findings findings, Rope rope) {
    private static final int STATIONS_SHOWN = 40;

    void print(boolean curve, boolean section) {
        summary();
        if (findings.slm() != null && findings.addm() != null) {
            models(findings.slm(), findings.addm());
        }
        if (findings.progression() != null) {
            breaks(findings.progression());
        }
        if (findings.shape() != null) {
            shape(findings.shape());
        }
        if (curve && rope.wires() > 0) {
            curve();
        }
        if (section && rope.wires() > 0) {
            section();
        }
        list("Notes", findings.strength().notes());
        list("Assumed", findings.assumptions());
    }

    private void summary() {
        Strength strength = findings.strength();
        String elements = rope.wires() == 0
                ? ""
                : ", " + rope.wires() + (rope.construction().isFibre() ? " strands" : " wires");
        out.format(
                Locale.ROOT,
                "%s: %s, %.0f mm%s, %.2f m long%n%n",
                findings.rope(),
                findings.construction(),
                1e3 * rope.diameterM(),
                elements,
                findings.lengthM());
        out.format(
                Locale.ROOT,
                "Residual strength    %.1f kN, %.1f %% of %.1f kN%n",
                strength.residualN() / 1e3,
                100 * strength.ratio(),
                rope.breakingLoadN() / 1e3);
        if (rope.wires() == 0) {
            return;
        }
        if (strength.bestRatio() > findings.worstRatio()) {
            out.format(
                    Locale.ROOT,
                    "Range for this loss  %.1f %% in the worst cluster to %.1f %% spread evenly%n",
                    100 * findings.worstRatio(),
                    100 * strength.bestRatio());
        }
        out.format(Locale.ROOT, "Net area             %.1f %%%n", 100 * strength.netAreaRatio());
        out.format(Locale.ROOT, "Failure strain       %.3f %%%n", 100 * strength.failureStrain());
        out.format(Locale.ROOT, "Index of asymmetry   %.3f%n", strength.asymmetry());
        if (findings.recoveryLengthM() != null) {
            out.format(Locale.ROOT, "Recovery length      %.2f m%n", findings.recoveryLengthM());
        }
        if (strength.positionM() != null) {
            out.format(
                    Locale.ROOT,
                    "Governing place      %.2f m%s%n",
                    strength.positionM(),
                    findings.surfaceCut() ? ", a surface cut as in the paper's tests" : "");
        }
    }

    private void models(SimpleModel slm, SimpleModel addm) {
        String row = "%-26s %10.1f %17.3f%n";
        out.format("%n%-26s %10s %17s%n", "Model", "Strength %", "Failure strain %");
        out.format(
                Locale.ROOT,
                row,
                "Cable-beam",
                100 * findings.strength().ratio(),
                100 * findings.strength().failureStrain());
        out.format(Locale.ROOT, row, "SLM (localisation alone)", 100 * slm.ratio(), 100 * slm.failureStrain());
        out.format(Locale.ROOT, row, "ADDM (asymmetry alone)", 100 * addm.ratio(), 100 * addm.failureStrain());
    }

    private void breaks(Progression progression) {
        out.format("%n%-12s %10s %14s%n", "Next break", "Load kN", "Rope strain %");
        for (Progression.Break next : progression.breaks()) {
            out.format(Locale.ROOT, "%-12s %10.1f %14.3f%n", next.element(), next.loadN() / 1e3, 100 * next.strain());
        }
        out.println(
                progression.arrested()
                        ? "At fixed length the breaks stop: a later one needs more stretch than the first."
                        : "At fixed length each of these breaks sets off the next.");
    }

    private void shape(Shape shape) {
        out.format(Locale.ROOT, "%nShape at %.3f %% strain and %.1f kN%n", 100 * shape.strain(), shape.loadN() / 1e3);
        out.format(
                Locale.ROOT,
                "Worst section        %.3f %% to %.3f %% strain%n",
                100 * shape.minStrain(),
                100 * shape.maxStrain());
        out.format(
                Locale.ROOT,
                "Most deflection      %.2f mm, %.1f %% of the diameter%n",
                1e3 * shape.maxDeflectionM(),
                100 * shape.maxDeflectionM() / rope.diameterM());
        out.format(Locale.ROOT, "Most twist           %.2f degrees%n", Math.toDegrees(shape.maxTwistRad()));
        out.format(Locale.ROOT, "Most line load       %.1f kN/m%n%n", shape.maxLineLoadNPerM() / 1e3);
        out.format(
                "%10s %9s %9s %9s %8s %8s %10s %10s%n",
                "At m", "Axis %", "Least %", "Most %", "y mm", "z mm", "Twist deg", "Load kN/m");
        int every = Math.max(1, shape.stations().size() / STATIONS_SHOWN);
        for (int i = 0; i < shape.stations().size(); i += every) {
            Station at = shape.stations().get(i);
            out.format(
                    Locale.ROOT,
                    "%10.3f %9.3f %9.3f %9.3f %8.2f %8.2f %10.2f %10.1f%n",
                    at.positionM(),
                    100 * at.axialStrain(),
                    100 * at.minStrain(),
                    100 * at.maxStrain(),
                    1e3 * at.deflectionYM(),
                    1e3 * at.deflectionZM(),
                    Math.toDegrees(at.twistRad()),
                    at.lineLoadNPerM() / 1e3);
        }
    }

    private void curve() {
        out.format("%n%17s %10s %17s %10s%n", "Damaged strain %", "Load kN", "Intact strain %", "Load kN");
        List<CurvePoint> damaged = findings.strength().damagedCurve();
        for (int i = 0; i < damaged.size(); i++) {
            CurvePoint intact = findings.strength().intactCurve().get(i);
            out.format(
                    Locale.ROOT,
                    "%17.3f %10.1f %17.3f %10.1f%n",
                    100 * damaged.get(i).strain(),
                    damaged.get(i).loadN() / 1e3,
                    100 * intact.strain(),
                    intact.loadN() / 1e3);
        }
    }

    private void section() {
        out.format("%n%-12s %8s %8s %7s %9s%n", "Element", "y mm", "z mm", "Lost %", "Strain %");
        List<Element> elements = rope.elements();
        for (int i = 0; i < elements.size(); i++) {
            ElementState state = findings.strength().section().get(i);
            out.format(
                    Locale.ROOT,
                    "%-12s %8.1f %8.1f %7.0f %9.3f%n",
                    state.name(),
                    1e3 * elements.get(i).yM(),
                    1e3 * elements.get(i).zM(),
                    100 * state.loss(),
                    100 * state.strain());
        }
    }

    private void list(String title, List<String> sentences) {
        if (!sentences.isEmpty()) {
            out.format("%n%s%n", title);
            sentences.forEach(sentence -> out.println("  " + sentence));
        }
    }
}
