package org.ropetwin.mechanics.beam;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Rope;

/**
 * A damaged rope as the nonlinear cable-beam of Beltrán and Bravo, solved to the first break. Making one finds the
 * strength; curves and shapes are worked out when asked for. Any method may throw {@link NotConvergedException}.
 */
public final class CableBeam {
    static final String CHAIN = "Residual strength is not modelled for chain: it has fatigue only.";

    private final Rope rope;
    private final Fibres fibres;
    private final List<DamageSite> reported;
    private final List<DamageMap> maps;
    private final Solver solver;
    private final Failure failure;

    CableBeam(
            Rope rope, double lengthM, List<DamageSite> sites, Formulation formulation, double density, boolean plain) {
        if (rope.construction().isChain()) {
            throw new BadInputException(CHAIN);
        }
        if (!(lengthM >= rope.diameterM() && lengthM <= 1e5)) {
            throw new BadInputException("length must be from one rope diameter to 100 km, but is " + lengthM + " m");
        }
        if (formulation == Formulation.PAPER && !rope.construction().isFibre()) {
            throw new BadInputException("the paper's formulation is for parallel-subrope ropes only");
        }
        this.rope = rope;
        fibres = new Fibres(rope);
        reported = List.copyOf(sites);
        maps = DamageMap.candidates(fibres, lengthM, sites);
        solver = new Solver(new IntactCurve(fibres), formulation, density, plain);
        failure = Failure.weakest(maps, false, solver);
    }

    public static CableBeam of(Rope rope, double lengthM, List<DamageSite> sites) {
        return of(rope, lengthM, sites, Formulation.REFINED, 1);
    }

    /** {@code meshDensity} is 1 for the formulation's usual mesh, and 2 for elements of half the size. */
    public static CableBeam of(
            Rope rope, double lengthM, List<DamageSite> sites, Formulation formulation, double meshDensity) {
        if (!(meshDensity >= 0.1 && meshDensity <= 32)) {
            throw new BadInputException("mesh density must be from 0.1 to 32, but is " + meshDensity);
        }
        return new CableBeam(rope, lengthM, sites, formulation, meshDensity, false);
    }

    /** The same answer by the plain, slow route: fibre by fibre and step by step. For tests and benchmarks. */
    public static CableBeam plain(Rope rope, double lengthM, List<DamageSite> sites) {
        return new CableBeam(rope, lengthM, sites, Formulation.REFINED, 1, true);
    }

    /** The residual strength over that of the intact rope. */
    public double ratio() {
        return failure.ratio();
    }

    /** The whole result, with its curves. */
    public Strength strength() {
        Equilibrium state = failure.state();
        Zone.Cut cut = governingCut(failure);
        double[] loss = failure.zone().lossAt(cut.x);
        double[] strains = state == null ? new double[loss.length] : state.beam.strains(state.beam.critical());
        boolean[] broken = failure.zone().slice(cut.x).broken;
        List<ElementState> section = new ArrayList<>();
        for (int i = 0; i < loss.length; i++) {
            section.add(new ElementState(fibres.elements.get(i).name(), loss[i], broken[i] ? 0 : strains[i]));
        }
        List<CurvePoint> curve = state == null ? List.of(new CurvePoint(0, 0)) : curve(state);
        boolean unnamed = reported.stream().anyMatch(site -> site.broken() > 0 || site.areaLoss() > 0);
        boolean located = reported.stream().anyMatch(site -> site.positionM() != null);
        double[] centroid = fibres.centroid(loss);
        double net = fibres.netArea(loss);
        return new Strength(
                ratio(),
                ratio() * rope.breakingLoadN(),
                net,
                curve.get(curve.size() - 1).strain(),
                unnamed ? Math.max(ratio(), Failure.weakest(maps, true, solver).ratio()) : ratio(),
                located ? failure.place().centreM() + (recovers() ? cut.x : 0) : null,
                4 * Math.hypot(centroid[0], centroid[1]) / rope.diameterM(),
                section,
                solver.intact().points(),
                curve,
                Notes.of(rope, reported, net, solver.formulation()));
    }

    public Shape shapeAtFailure() {
        Equilibrium state = whole();
        return Shape.of(state, state.strain() + otherDamage().applyAsDouble(state.loadN()));
    }

    /** At this strain of the whole rope. Past the failure strain it is the shape if no element broke. */
    public Shape shapeAt(double strain) {
        if (!(strain > 0 && strain < 1)) {
            throw new BadInputException("strain must be above 0 and below 100 %, but is " + strain);
        }
        whole();
        DoubleUnaryOperator other = otherDamage();
        Equilibrium state = solver.model(failure.zone());
        state.restart(ratio() * fibres.intactLoadN(Math.min(strain, fibres.intactFailureStrain)));
        // The other sites' stretch follows the load, and is small enough for this to settle.
        for (int round = 0; round < 100; round++) {
            double rest = other.applyAsDouble(state.loadN());
            state.toStrain(strain - (round == 0 ? 0 : (rest + strain - state.strain()) / 2));
            if (Math.abs(state.strain() + other.applyAsDouble(state.loadN()) - strain) < 1e-6 * strain) {
                return Shape.of(state, strain);
            }
        }
        throw new NotConvergedException("the cable-beam model found no equilibrium at a strain of " + strain);
    }

    /** The strain localisation model (SLM), which leaves out asymmetry. */
    public SimpleModel localisationOnly() {
        whole();
        return SimpleModel.localisation(failure.place().map(), failure.zone().netArea(), solver.intact());
    }

    /** By the SLM: the rope's axial strain at its deepest damage, at this strain of the whole rope. */
    public double localisedStrainAt(double strain) {
        whole();
        return SimpleModel.localisedStrain(failure.place().map(), failure.zone().netArea(), solver.intact(), strain);
    }

    /** The asymmetric damage distribution model (ADDM), which leaves out recovery along the rope. */
    public SimpleModel asymmetryOnly() {
        whole();
        double[] loss = failure.zone().lossAt(governingCut(failure).x);
        return SimpleModel.asymmetry(fibres, failure.place().map().lengthM(), loss, solver);
    }

    /** Breaks the most strained element at the weakest place and solves again, up to {@code limit} times. */
    public Progression progressiveFailure(int limit) {
        List<Progression.Break> breaks = new ArrayList<>();
        DoubleUnaryOperator other = otherDamage();
        Failure next = failure;
        for (Equilibrium state = next.state(); state != null && breaks.size() < limit; state = next.state()) {
            int fibre = state.beam.worst[state.beam.critical()];
            if (fibre < 0) {
                break;
            }
            double strain = state.strain() + other.applyAsDouble(state.loadN());
            breaks.add(new Progression.Break(fibres.elements.get(fibre).name(), state.loadN(), strain));
            next = Failure.of(next.place(), next.zone().breaking(governingCut(next), fibre), solver, 1);
        }
        return new Progression(
                breaks,
                breaks.stream().anyMatch(later -> later.strain() > breaks.get(0).strain() * (1 + 1e-6)),
                breaks.stream().mapToDouble(Progression.Break::loadN).max().orElse(0));
    }

    private Equilibrium whole() {
        Equilibrium state = failure.state();
        if (state == null) {
            throw new BadInputException("the rope has parted: nothing is left of its section");
        }
        return state;
    }

    private static Zone.Cut governingCut(Failure found) {
        Equilibrium state = found.state();
        return found.zone().nearest(state == null ? 0 : state.beam.slice(state.beam.critical()).x);
    }

    private boolean recovers() {
        return Double.isFinite(rope.recoveryLengthM());
    }

    /** The strain that sites away from the weakest place add to the whole rope, by load. */
    private DoubleUnaryOperator otherDamage() {
        DamageMap map = failure.place().map();
        if (failure.place().sites().size() == map.sites().size()) {
            return load -> 0;
        }
        Stretch all = new Stretch(map, solver.intact(), ratio());
        Stretch near =
                new Stretch(new DamageMap(fibres, map.lengthM(), failure.place().sites()), solver.intact(), ratio());
        return load -> (all.extraM(load) - near.extraM(load)) / map.lengthM();
    }

    /** The intact curve's loads, scaled down, are close together where the law bends. */
    private List<CurvePoint> curve(Equilibrium atFailure) {
        DoubleUnaryOperator other = otherDamage();
        List<CurvePoint> intact = solver.intact().points();
        List<CurvePoint> curve = new ArrayList<>(List.of(new CurvePoint(0, 0)));
        Equilibrium state = solver.model(failure.zone());
        state.restart(ratio() * intact.get(1).loadN());
        for (int i = 1; i < intact.size(); i++) {
            double load = ratio() * intact.get(i).loadN();
            boolean last = i == intact.size() - 1;
            if (!last) {
                state.toLoad(load, Equilibrium.LOOSE);
            }
            curve.add(new CurvePoint((last ? atFailure : state).strain() + other.applyAsDouble(load), load));
        }
        return curve;
    }
}
