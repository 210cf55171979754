package org.ropetwin.mechanics.beam;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The result of a model that takes one effect of damage alone. The two bound the cable-beam model's curve, but not its
 * strength, which can be below both.
 */
public record SimpleModel(double ratio, double failureStrain, List<CurvePoint> curve) {
    public SimpleModel {
        curve = List.copyOf(curve);
    }

    /** SLM: the rope stays straight, and strain gathers where area is missing. */
    static SimpleModel localisation(DamageMap map, double netArea, IntactCurve intact) {
        Stretch stretch = new Stretch(map, intact, netArea);
        return of(netArea, intact, load -> intact.strainAt(load) + stretch.extraM(load) / map.lengthM());
    }

    static double localisedStrain(DamageMap map, double netArea, IntactCurve intact, double ropeStrain) {
        Stretch stretch = new Stretch(map, intact, netArea);
        double load = new BrentSolver(1e-10, 1e-9)
                .solve(
                        200,
                        n -> intact.strainAt(n) + stretch.extraM(n) / map.lengthM() - ropeStrain,
                        0,
                        1e3 * map.fibres().rope.breakingLoadN());
        return intact.strainAt(load / netArea);
    }

    /** ADDM: the damaged section runs the whole length. A steel rope has no closed form and is solved as a beam. */
    static SimpleModel asymmetry(Fibres fibres, double lengthM, double[] loss, Solver solver) {
        double net = fibres.netArea(loss);
        double ratio = fibres.rope.construction().isFibre()
                ? net * fibres.intactLoadN(subropeFailureStrain(fibres, loss)) / fibres.rope.breakingLoadN()
                : solver.toFailure(Zone.unrecovered(fibres, lengthM, loss), net).loadN() / fibres.rope.breakingLoadN();
        return of(ratio, solver.intact(), load -> solver.intact().strainAt(load / net));
    }

    private static SimpleModel of(double ratio, IntactCurve intact, DoubleUnaryOperator strainAt) {
        List<CurvePoint> curve = intact.points().stream()
                .map(point -> new CurvePoint(strainAt.applyAsDouble(ratio * point.loadN()), ratio * point.loadN()))
                .toList();
        return new SimpleModel(ratio, curve.get(curve.size() - 1).strain(), curve);
    }

    /** A tensioned beam under a sinusoidal load q bends to a curvature of q / (EI k² + N). */
    private static double subropeFailureStrain(Fibres fibres, double[] loss) {
        double[] centroid = fibres.centroid(loss);
        double inertia = 0;
        double furthest = 0;
        for (int i = 0; i < loss.length; i++) {
            double distance = Math.hypot(fibres.y[i] - centroid[0], fibres.z[i] - centroid[1]);
            inertia += (1 - loss[i]) * distance * distance / 2;
            furthest = loss[i] < 1 ? Math.max(furthest, distance) : furthest;
        }
        Slice slice = new Slice(fibres, 0, loss, new boolean[loss.length]);
        double[] load = LineLoad.perNewton(fibres, slice, 0);
        double c2 = fibres.cos[0] * fibres.cos[0];
        double bending = c2 * inertia * Math.pow(2 * Math.PI / fibres.pitchM, 2);
        double arm = c2 * furthest * Math.hypot(load[0], load[1]);
        double breaking = fibres.law.breakingStrain();
        double strain = new BrentSolver(1e-12)
                .solve(
                        200,
                        e -> e
                                - breaking
                                + arm
                                        * fibres.law.force(e)
                                        / (bending * fibres.law.slope(e) + slice.fibresLeft * fibres.law.force(e)),
                        1e-9 * breaking,
                        breaking);
        return strain / c2;
    }
}
