package org.ropetwin.mechanics.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.mechanics.rope.StrandLaw;

/** The finite elements against closed forms, each written out in its test, on rope R1-35t. */
class ClosedFormsTest {
    private static final double BREAKING_N = 343.2e3;
    private static final double BREAKING_STRAIN = 0.086;
    private static final double D = 0.032;
    private static final double C = Math.cos(Math.toRadians(12));
    /** A strand's stiffness under the linear law. */
    private static final double TT = BREAKING_N / (72 * C) / BREAKING_STRAIN;

    /** With a linear law, no coupling of stretch to twist, and no line load. */
    private static Fibres linear() {
        Fibres fibres = new Fibres(Rope.builder("R1-35t")
                .law(StrandLaw.polynomial(BREAKING_STRAIN, List.of(1.0)))
                .build());
        Arrays.fill(fibres.twistArm, 0);
        return withoutLineLoad(fibres);
    }

    private static Fibres withoutLineLoad(Fibres fibres) {
        Arrays.fill(fibres.strandPressY, 0);
        Arrays.fill(fibres.strandPressZ, 0);
        return fibres;
    }

    private static Equilibrium evenMesh(Fibres fibres, double recoveryM, double lengthM, int elements, double[] loss) {
        Zone zone = new Zone(fibres, recoveryM, -lengthM / 2, lengthM / 2, List.of(new Zone.Cut(0, loss)));
        double[] nodes = IntStream.rangeClosed(0, elements)
                .mapToDouble(i -> lengthM * (i / (double) elements - 0.5))
                .toArray();
        return new Equilibrium(
                new Beam(zone, nodes, Formulation.REFINED, new MomentSection(fibres)), new IntactCurve(fibres));
    }

    private static double bendingStiffness(Fibres fibres, double[] loss, double aboutY) {
        double strand = fibres.elements.get(0).diameterM();
        return IntStream.range(0, 72)
                .mapToDouble(i ->
                        (1 - loss[i]) * TT * (C * C * C * Math.pow(fibres.y[i] - aboutY, 2) + C * strand * strand / 16))
                .sum();
    }

    @Test
    void intactRopeFollowsTheStrandLawAndStaysStraight() {
        Shape shape = CableBeam.of(Rope.builtIn("R1-35t"), 9.28, List.of()).shapeAt(0.05);
        double x = C * C * 0.05 / BREAKING_STRAIN;
        double load = BREAKING_N * x * (0.8 + x * (-0.7 + x * (3.1 + x * (-3.1 + x * 0.9))));
        assertThat(shape.loadN() / load).isCloseTo(1, within(1e-10));
        assertThat(shape.maxDeflectionM() / D).isLessThan(1e-10);
        assertThat(shape.maxTwistRad()).isLessThan(1e-10);
    }

    @Test
    void clampedRopeUnderACosineLoad() {
        int waves = 5;
        double length = 12.5 * D;
        double k = 2 * Math.PI * waves / length;
        double q = 10;
        double tension = 1e5;
        Fibres fibres = linear();
        Equilibrium state = evenMesh(fibres, 1, length, 8 * waves, new double[72]);
        int samples = 200;
        for (int element = 0; element < 8 * waves; element++) {
            BeamElement piece = state.beam.elements[element];
            for (int sample = 0; sample < samples; sample++) {
                double t = (sample + 0.5) / samples;
                double force = q * Math.cos(k * (element + t) * piece.length) * piece.length / samples;
                for (int i = 0; i < 4; i++) {
                    state.beam.applied[6 * element + 1 + 3 * i] += force * piece.shape(t)[i];
                }
            }
        }
        state.restart(tension);
        state.toLoad(tension, Equilibrium.TIGHT);
        double amplitude = q / (bendingStiffness(fibres, new double[72], 0) * Math.pow(k, 4) + tension * k * k);
        for (int node = 0; node <= 8 * waves; node++) {
            double expected = amplitude * (Math.cos(k * node * length / (8 * waves)) - 1);
            assertThat(state.beam.u[6 * node + 1]).isCloseTo(expected, within(5e-4 * 2 * amplitude));
        }
    }

    @Test
    void uniformDamageStaysStraightIfClampedAndBowsIfPinned() {
        Fibres fibres = linear();
        double[] loss = IntStream.range(0, 72)
                .mapToDouble(i -> fibres.y[i] > 0.36 * D ? 1 : 0)
                .toArray();
        double offset = IntStream.range(0, 72)
                .filter(i -> loss[i] == 0)
                .mapToDouble(i -> fibres.y[i])
                .average()
                .orElseThrow();
        assertThat(offset).isLessThan(-0.01 * D);
        double length = 12.5 * D;
        double tension = 1e4;
        Equilibrium state = evenMesh(fibres, Double.POSITIVE_INFINITY, length, 40, loss);
        state.restart(tension);
        state.toLoad(tension, Equilibrium.TIGHT);
        assertThat(state.beam.u[6 * 20 + 1]).isCloseTo(0, within(1e-10 * D));

        int end = state.beam.end;
        state.beam.held = new int[] {0, 1, 2, 3, end + 1, end + 2, end + 3};
        state.restart(tension);
        state.toLoad(tension, Equilibrium.TIGHT);
        double bow =
                -offset * (1 - 1 / Math.cosh(length / 2 * Math.sqrt(tension / bendingStiffness(fibres, loss, offset))));
        assertThat(state.beam.u[6 * 20 + 1] / bow).isCloseTo(1, within(1e-4));
    }

    @Test
    void evenlyDamagedOuterRingOnlyStretchesMore() {
        Fibres fibres = linear();
        double[] loss =
                IntStream.range(0, 72).mapToDouble(i -> i >= 33 ? 0.2 : 0).toArray();
        double damage = 0.2 * 39 / 72;
        double recovery = 0.69;
        double length = 9.28;
        Zone zone = new Zone(fibres, recovery, -length / 2, length / 2, List.of(new Zone.Cut(0, loss)));
        Equilibrium state = new Solver(new IntactCurve(fibres), Formulation.REFINED, 1, false).model(zone);
        state.restart(1e5);
        state.toStrain(0.04);
        double load = 72
                * C
                * C
                * C
                * TT
                * 0.04
                * length
                / (length - 2 * recovery - 2 * recovery * Math.log(1 - damage) / damage);
        assertThat(state.loadN() / load).isCloseTo(1, within(1e-6));
        assertThat(Shape.of(state, 0.04).maxDeflectionM()).isLessThan(1e-10 * D);
    }

    @Test
    void stiffnessIsTheDerivativeOfTheForces() {
        for (Rope rope : List.of(Rope.builtIn("R1-35t"), Ropes.SPIRAL)) {
            Fibres fibres = withoutLineLoad(new Fibres(rope));
            Random random = new Random(1);
            double[] loss = random.doubles(fibres.count).toArray();
            Equilibrium state = evenMesh(fibres, 0.2, 0.3, 3, loss);
            Beam beam = state.beam;
            beam.held = new int[0];
            state.restart(0.2 * rope.breakingLoadN());
            for (int i = 0; i < beam.u.length; i++) {
                beam.u[i] += (i % 6 < 3 ? 1e-5 : 1e-3) * random.nextGaussian();
            }
            int size = beam.u.length;
            double[][] differences = new double[size][];
            for (int column = 0; column < size; column++) {
                differences[column] = difference(beam, column, column % 6 < 3 ? 1e-9 : 1e-7);
            }
            beam.assemble();
            // Only half of the matrix is stored, so matching both halves of the differences also shows its symmetry.
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    double scale = Math.sqrt(beam.stiffness.get(row, row) * beam.stiffness.get(column, column));
                    assertThat(beam.stiffness.get(row, column))
                            .isCloseTo(differences[column][row], within(1e-6 * scale));
                }
            }
        }
    }

    private static double[] difference(Beam beam, int freedom, double step) {
        double was = beam.u[freedom];
        beam.u[freedom] = was - step;
        beam.assemble();
        double[] slope = beam.unbalanced.clone();
        beam.u[freedom] = was + step;
        beam.assemble();
        beam.u[freedom] = was;
        Arrays.setAll(slope, i -> (slope[i] - beam.unbalanced[i]) / (2 * step));
        return slope;
    }
}
