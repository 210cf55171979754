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
    private static final String SLOPE = "No reading of Table 1 gives the paper's slopes.";

    private FatigueChecks() {}

    static List<Check> all() {
        List<Check> checks = new ArrayList<>();
        double peak = Suitability.PEAK_STRESS_RATIO;
        double gain = LoadRatio.strength(0.4, X) / LoadRatio.strength(LoadRatio.REFERENCE, X) - 1;
        checks.add(check("Mean-stress sensitivity x", 0.896, (peak * 1500 - 200) / (peak * 1500 - 150), 0.001));
        checks.add(check("Stress range at the knee (MPa)", 115, Curves.LOCKED_COIL.kneeRange() / 1e6, 0.5));
        checks.add(check("Gain in strength at R = 0.4 (%)", 25, 100 * gain, 1));
        checks.add(check("Area loss at 2e6 cycles, Eq 4", 0.073, AreaLoss.MEAN.smallLoss(2e6), 0.001));
        checks.add(check("Area loss at 2e6 cycles, Eq 9", 0.073, AreaLoss.MEAN.loss(2e6, peak), 0.01)
                .noting("The paper says only that the two equations nearly agree here."));
        regression(checks, ", consistent Eq 12", Specimen::cyclesToFailure);
        regression(checks, ", printed Eq 12", Specimen::printedCyclesToFailure);
        CurveFit early = new CurveFit(LockedCoilTests.usable(), null, test -> test.cyclesToLoss(0.05), X);
        checks.add(check("Detail category at 5 % loss (MPa)", 116, early.categoryPa() / 1e6, 4));
        checks.add(check("Slope at 5 % loss", 4.33, early.slope(), 0.05).noting(SLOPE));
        checks.add(check("Deviation of log N at 5 % loss", 0.21, early.deviation(), 0.02));
        return checks;
    }

    private static void regression(List<Check> checks, String form, ToDoubleFunction<Specimen> life) {
        List<Specimen> tests = LockedCoilTests.usable();
        CurveFit free = new CurveFit(tests, null, life, X);
        checks.add(check("Free slope" + form, 4.33, free.slope(), 0.05).noting(SLOPE));
        checks.add(check("Deviation of log N" + form, 0.19, free.deviation(), 0.02));
        checks.add(category("Detail category, free slope" + form, 142, free));
        checks.add(category("Detail category, slope 4" + form, 145, new CurveFit(tests, 4.0, life, X))
                .noting("145 MPa is a rounded, adopted value."));
        double best = new BrentOptimizer(1e-8, 1e-10)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(x -> new CurveFit(tests, null, life, x).deviation()),
                        GoalType.MINIMIZE,
                        new SearchInterval(0.8, 0.96))
                .getPoint();
        checks.add(check("Best x" + form, 0.917, best, 0.02).noting("The optimum is flat."));
        checks.add(check("Slope at the best x" + form, 4.06, new CurveFit(tests, null, life, best).slope(), 0.05)
                .noting(SLOPE));
        CurveFit halved = new CurveFit(tests.stream().map(FatigueChecks::halved).toList(), null, life, X);
        checks.add(category("Detail category, losses halved" + form, 149, halved));
        checks.add(
                check("Slope, losses halved" + form, 4.44, halved.slope(), 0.05).noting(SLOPE));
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

    private static Check category(String quantity, double published, CurveFit fit) {
        return check(quantity + " (MPa)", published, fit.categoryPa() / 1e6, published / 20);
    }

    private static Check check(String quantity, double published, double computed, double tolerance) {
        return Check.compare("fatigue", quantity, published, computed, tolerance);
    }
}
