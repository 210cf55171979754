package org.ropetwin.cli.models;

import static org.ropetwin.core.units.Dimension.RATIO;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.CurveSpec;
import org.ropetwin.ingest.file.SheetTable;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.mechanics.fatigue.CurveFit;
import org.ropetwin.mechanics.fatigue.LoadRatio;
import org.ropetwin.mechanics.fatigue.LockedCoilTests;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.fatigue.Specimen;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code ropetwin fatigue fit}. */
@Command(name = "fit", description = "Fit an S-N curve and its 95 %% prediction bound to rope tests.")
final class FitCommand extends ModelCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description =
                    "A table with 'stress range (MPa)' and 'cycles' and, for tests stopped early, 'area loss (%%)',"
                            + " 'load ratio' and 'wire strength (MPa)'. Default: the 42 tests of Maljaars and Misiek.")
    private @Nullable Path file;

    record Result(
            double slope,
            @Nullable Double slopeError,
            double logDeviation,
            double categoryPa,
            ObjectNode curve,
            List<CurveFit.Point> tests,
            List<String> leftOut,
            List<String> notes) {}

    @Override
    String options() {
        return """
                slope M Fix the slope. Default: fit it.
                criterion LOSS End each life at this area loss, such as 5%. Default: at failure.
                extrapolation FORM consistent (default), or printed for the paper's Eq 12, which overstates life.
                name NAME The fitted curve's name. Default: fitted.
                decimal MARK point or comma, where the table leaves it in doubt.
                sheet SHEET The name or number of a workbook's sheet.""";
    }

    @Override
    void run(Fields given) {
        SpecimenSheet own = file == null ? null : new SpecimenSheet(SheetTable.read(file, readOptions(given)));
        List<Specimen> tests = own == null ? LockedCoilTests.usable() : own.tests;
        List<String> leftOut = own == null ? LockedCoilTests.leftOut() : own.leftOut;
        List<String> notes = new ArrayList<>(own == null ? LockedCoilTests.ASSUMPTIONS : own.notes);
        Double slope = given.has("slope") ? given.positive("slope", RATIO) : null;
        CurveFit fit = new CurveFit(tests, slope, life(given, notes), LoadRatio.SENSITIVITY);
        SnCurve curve = fit.curve(given.optionalText("name").orElse("fitted"));
        if (curve.loadRatio() != null) {
            notes.add("Ranges are converted to a load ratio of 0.76 by the paper's rule for locked coil.");
        }
        if (fit.points().stream().anyMatch(point -> point.cycles() != point.testedCycles())) {
            notes.add("Lives are extrapolated by the paper's area-loss model for locked coil.");
        }
        notes.add("The curve is the straight line through the bound at 2e6 cycles, with the EN factor on stress.");
        Result result = new Result(
                fit.slope(),
                slope == null ? fit.slopeError() : null,
                fit.deviation(),
                fit.categoryPa(),
                CurveSpec.write(curve),
                fit.points(),
                leftOut,
                notes);
        Sheet sheet = new Sheet().row("Test", "Range (MPa)", "Cycles run", "Life");
        fit.points().forEach(test -> sheet.row(test.name(), test.rangePa() / 1e6, test.testedCycles(), test.cycles()));
        sheet.line(leftOut.isEmpty() ? "" : "Left out: " + String.join(", ", leftOut) + "\n")
                .row("Tests fitted", fit.points().size())
                .row(
                        "Slope",
                        Sheet.figures(fit.slope(), 3)
                                + (slope == null ? " ± " + Sheet.figures(fit.slopeError(), 2) : ", fixed"))
                .row("Deviation of log N", Sheet.figures(fit.deviation(), 3))
                .value("Detail category", fit.categoryPa(), 1e6, "MPa at 2e6 cycles");
        CurvesCommand.yaml(sheet.line("").line("To use it, put this under 'fatigue:' in an asset:"), curve);
        finish(result, sheet.notes(notes), () -> List.of(plot(fit)));
    }

    private static ReadOptions readOptions(Fields given) {
        Map<String, String> options = new HashMap<>();
        for (String key : List.of("decimal", "sheet")) {
            given.optionalText(key).ifPresent(value -> options.put(key, value));
        }
        return ReadOptions.of(options);
    }

    private static ToDoubleFunction<Specimen> life(Fields given, List<String> notes) {
        boolean printed = given.has("extrapolation")
                && given.oneOf("extrapolation", List.of("consistent", "printed"))
                        .equals("printed");
        if (given.has("criterion")) {
            double loss = given.positive("criterion", RATIO);
            if (loss >= 1 || printed) {
                throw given.error("criterion", "must be below 100%, and goes with the consistent extrapolation only");
            }
            notes.add("A life ends at an area loss of " + Sheet.figures(100 * loss, 4) + " %, not at failure.");
            return test -> test.cyclesToLoss(loss);
        }
        if (printed) {
            notes.add("Eq 12 as printed overstates life by up to 41 %. Use this fit only to compare with the paper.");
        }
        return printed ? Specimen::printedCyclesToFailure : Specimen::cyclesToFailure;
    }

    private static Plot plot(CurveFit fit) {
        double[] ranges =
                fit.points().stream().mapToDouble(test -> test.rangePa() / 1e6).toArray();
        DoubleSummaryStatistics span = Arrays.stream(ranges).summaryStatistics();
        double[] sweep = Sweep.logarithmic(0.85 * span.getMin(), 1.1 * span.getMax());
        return new Plot("S-N fit to " + ranges.length + " tests", "Cycles", "Stress range (MPa)")
                .logX()
                .logY()
                .line("Mean", Sweep.map(sweep, range -> fit.meanCycles(range * 1e6)), sweep)
                .dashed("95 % prediction bound", Sweep.map(sweep, range -> fit.boundCycles(range * 1e6)), sweep)
                .points(
                        "Life",
                        fit.points().stream()
                                .mapToDouble(CurveFit.Point::cycles)
                                .toArray(),
                        ranges)
                .points(
                        "Test stopped",
                        fit.points().stream()
                                .mapToDouble(
                                        test -> test.testedCycles() == test.cycles() ? Double.NaN : test.testedCycles())
                                .toArray(),
                        ranges);
    }
}
