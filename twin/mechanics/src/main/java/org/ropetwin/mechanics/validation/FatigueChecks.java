package org.ropetwin.mechanics.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.ropetwin.mechanics.fatigue.AreaLoss;
import org.ropetwin.mechanics.fatigue.CurveFit;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.LoadRatio;
import org.ropetwin.mechanics.fatigue.LockedCoilTests;
import org.ropetwin.mechanics.fatigue.Specimen;
import org.ropetwin.mechanics.fatigue.Suitability;

/** The figures of Maljaars and Misiek. Each regression is run with Eq 12 in its consistent form and as printed. */
final class FatigueChecks {
    private static final double X = LoadRatio.SENSITIVITY;
    private static final String SLOPE = "The tests fix the slope only to about 0.5, so near or far may be chance.";

    private FatigueChecks() {}

    static List<Check> all() {
        List<Check> checks = new ArrayList<>();
        double peak = Suitability.PEAK_STRESS_RATIO;
        double gain = LoadRatio.strength(0.4, X) / LoadRatio.strength(LoadRatio.REFERENCE, X) - 1;
        checks.add(
                figure("Mean-stress sensitivity x", "0.896").byArithmetic((peak * 1500 - 200) / (peak * 1500 - 150)));
        checks.add(figure("Stress range at the knee (MPa)", "115").byArithmetic(Curves.LOCKED_COIL.kneeRange() / 1e6));
        checks.add(figure("Gain in strength at R = 0.4 (%)", "25").byArithmetic(100 * gain));
        checks.add(figure("Area loss at 2e6 cycles, Eq 4", "0.073").byArithmetic(AreaLoss.MEAN.smallLoss(2e6)));
        checks.add(figure("Area loss at 2e6 cycles, Eq 9", "0.073")
                .byArithmetic(AreaLoss.MEAN.loss(2e6, peak))
                .noting("The paper says only that the two equations nearly agree here."));
        regression(checks, ", consistent Eq 12", Specimen::cyclesToFailure);
        regression(checks, ", printed Eq 12", Specimen::printedCyclesToFailure);
        CurveFit early = new CurveFit(LockedCoilTests.usable(), null, test -> test.cyclesToLoss(0.05), X);
        checks.add(category("Detail category at 5 % loss", "116", early));
        checks.add(slope("Slope at 5 % loss", "4.33", early));
        checks.add(figure("Deviation of log N at 5 % loss", "0.21").byModel(early.deviation()));
        return checks;
    }

    private static void regression(List<Check> checks, String form, ToDoubleFunction<Specimen> life) {
        List<Specimen> tests = LockedCoilTests.usable();
        CurveFit free = new CurveFit(tests, null, life, X);
        checks.add(slope("Free slope" + form, "4.33", free));
        checks.add(figure("Deviation of log N" + form, "0.19").byModel(free.deviation()));
        checks.add(category("Detail category, free slope" + form, "142", free));
        checks.add(category("Detail category, slope 4" + form, "145", new CurveFit(tests, 4.0, life, X))
                .noting("145 MPa is a rounded, adopted value."));
        double best = new BrentOptimizer(1e-8, 1e-10)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(x -> new CurveFit(tests, null, life, x).deviation()),
                        GoalType.MINIMIZE,
                        new SearchInterval(0.8, 0.96))
                .getPoint();
        checks.add(figure("Best x" + form, "0.917").byModel(best).noting("The optimum is flat."));
        checks.add(slope("Slope at the best x" + form, "4.06", new CurveFit(tests, null, life, best)));
        CurveFit halved = new CurveFit(tests.stream().map(FatigueChecks::halved).toList(), null, life, X);
        checks.add(category("Detail category, losses halved" + form, "149", halved));
        checks.add(slope("Slope, losses halved" + form, "4.44", halved));
    }

    /** The paper's sensitivity study: half of the breaks at each socket. */
    private static Specimen halved(Specimen test) {
        return new Specimen(
                test.name(),
                test.rangePa(),
                test.loadRatio(),
                test.cycles(),
                test.areaLoss() / 2,
                test.wireStrengthPa());
    }

    private static Check category(String quantity, String printed, CurveFit fit) {
        return figure(quantity + " (MPa)", printed).byModel(fit.categoryPa() / 1e6);
    }

    private static Check slope(String quantity, String printed, CurveFit fit) {
        return figure(quantity, printed).byModel(fit.slope()).noting(SLOPE);
    }

    private static Published figure(String quantity, String printed) {
        return Published.figure("fatigue", quantity, printed);
    }
}
