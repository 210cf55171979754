package org.ropetwin.mechanics.mooring;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Where a floater's lines hold it against a steady horizontal force at its origin. It neither heaves nor tilts. */
public final class FloaterBalance {
    /** {@code shapes} are in the order of the lines. */
    public record Settled(Pose pose, List<LineShape> shapes) {}

    private static final int MOST_STEPS = 300;
    private static final double PROBE_M = 1e-3;

    private final List<MooringLine> lines;
    private final List<StaticLine> statics;
    private final double armM;
    private final double longestStepM;

    public FloaterBalance(List<MooringLine> lines) {
        if (lines.isEmpty()) {
            throw new NoSolutionException("no line is left to hold the floater");
        }
        this.lines = List.copyOf(lines);
        statics = lines.stream().map(StaticLine::new).toList();
        armM = Math.max(
                1,
                lines.stream()
                        .mapToDouble(line ->
                                Math.hypot(line.fairlead().x(), line.fairlead().y()))
                        .max()
                        .orElseThrow());
        longestStepM = lines.stream().mapToDouble(MooringLine::lengthM).min().orElseThrow() / 20;
    }

    /** The steady force, along x and y, that holds the floater at a pose. */
    public double[] forceToHold(Pose pose) {
        RealVector pull = pull(pose);
        return new double[] {-pull.getEntry(0), -pull.getEntry(1)};
    }

    /** Throws {@link NoSolutionException} if no one position is in balance. */
    public Settled under(double forceXN, double forceYN) {
        RealVector force = new ArrayRealVector(new double[] {forceXN, forceYN, 0});
        double scaleN = force.getNorm()
                + shapes(Pose.REST).stream().mapToDouble(LineShape::fairleadN).sum();
        RealVector place = new ArrayRealVector(3);
        for (int i = 0; i < MOST_STEPS; i++) {
            RealVector unbalanced = pull(pose(place)).add(force);
            if (unbalanced.getNorm() < 1e-7 * scaleN) {
                return settled(place, scaleN);
            }
            RealVector step = step(place, unbalanced, 1e-9 * scaleN / longestStepM);
            for (int halved = 0; halved < 30 && overshoots(place.add(step), force, step, unbalanced); halved++) {
                step = step.mapDivide(2);
            }
            place = place.add(step);
        }
        throw new NoSolutionException("no position was found at which the lines balance that force");
    }

    private Settled settled(RealVector place, double scaleN) {
        Pose pose = pose(place);
        List<LineShape> shapes = shapes(pose);
        RealMatrix level = stiffness(place).getSubMatrix(0, 1, 0, 1);
        // A thousandth of the lines' tension would move it a twentieth of their length.
        if (Arrays.stream(new EigenDecomposition(level).getRealEigenvalues())
                                .map(Math::abs)
                                .min()
                                .orElseThrow()
                        * longestStepM
                < 1e-3 * scaleN) {
            throw new NoSolutionException(
                    "the floater has no one position: its lines are so slack that it drifts freely. Give a steady force, or a larger one");
        }
        for (int i = 0; i < shapes.size(); i++) {
            if (shapes.get(i).horizontalN() > 1e-5 * scaleN) {
                statics.get(i).at(pose.place(lines.get(i).fairlead()));
            }
        }
        return new Settled(pose, shapes);
    }

    private boolean overshoots(RealVector place, RealVector force, RealVector step, RealVector unbalanced) {
        try {
            return pull(pose(place)).add(force).dotProduct(step) < -0.5 * unbalanced.dotProduct(step);
        } catch (NoSolutionException overstretched) {
            return true;
        }
    }

    private RealMatrix stiffness(RealVector place) {
        RealVector here = pull(pose(place));
        RealMatrix stiffness = MatrixUtils.createRealMatrix(3, 3);
        for (int axis = 0; axis < 3; axis++) {
            RealVector moved = place.copy();
            moved.addToEntry(axis, PROBE_M);
            stiffness.setColumnVector(axis, here.subtract(pull(pose(moved))).mapDivide(PROBE_M));
        }
        return stiffness.add(stiffness.transpose()).scalarMultiply(0.5);
    }

    /** Newton's step, but always downhill, and of a limited length where slack lines give no stiffness. */
    private RealVector step(RealVector place, RealVector unbalanced, double leastStiffness) {
        EigenDecomposition modes = new EigenDecomposition(stiffness(place));
        RealVector step = new ArrayRealVector(3);
        for (int mode = 0; mode < 3; mode++) {
            RealVector way = modes.getEigenvector(mode);
            step = step.add(way.mapMultiply(
                    way.dotProduct(unbalanced) / Math.max(leastStiffness, Math.abs(modes.getRealEigenvalue(mode)))));
        }
        return step.mapMultiply(
                Math.min(1, Math.min(longestStepM / step.getNorm(), 0.2 * armM / Math.abs(step.getEntry(2)))));
    }

    /** Yaw is held as a distance at the outermost fairlead, so that the three unknowns are alike. */
    private Pose pose(RealVector place) {
        return new Pose(place.getEntry(0), place.getEntry(1), 0, 0, 0, place.getEntry(2) / armM);
    }

    private List<LineShape> shapes(Pose pose) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> statics.get(i).slackOrAt(pose.place(lines.get(i).fairlead())))
                .toList();
    }

    private RealVector pull(Pose pose) {
        double[] sum = new double[3];
        List<LineShape> shapes = shapes(pose);
        for (int i = 0; i < lines.size(); i++) {
            Position fairlead = pose.place(lines.get(i).fairlead());
            Position anchor = lines.get(i).anchor();
            double perMetre = shapes.get(i).horizontalN() / Math.max(PROBE_M, fairlead.horizontalDistanceTo(anchor));
            double x = perMetre * (anchor.x() - fairlead.x());
            double y = perMetre * (anchor.y() - fairlead.y());
            sum[0] += x;
            sum[1] += y;
            sum[2] += ((fairlead.x() - pose.x()) * y - (fairlead.y() - pose.y()) * x) / armM;
        }
        return new ArrayRealVector(sum, false);
    }
}
