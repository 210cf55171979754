package org.ropetwin.cli.models;

import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.fatigue.AreaLoss;
import org.ropetwin.mechanics.fatigue.LoadRatio;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;

/** {@code ropetwin fatigue loss}. */
@Command(name = "loss", description = "The share of a locked-coil rope's wires that break under cycles of one range.")
final class LossCommand extends ModelCommand {
    /** {@code poor} figures are those of the 95 % fractile. */
    record Result(
            double rangePa,
            double loadRatio,
            double cycles,
            double meanLoss,
            double poorLoss,
            double lossAtFailure,
            double meanCyclesToFailure,
            double poorCyclesToFailure,
            @Nullable Double usedLife,
            @Nullable Double cyclesLeft,
            List<String> notes) {}

    @Override
    String options() {
        return """
                range STRESS The stress range on the metal area. Default: 150MPa, as in the suitability test.
                load-ratio R Least over greatest stress. Default: 0.76.
                cycles N Default: 2e6.
                wire-strength STRESS Default: 1500MPa.
                observed LOSS The area loss found after those cycles, such as 5%: gives this rope's own life.""";
    }

    @Override
    void run(Fields given) {
        double range = given.optionalPositive("range", STRESS).orElse(AreaLoss.TEST_RANGE_PA);
        double ratio = given.optionalQuantity("load-ratio", RATIO).orElse(LoadRatio.REFERENCE);
        double cycles = given.optionalPositive("cycles", RATIO).orElse(2e6);
        double strength = given.optionalPositive("wire-strength", STRESS).orElse(1500e6);
        double perCycle = AreaLoss.testCycles(1, range, ratio);
        double peak = range / (1 - ratio) / strength;
        Double observed = given.has("observed") ? given.positive("observed", RATIO) : null;
        Double used = observed == null ? null : Math.min(1, AreaLoss.usedLife(observed, peak));
        List<String> notes = new ArrayList<>(List.of("All breaks are taken to lie within one recovery length."));
        if (ratio < LoadRatio.LOWEST_TESTED || ratio > LoadRatio.HIGHEST_TESTED || range < 139e6 || range > 299e6) {
            notes.add("This loading is outside the paper's tests: 139 to 299 MPa, at load ratios of 0.03 to 0.78.");
        }
        Result result = new Result(
                range,
                ratio,
                cycles,
                AreaLoss.MEAN.loss(cycles * perCycle, peak),
                AreaLoss.FRACTILE_95.loss(cycles * perCycle, peak),
                1 - peak,
                AreaLoss.MEAN.testCyclesToFailure(peak) / perCycle,
                AreaLoss.FRACTILE_95.testCyclesToFailure(peak) / perCycle,
                used,
                used == null ? null : cycles * (1 / used - 1),
                notes);
        Sheet sheet = new Sheet()
                .line(Sheet.figures(cycles, 4) + " cycles of " + Sheet.figures(range / 1e6, 4) + " MPa at load ratio "
                        + ratio + "\n")
                .row("", "Mean rope", "95 % fractile")
                .row("Area loss (%)", shown(result.meanLoss(), peak), shown(result.poorLoss(), peak))
                .row("Cycles to failure", result.meanCyclesToFailure(), result.poorCyclesToFailure())
                .line("")
                .value("Loss at failure", result.lossAtFailure(), 0.01, "%")
                .value("Life used", used, 0.01, "%")
                .value("Life left", result.cyclesLeft(), 1, "cycles");
        finish(result, sheet.notes(notes), () -> {
            double[] poor = Sweep.linear(0, result.poorCyclesToFailure());
            double[] mean = Sweep.linear(0, result.meanCyclesToFailure());
            Plot plot = new Plot("Wires broken by fatigue", "Cycles", "Area loss (%)")
                    .line("Mean", mean, Sweep.map(mean, n -> 100 * AreaLoss.MEAN.loss(n * perCycle, peak)))
                    .line(
                            "95 % fractile",
                            poor, Sweep.map(poor, n -> 100 * AreaLoss.FRACTILE_95.loss(n * perCycle, peak)))
                    .dashed(
                            "Mean, without load shedding",
                            mean,
                            Sweep.map(mean, n -> 100 * AreaLoss.MEAN.smallLoss(n * perCycle)));
            return List.of(
                    observed == null ? plot : plot.points("Observed", Sweep.of(cycles), Sweep.of(100 * observed)));
        });
    }

    private static String shown(double loss, double peak) {
        return loss >= AreaLoss.lossAt(1, peak) ? "failed" : Sheet.figures(100 * loss, 3);
    }
}
