package org.ropetwin.mechanics.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.mechanics.rope.Rope;

/** Expected values are printed by reference_values.py, which solves the same equations and shares no code with ours. */
class ReferenceValuesTest {
    private static final double ADDM_RATIO = 0.886;

    @ParameterizedTest
    @CsvSource({
        "R1-35t, 1000, 0.075, 0.0825, 1.061, 1.108",
        "R2-35t, 1000, 0.06, 0.0659, 1.068, 1.099",
        "R3-35t, 1000, 0.075, 0.0843, 1.073, 1.110",
        "R1-700t, 40, 0.075, 0.0780, 1.060, 1.051",
        "R2-700t, 40, 0.069, 0.0731, 1.082, 1.058"
    })
    void strains(String rope, int diameters, double strain, double highest, double f1, double f2Slm) {
        CableBeam beam = Ropes.cut(rope, 0.1, diameters);
        Shape shape = beam.shapeAt(strain);
        assertThat(shape.maxStrain()).isCloseTo(highest, withinPercentage(0.3));
        assertThat(shape.maxStrain() / shape.minStrain()).isCloseTo(f1, within(0.005));
        assertThat(beam.localisedStrainAt(strain) / strain).isCloseTo(f2Slm, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({"R1-35t, 0.872, 0.164", "R2-35t, 0.866, 0.168", "R3-35t, 0.868, 0.160"})
    void strengths(String rope, double ratio, double asymmetry) {
        Strength strength = Ropes.cut(rope, 0.1, 290).strength();
        assertThat(strength.ratio()).isCloseTo(ratio, withinPercentage(0.3));
        assertThat(strength.asymmetry()).isCloseTo(asymmetry, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "R1-35t, 0.1, 290, 0.0781, 0.026, 3.9, 0.078, 4.0, 364",
        "R2-700t, 0.2, 40, 0.0640, 0.021, 5.7, 0.062, 6.1, 1792"
    })
    void shapes(
            String rope,
            double damage,
            int diameters,
            double failure,
            double low,
            double lowPercent,
            double high,
            double highPercent,
            double loadNPerMm) {
        CableBeam beam = Ropes.cut(rope, damage, diameters);
        double diameter = Rope.builtIn(rope).diameterM();
        assertThat(beam.strength().failureStrain()).isCloseTo(failure, withinPercentage(0.3));
        assertThat(100 * beam.shapeAt(low).maxDeflectionM() / diameter).isCloseTo(lowPercent, within(0.05));
        assertThat(100 * beam.shapeAt(high).maxDeflectionM() / diameter).isCloseTo(highPercent, within(0.05));
        assertThat(beam.shapeAt(high).maxLineLoadNPerM() / 1e3).isCloseTo(loadNPerMm, withinPercentage(1));
    }

    @Test
    void simplerModelsBoundTheCurveButNotTheStrength() {
        CableBeam beam = Ropes.cut("R1-35t", 0.1, 290);
        SimpleModel slm = beam.localisationOnly();
        SimpleModel addm = beam.asymmetryOnly();
        assertThat(slm.ratio()).isCloseTo(0.9, within(1e-9));
        assertThat(addm.ratio()).isCloseTo(ADDM_RATIO, withinPercentage(0.3));
        List<CurvePoint> curve = beam.strength().damagedCurve();
        for (CurvePoint point : curve.subList(1, curve.size())) {
            assertThat(point.strain()).isBetween(strainAt(slm, point.loadN()) * 0.998, strainAt(addm, point.loadN()));
        }
    }

    private static double strainAt(SimpleModel model, double loadN) {
        int above = 1;
        while (model.curve().get(above).loadN() < loadN) {
            above++;
        }
        CurvePoint a = model.curve().get(above - 1);
        CurvePoint b = model.curve().get(above);
        return a.strain() + (b.strain() - a.strain()) * (loadN - a.loadN()) / (b.loadN() - a.loadN());
    }

    @Test
    void theFirstBreakIsTheStrength() {
        CableBeam beam = Ropes.cut("R1-35t", 0.1, 290);
        Progression progression = beam.progressiveFailure(8);
        assertThat(progression.breaks())
                .hasSize(8)
                .extracting(Progression.Break::element)
                .doesNotHaveDuplicates();
        assertThat(progression.arrested()).isFalse();
        assertThat(progression.peakN()).isCloseTo(0.872 * 343.2e3, withinPercentage(0.3));
    }

    @Test
    void refiningTheMeshConverges() {
        for (Rope rope : List.of(Rope.builtIn("R1-35t"), Ropes.LOCKED_COIL, Ropes.SIX_STRAND)) {
            List<DamageSite> cut = List.of(DamageSite.surfaceCut(rope, 0.15).at(5));
            double[] ratios = new double[4];
            double[] densities = {0.25, 1, 4, 8};
            for (int i = 0; i < 4; i++) {
                ratios[i] = CableBeam.of(rope, 10, cut, Formulation.REFINED, densities[i])
                        .ratio();
            }
            assertThat(ratios[1]).isCloseTo(ratios[3], withinPercentage(0.3));
            assertThat(Math.abs(ratios[1] - ratios[3])).isLessThan(Math.abs(ratios[0] - ratios[3]));
            assertThat(Math.abs(ratios[2] - ratios[3])).isLessThan(Math.abs(ratios[1] - ratios[3]));
        }
    }

    @Test
    void thePapersMeshAliasesTheLineLoadAndOverstatesTheStrength() {
        CableBeam ten = Ropes.cut("R1-35t", 0.1, 290, Formulation.PAPER, 1);
        CableBeam eight = Ropes.cut("R1-35t", 0.1, 290, Formulation.PAPER, 0.8);
        assertThat(eight.shapeAt(0.078).maxDeflectionM())
                .isGreaterThan(10 * ten.shapeAt(0.078).maxDeflectionM());
        assertThat(ten.ratio()).isBetween(0.88, 0.9);
    }
}
