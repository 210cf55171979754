package org.ropetwin.cli.models;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Spelling;
import org.ropetwin.core.asset.CurveSpec;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code ropetwin curves}. */
@Command(description = "List and plot the S-N curves, built in or your own.")
public final class CurvesCommand extends ModelCommand {
    private static final double SHOWN_MEAN_LOAD = 0.3;

    @Parameters(
            paramLabel = "NAME",
            description = "Only curves whose id holds this, such as dnv. One curve is printed in full.")
    private List<String> names = new ArrayList<>();

    record Entry(String id, boolean checkedAgainstPrint, double rangeAt2e6, String rangeUnit, ObjectNode curve) {}

    @Override
    String options() {
        return "file FILE Add the curve under the key 'curve' or 'fatigue.curve' of this YAML file.";
    }

    @Override
    void run(Fields given) {
        List<SnCurve> curves = new ArrayList<>(chosen());
        if (given.has("file")) {
            Fields file = new Fields("", Documents.read(Path.of(given.text("file"))));
            SnCurve own = CurveSpec.read(file.has("fatigue") ? file.section("fatigue") : file, "curve");
            curves.remove(own);
            curves.add(own);
        }
        Sheet sheet = new Sheet().row("Curve", "Range over", "At 2e6 cycles", "Slopes", "Factor", "Source");
        List<Entry> entries = new ArrayList<>();
        for (SnCurve curve : curves) {
            boolean stress = curve.basis().isStress();
            double range = shownRange(curve, 2e6);
            entries.add(new Entry(curve.id(), false, range, stress ? "MPa" : "%", CurveSpec.write(curve)));
            SnCurve.Knee knee = curve.knee();
            sheet.row(
                    curve.id(),
                    Fields.word(curve.basis()),
                    Sheet.figures(range, 4) + (stress ? " MPa" : " %"),
                    Sheet.figures(curve.slope(), 4) + (knee == null ? "" : ", " + Sheet.figures(knee.slope(), 4)),
                    factors(curve),
                    curve.standard());
        }
        if (curves.size() == 1) {
            yaml(
                    sheet.line("")
                            .line("To change it, put this under 'fatigue:' in an asset, with a name of your own:"),
                    curves.get(0));
        }
        List<String> notes = new ArrayList<>(List.of("No value has been checked against a printed standard."));
        if (curves.stream().anyMatch(curve -> curve.meanLoadExponent() > 0)) {
            notes.add("Curves that depend on mean load are shown at 30 % of the breaking load.");
        }
        finish(Map.of("curves", entries, "notes", notes), sheet.notes(notes), () -> plots(curves));
    }

    private List<SnCurve> chosen() {
        List<String> ids = Curves.all().stream().map(SnCurve::id).toList();
        List<SnCurve> chosen = new ArrayList<>(names.isEmpty() ? Curves.all() : List.of());
        for (String name : names) {
            List<SnCurve> found = Curves.find(name)
                    .map(List::of)
                    .orElseGet(() -> Curves.all().stream()
                            .filter(curve -> curve.id().contains(name.toLowerCase(Locale.ROOT)))
                            .toList());
            if (found.isEmpty()) {
                throw new BadInputException(
                        "No built-in curve is called '" + name + "'. " + Spelling.suggest(name, ids));
            }
            chosen.addAll(found);
        }
        return chosen.stream().distinct().toList();
    }

    private static String factors(SnCurve curve) {
        List<String> factors = new ArrayList<>();
        if (curve.stressFactor() > 1) {
            factors.add(Sheet.figures(curve.stressFactor(), 4) + " on stress");
        }
        if (curve.damageFactor() > 1) {
            factors.add(Sheet.figures(curve.damageFactor(), 4) + " on damage");
        }
        return factors.isEmpty() ? "none" : String.join(", ", factors);
    }

    /** JSON's scalars are YAML too, so text is safely quoted. */
    static void yaml(Sheet sheet, SnCurve curve) {
        sheet.line("  curve:");
        CurveSpec.write(curve)
                .properties()
                .forEach(field -> sheet.line("    " + field.getKey() + ": " + field.getValue()));
    }

    /** In MPa or per cent. */
    private static double shownRange(SnCurve curve, double cycles) {
        return curve.rangeAt(cycles, SHOWN_MEAN_LOAD) * (curve.basis().isStress() ? 1e-6 : 100);
    }

    private static List<Plot> plots(List<SnCurve> curves) {
        double[] cycles = Sweep.logarithmic(1e4, 1e9);
        List<Plot> plots = new ArrayList<>();
        for (SnCurve.Basis basis : SnCurve.Basis.values()) {
            List<SnCurve> alike =
                    curves.stream().filter(curve -> curve.basis() == basis).toList();
            Plot plot = new Plot(
                    "Range over " + Fields.word(basis),
                    "Cycles to failure",
                    basis.isStress() ? "Range (MPa)" : "Range (%)");
            alike.forEach(curve -> plot.line(curve.id(), cycles, Sweep.map(cycles, life -> shownRange(curve, life))));
            if (!alike.isEmpty()) {
                plots.add(plot.logX().logY());
            }
        }
        return plots;
    }
}
