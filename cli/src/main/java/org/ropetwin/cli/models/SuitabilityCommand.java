package org.ropetwin.cli.models;

import static org.ropetwin.core.units.Dimension.FORCE;
import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;

import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.mechanics.fatigue.AreaLoss;
import org.ropetwin.mechanics.fatigue.Suitability;
import org.ropetwin.report.plot.Plot;
import picocli.CommandLine.Command;

/** {@code ropetwin fatigue suitability}. */
@Command(name = "suitability", description = "Judge a locked-coil rope's suitability test under EN 1993-1-11.")
final class SuitabilityCommand extends ModelCommand {
    @Override
    String options() {
        return """
                residual FORCE What the rope held in the tensile test after the cycles.
                breaking-load FORCE Its minimum breaking force.
                cycles N The cycles run. Default: the prescribed 2e6.
                range STRESS Default: the prescribed 150MPa.
                peak RATIO The greatest stress over the wire strength. Default: the prescribed 0.42.""";
    }

    @Override
    void run(Fields given) {
        double cycles = given.optionalPositive("cycles", RATIO).orElse(Suitability.CYCLES);
        double range = given.optionalPositive("range", STRESS).orElse(AreaLoss.TEST_RANGE_PA);
        double peak = given.optionalPositive("peak", RATIO).orElse(Suitability.PEAK_STRESS_RATIO);
        Suitability verdict = Suitability.judge(
                cycles, range, peak, given.positive("residual", FORCE), given.positive("breaking-load", FORCE));
        Sheet sheet = new Sheet()
                .row("", "Test", "Required")
                .row("Cycles", cycles, Suitability.CYCLES)
                .row("Stress range (MPa)", range / 1e6, AreaLoss.TEST_RANGE_PA / 1e6)
                .row("Peak over wire strength", peak, Suitability.PEAK_STRESS_RATIO)
                .row("Residual over breaking force", verdict.residualRatio(), Suitability.REQUIRED_RATIO)
                .line("")
                .line(verdict.passed() ? "Passed." : "Not passed. " + String.join(" ", verdict.shortfalls()));
        finish(verdict, sheet, () -> {
            double[] run = Sweep.linear(0, Suitability.CYCLES);
            return List.of(new Plot("Suitability test", "Cycles", "Residual strength over breaking force")
                    .line("The paper's mean rope", run, Sweep.map(run, n -> 1 - AreaLoss.MEAN.smallLoss(n)))
                    .dashed("Required", run, Sweep.map(run, n -> Suitability.REQUIRED_RATIO))
                    .points("This test", Sweep.of(cycles), Sweep.of(verdict.residualRatio())));
        });
    }
}
