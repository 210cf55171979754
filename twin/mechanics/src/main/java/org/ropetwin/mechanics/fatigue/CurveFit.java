package org.ropetwin.mechanics.fatigue;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.Inputs;

/**
 * An S-N line fitted to tests by least squares on log10 of the life, with its one-sided lower 95 % prediction bound
 * (Maljaars and Misiek, section 3).
 */
public final class CurveFit {
    /** The life at which a detail category is stated. */
    public static final double CATEGORY_CYCLES = 2e6;

    /** A test as it enters the fit: its range at the reference load ratio, and its extrapolated life. */
    public record Point(String name, double rangePa, double testedCycles, double cycles) {}

    private final List<Point> points;
    private final boolean corrected;
    private final double slope;
    private final double meanX;
    private final double meanY;
    private final double spreadX;
    private final double deviation;
    private final double student;

    /** To failure, with the paper's mean-stress correction. A null {@code fixedSlope} is fitted too. */
    public static CurveFit of(List<Specimen> tests, @Nullable Double fixedSlope) {
        return new CurveFit(tests, fixedSlope, Specimen::cyclesToFailure, LoadRatio.SENSITIVITY);
    }

    /**
     * @param tests those without breaks cannot be extrapolated, and are left out
     * @param life which life of a test is fitted
     * @param sensitivity x of the mean-stress correction
     */
    public CurveFit(
            List<Specimen> tests, @Nullable Double fixedSlope, ToDoubleFunction<Specimen> life, double sensitivity) {
        List<Specimen> broken =
                tests.stream().filter(test -> test.areaLoss() > 0).toList();
        Inputs.require(broken.size() >= 3, "a fit needs 3 tests with broken wires, but there are " + broken.size());
        corrected = broken.get(0).loadRatio() != null;
        Inputs.require(
                broken.stream().allMatch(test -> (test.loadRatio() != null) == corrected),
                "give the load ratio for every test or for none");
        points = broken.stream()
                .map(test -> new Point(test.name(), range(test, sensitivity), test.cycles(), life.applyAsDouble(test)))
                .toList();
        SimpleRegression line = new SimpleRegression();
        points.forEach(point -> line.addData(Math.log10(point.rangePa()), Math.log10(point.cycles())));
        Inputs.require(
                fixedSlope != null || line.getXSumSquares() > 1e-9,
                "all tests have the same range, so no slope can be fitted. Fix the slope");
        slope = fixedSlope == null ? -line.getSlope() : Inputs.between("slope", fixedSlope, 1, 30);
        Inputs.require(
                slope >= 1 && slope <= 30,
                String.format(Locale.ROOT, "the tests give a slope of %.2f, which no rope has. Fix the slope", slope));
        spreadX = fixedSlope == null ? line.getXSumSquares() : Double.POSITIVE_INFINITY;
        meanX = mean(point -> Math.log10(point.rangePa()));
        meanY = mean(point -> Math.log10(point.cycles()));
        int freedom = points.size() - (fixedSlope == null ? 2 : 1);
        double squares = mean(point -> Math.pow(Math.log10(point.cycles() / meanCycles(point.rangePa())), 2));
        deviation = Math.sqrt(squares * points.size() / freedom);
        student = new TDistribution(null, freedom).inverseCumulativeProbability(0.95);
    }

    private static double range(Specimen test, double sensitivity) {
        Double ratio = test.loadRatio();
        return ratio == null ? test.rangePa() : LoadRatio.equivalentRange(test.rangePa(), ratio, sensitivity);
    }

    private double mean(ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).average().orElseThrow();
    }

    public List<Point> points() {
        return points;
    }

    public double slope() {
        return slope;
    }

    /** Zero for a fixed slope. */
    public double slopeError() {
        return deviation / Math.sqrt(spreadX);
    }

    /** The standard deviation of log10 life about the line. */
    public double deviation() {
        return deviation;
    }

    public double meanCycles(double rangePa) {
        return Math.pow(10, meanY - slope * (Math.log10(rangePa) - meanX));
    }

    /** The life that 95 % of further ropes are predicted to pass. */
    public double boundCycles(double rangePa) {
        double away = Math.log10(rangePa) - meanX;
        double width = student * deviation * Math.sqrt(1 + 1.0 / points.size() + away * away / spreadX);
        return meanCycles(rangePa) / Math.pow(10, width);
    }

    /** The detail category: the range at which the bound is two million cycles. */
    public double categoryPa() {
        Inputs.require(
                slope > student * slopeError(),
                "the tests fix the slope too loosely for a prediction bound. Fix the slope, or add tests");
        double low = meanX - 30 / slope;
        double high = meanX + 30 / slope;
        Inputs.require(
                boundCycles(Math.pow(10, low)) > CATEGORY_CYCLES,
                "the prediction bound never reaches two million cycles. Fix the slope, or add tests");
        for (int i = 0; i < 60; i++) {
            double middle = (low + high) / 2;
            if (boundCycles(Math.pow(10, middle)) > CATEGORY_CYCLES) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.pow(10, low);
    }

    /** The straight line through the detail category, with no knee, rounded for print, and with the EN stress factor. */
    public SnCurve curve(String name) {
        return new SnCurve(
                name,
                "95 % prediction bound of " + points.size() + " tests",
                SnCurve.Basis.METAL_AREA,
                Math.floor(categoryPa() / 1e4) * 1e4,
                CATEGORY_CYCLES,
                Math.round(slope * 1000) / 1000.0,
                null,
                0,
                null,
                corrected ? Double.valueOf(LoadRatio.REFERENCE) : null,
                Curves.LOCKED_COIL.stressFactor(),
                1);
    }
}
