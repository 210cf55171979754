package org.ropetwin.mechanics.beam;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/**
 * Newton's method on a {@link Beam}. The end load is one more unknown: each iteration solves for the correction at the
 * present load and for the response to more load, and mixes the two to meet a target.
 */
final class Equilibrium {
    /** Of the breaking strain: the largest change of strain in the last iteration. */
    static final double TIGHT = 1e-7;
    /** Enough for a point on a curve, whose remaining error is far smaller than its last correction. */
    static final double LOOSE = 1e-2;

    private static final double FAILURE = 1e-5;
    private static final int MAX_ITERATIONS = 60;
    private static final int MAX_DIRECT_ITERATIONS = 30;
    private static final int LOAD_STEPS = 50;

    final Beam beam;
    private final IntactCurve intact;
    private final double[] right;
    private final double[] correction;
    private final double[] perLoad;
    private double loadN;

    Equilibrium(Beam beam, IntactCurve intact) {
        this.beam = beam;
        this.intact = intact;
        right = new double[beam.u.length];
        correction = new double[beam.u.length];
        perLoad = new double[beam.u.length];
    }

    double loadN() {
        return loadN;
    }

    double strain() {
        return beam.u[beam.end] / beam.lengthM();
    }

    /** Forgets the present state for a straight rope under this load. */
    void restart(double newLoadN) {
        loadN = newLoadN;
        beam.stretch(intact, loadN);
        beam.assemble();
    }

    void toLoad(double targetN, double tolerance) {
        if (iterate(() -> targetN - loadN, tolerance, MAX_ITERATIONS)) {
            return;
        }
        // With most of the section gone, wires in compression buckle. Once they are slack there is one equilibrium.
        beam.section.slack = true;
        restart(targetN);
        require(iterate(() -> 0, tolerance, 5 * MAX_ITERATIONS));
    }

    void toStrain(double strain) {
        double stretch = strain * beam.lengthM();
        require(iterate(
                () -> (stretch - beam.u[beam.end] - correction[beam.end]) / perLoad[beam.end], TIGHT, MAX_ITERATIONS));
    }

    /**
     * Goes straight to the load at which the first fibre breaks, or to {@code limitN} if that is lower. The rope is
     * path-independent up to there, so the curve on the way is not needed.
     */
    void toFailure(double limitN) {
        double net = beam.zone.netArea();
        restart(Math.min(limitN, beam.fibres.rope.breakingLoadN() * net * Math.max(0.5, 0.95 * net)));
        if (!iterate(() -> Math.min(limitN - loadN, loadToFailure()), FAILURE, MAX_DIRECT_ITERATIONS)) {
            stepToFailure(limitN);
        }
    }

    /** The slow, sure way: raises the load in steps, then halves the step in which a fibre broke. */
    void stepToFailure(double limitN) {
        double step = limitN / LOAD_STEPS;
        double safe = 0;
        restart(step);
        toLoad(step, TIGHT);
        while (!hasFailed()) {
            safe = loadN;
            if (safe >= limitN * (1 - 1e-12)) {
                return;
            }
            toLoad(Math.min(limitN, safe + step), TIGHT);
        }
        double failed = loadN;
        while (failed - safe > 1e-7 * failed) {
            toLoad((safe + failed) / 2, TIGHT);
            if (hasFailed()) {
                failed = loadN;
            } else {
                safe = loadN;
            }
        }
    }

    private boolean hasFailed() {
        return beam.highestStrain(beam.critical()) >= beam.fibres.law.breakingStrain();
    }

    /** The change of load that, to first order, takes the first fibre to its breaking strain. */
    private double loadToFailure() {
        double change = 0.25 * loadN;
        double[] e = new double[6];
        double[] gradient = new double[6];
        for (int point = 0; point < beam.worst.length; point++) {
            if (beam.worst[point] >= 0) {
                double strain = beam.fibres.strain(
                        beam.worst[point], beam.slice(point).x, beam.deform(point, beam.u, e), gradient);
                double spare =
                        beam.fibres.law.breakingStrain() - strain - dot(gradient, beam.deform(point, correction, e));
                double rate = dot(gradient, beam.deform(point, perLoad, e));
                change = rate > 0 ? Math.min(change, spare / rate) : change;
            }
        }
        return Math.max(change, -0.25 * loadN);
    }

    private boolean iterate(DoubleSupplier loadChange, double tolerance, int iterations) {
        for (int iteration = 0; iteration < iterations; iteration++) {
            boolean exact = beam.stiffness.factor();
            if (!exact && !factorDamped()) {
                return false;
            }
            System.arraycopy(beam.unbalanced, 0, right, 0, right.length);
            right[beam.end] += loadN;
            beam.stiffness.solve(right, correction);
            Arrays.fill(right, 0);
            right[beam.end] = 1;
            beam.stiffness.solve(right, perLoad);
            double change = loadChange.getAsDouble();
            loadN += change;
            for (int i = 0; i < correction.length; i++) {
                correction[i] += change * perLoad[i];
            }
            double size = correctionSize();
            if (!Double.isFinite(size)) {
                return false;
            }
            if (exact && size < tolerance) {
                accept();
                return true;
            }
            search();
        }
        return false;
    }

    /** The last correction is too small to be worth another pass over the fibres: it is taken to leave no residual. */
    private void accept() {
        for (int i = 0; i < correction.length; i++) {
            beam.u[i] += correction[i];
        }
        Arrays.fill(beam.unbalanced, 0);
        beam.unbalanced[beam.end] = -loadN;
    }

    private boolean factorDamped() {
        for (double share = 1e-8; share < 10; share *= 10) {
            beam.stiffness.damp(share);
            if (beam.stiffness.factor()) {
                return true;
            }
        }
        return false;
    }

    /** Takes the correction, and backs off while it has gone well past the lowest energy on its line. */
    private void search() {
        double before = downhill();
        double taken = 1;
        move(1);
        for (int attempt = 0; attempt < 12 && downhill() < -0.5 * before; attempt++) {
            double better = taken * Math.max(0.3, before / (before - downhill()));
            move(better - taken);
            taken = better;
        }
    }

    private double downhill() {
        return dot(beam.unbalanced, correction) + loadN * correction[beam.end];
    }

    private void move(double share) {
        for (int i = 0; i < correction.length; i++) {
            beam.u[i] += share * correction[i];
        }
        beam.assemble();
    }

    /** An upper estimate of the most that the correction strains a fibre, in breaking strains. */
    private double correctionSize() {
        double radius = beam.fibres.rope.diameterM() / 2;
        double[] e = new double[6];
        double size = 0;
        for (int point = 0; point < beam.worst.length; point++) {
            beam.deform(point, correction, e);
            double bending = Math.abs(e[1]) + Math.abs(e[2]) + Math.abs(e[3]);
            size = Math.max(size, Math.abs(e[0]) + radius * bending + 0.1 * (Math.abs(e[4]) + Math.abs(e[5])));
        }
        return size / beam.fibres.law.breakingStrain();
    }

    private void require(boolean converged) {
        if (!converged) {
            throw new NotConvergedException(String.format(
                    Locale.ROOT,
                    "the cable-beam model found no equilibrium near %.4g kN with %.1f %% of the area left, so the strength is unknown",
                    loadN / 1e3,
                    100 * beam.zone.netArea()));
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
