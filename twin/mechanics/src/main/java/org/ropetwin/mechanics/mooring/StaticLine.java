package org.ropetwin.mechanics.mooring;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ropetwin.mechanics.Inputs;

/** Finds how a line hangs in still water over a flat seabed. Each method throws {@link NoSolutionException} where it cannot. */
public final class StaticLine {
    /** No rope is whole at this strain. */
    private static final double MOST_STRAIN = 0.3;

    /** Under this share of the line's weight, the horizontal pull has vanished. */
    private static final double SLACK = 1e-8;

    /** A line that is this far below the seabed, or above the water, is so by more than rounding. */
    private static final double MARGIN_M = 0.01;

    private static final double MOST_ADJUSTMENT = 0.1;

    private final MooringLine line;
    private final double weightN;
    private final double leastN;
    private final double mostN;

    public StaticLine(MooringLine line) {
        this.line = line;
        weightN = 1
                + line.segments().stream()
                        .mapToDouble(
                                each -> Math.abs(each.wetWeightNPerM()) * each.lengthM() + Math.abs(each.endLoadN()))
                        .sum();
        leastN = SLACK * weightN;
        mostN = MOST_STRAIN
                * line.segments().stream()
                        .mapToDouble(LineSegment::stiffnessN)
                        .min()
                        .orElseThrow();
    }

    public LineShape atRest() {
        return at(line.fairlead());
    }

    /** With the fairlead at a place. */
    public LineShape at(Position fairlead) {
        double height = height(fairlead);
        return checked(
                matching(height, LineShape::spanM, fairlead.horizontalDistanceTo(line.anchor()), "span", 1, "m"),
                height);
    }

    /** With the fairlead at its height at rest, as for a tension or an angle. */
    public LineShape atSpan(double spanM) {
        return at(new Position(
                line.anchor().x() + Inputs.positive("span", spanM),
                line.anchor().y(),
                line.fairlead().z()));
    }

    public LineShape atTension(double fairleadN) {
        double height = height(line.fairlead());
        return checked(matching(height, LineShape::fairleadN, fairleadN, "fairlead tension", 1e3, "kN"), height);
    }

    /** Down from the horizontal, at the fairlead. */
    public LineShape atAngle(double radians) {
        double height = height(line.fairlead());
        return checked(
                matching(height, LineShape::angleRad, radians, "fairlead angle", Math.toRadians(1), "deg"), height);
    }

    /** As {@link #at}, but a line with too short a span hangs straight down with the rest heaped on the seabed, and nothing else is checked. */
    public LineShape slackOrAt(Position fairlead) {
        double height = height(fairlead);
        double span = fairlead.horizontalDistanceTo(line.anchor());
        LineShape slack = hanging(leastN, height);
        return slack.spanM() >= span ? slack : matching(height, LineShape::spanM, span, "span", 1, "m");
    }

    /** The line whose fairlead, at a place, has a known tension. One segment, counted from 0 at the fairlead, takes up the difference. */
    public MooringLine calibrated(Position fairlead, double fairleadN, int segment) {
        double span = fairlead.horizontalDistanceTo(line.anchor());
        double given = line.segments().get(segment).lengthM();
        double shortest = Math.max(given / 100, given - MOST_ADJUSTMENT * line.lengthM());
        double longest = given + MOST_ADJUSTMENT * line.lengthM();
        double height = height(fairlead);
        UnivariateFunction excess = length -> new StaticLine(line.withLength(segment, length))
                        .matching(height, LineShape::fairleadN, fairleadN, "fairlead tension", 1e3, "kN")
                        .spanM()
                - span;
        if (excess.value(shortest) > 0 || excess.value(longest) < 0) {
            throw new NoSolutionException(String.format(
                    Locale.ROOT,
                    "that tension needs a length outside %.1f to %.1f m in place of %.1f m. Check the anchor's position, the lengths and the tension",
                    shortest,
                    longest,
                    given));
        }
        MooringLine found = line.withLength(segment, root(excess, shortest, longest, 1e-9));
        new StaticLine(found).at(fairlead);
        return found;
    }

    private double height(Position fairlead) {
        double height = fairlead.z() - line.anchor().z();
        if (!(height > 0 && Double.isFinite(height + fairlead.x() + fairlead.y()))) {
            throw new NoSolutionException(
                    "the fairlead must be above the anchor. z is up from the still water, so an anchor's is negative");
        }
        return height;
    }

    private LineShape matching(
            double height, ToDoubleFunction<LineShape> figure, double wanted, String name, double unit, String symbol) {
        double slack = figure.applyAsDouble(hanging(leastN, height));
        double taut = figure.applyAsDouble(hanging(mostN, height));
        if (!((wanted - slack) * (taut - wanted) > 0)) {
            boolean tooSlack = Math.abs(wanted - slack) < Math.abs(wanted - taut);
            throw new NoSolutionException(
                    String.format(Locale.ROOT, "no shape has a %s of %.2f %s: ", name, wanted / unit, symbol)
                            + String.format(
                                    Locale.ROOT,
                                    tooSlack
                                            ? "at %.2f %s the line already hangs slack"
                                            : "at %.2f %s the line is already stretched by 30 %%",
                                    (tooSlack ? slack : taut) / unit,
                                    symbol));
        }
        return hanging(
                Math.exp(root(
                        log -> figure.applyAsDouble(hanging(Math.exp(log), height)) - wanted,
                        Math.log(leastN),
                        Math.log(mostN),
                        1e-11)),
                height);
    }

    /** The shape with this horizontal pull that just reaches the seabed. */
    private LineShape hanging(double horizontalN, double height) {
        UnivariateFunction excess = v -> new LineShape(line, horizontalN, v).heightM() - height;
        double high = weightN + horizontalN;
        while (excess.value(high) < 0) {
            high *= 4;
        }
        double low = LineShape.lastLift(line.segments()) < 0 ? 0 : -weightN;
        return new LineShape(line, horizontalN, root(excess, low, high, 1e-13 * weightN));
    }

    private static double root(UnivariateFunction function, double low, double high, double accuracy) {
        return new BrentSolver(1e-14, accuracy, 0).solve(1000, function, low, high);
    }

    private LineShape checked(LineShape shape, double height) {
        if (shape.fairleadN() > mostN) {
            throw new NoSolutionException(
                    "the line is too short: it would be stretched by over 30 %. Check its length, its wet weight and the anchor's position");
        }
        double start = 0;
        for (int i = 0, lastLift = LineShape.lastLift(line.segments()); i <= lastLift; i++) {
            LineSegment segment = line.segments().get(i);
            double end = start + segment.lengthM();
            LineShape.Spot foot = shape.at(end);
            double level = segment.wetWeightNPerM() == 0
                    ? end
                    : Math.max(start, Math.min(end, end + foot.verticalN() / segment.wetWeightNPerM()));
            double deepest = Math.max(foot.dropM(), shape.at(level).dropM());
            if (deepest > height + MARGIN_M
                    || (i == lastLift && foot.verticalN() - segment.endLoadN() <= 0 && end < line.lengthM())) {
                throw new NoSolutionException(
                        "the line would lie on the seabed between the fairlead and a buoy, which the model does not cover");
            }
            double highest = Math.min(
                    foot.dropM(), segment.wetWeightNPerM() < 0 ? shape.at(level).dropM() : height);
            if (highest < 0 && line.anchor().z() + height - highest > MARGIN_M) {
                throw new NoSolutionException("a buoy would come to the surface, which the model does not cover");
            }
            start = end;
        }
        return shape;
    }
}
