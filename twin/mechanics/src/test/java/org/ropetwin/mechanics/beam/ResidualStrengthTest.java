package org.ropetwin.mechanics.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.mechanics.beam.DamageSite.ofBroken;
import static org.ropetwin.mechanics.beam.Ropes.LOCKED_COIL;
import static org.ropetwin.mechanics.beam.Ropes.PARALLEL_WIRE;
import static org.ropetwin.mechanics.beam.Ropes.POLYESTER;
import static org.ropetwin.mechanics.beam.Ropes.SPIRAL;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Layer;
import org.ropetwin.mechanics.rope.Rope;

class ResidualStrengthTest {
    private static Strength solve(Rope rope, DamageSite... sites) {
        return ResidualStrength.solve(rope, 140, List.of(sites));
    }

    @Test
    void aClusterOfBrokenWiresBendsALockedCoil() {
        Strength strength = solve(LOCKED_COIL, ofBroken(26));
        DoubleSummaryStatistics strains = strength.section().stream()
                .filter(element -> element.loss() < 1)
                .mapToDouble(ElementState::strain)
                .summaryStatistics();
        assertThat(strains.getCount()).isEqualTo(147);
        assertThat(strains.getMax()).isCloseTo(0.02, within(1e-7)).isGreaterThan(2 * strains.getMin());
        assertThat(strength.ratio()).isLessThan(0.95 * 147 / 173);
        assertThat(strength.bestRatio()).isCloseTo(147 / 173.0, within(1e-9));
        assertThat(strength.positionM()).isNull();
        assertThat(strength.damagedCurve())
                .hasSize(21)
                .extracting(CurvePoint::strain)
                .isSorted();
        assertThat(strength.notes()).anyMatch(note -> note.contains("outside"));
    }

    /** The model alone gains strength from the next break: it ends the outer layer, or passes one half. */
    @ParameterizedTest
    @ValueSource(ints = {42, 90})
    void oneMoreBreakIsNoRelief(int count) {
        double before = CableBeam.of(LOCKED_COIL, 140, List.of(ofBroken(count))).ratio();
        double after =
                CableBeam.of(LOCKED_COIL, 140, List.of(ofBroken(count + 1))).ratio();
        assertThat(after).isLessThanOrEqualTo(before);
    }

    @Test
    void anUnnamedBreakMayBeTheThickCore() {
        Rope rope = Rope.builder(Construction.LAYERS, 0.014, 1.5e5)
                .layers(List.of(
                        new Layer(1, 1, 0, 0.01, 78e-6, 0, "round"),
                        new Layer(18, 1, 0.006, 0.002, 3e-6, 0.2, "round")))
                .build();
        assertThat(solve(rope, ofBroken(1)).ratio()).isLessThanOrEqualTo(54 / 132.0 + 1e-9);
    }

    @Test
    void strandsThatPressTheSameWayAreWorseThanASurfaceCut() {
        DamageSite inPhase = new DamageSite(0.0, 0, Map.of("L2-1-2", 1.0, "L2-7-1", 1.0, "L2-6-1", 1.0), 0);
        assertThat(solve(POLYESTER, ofBroken(3)).ratio())
                .isLessThanOrEqualTo(1.001 * solve(POLYESTER, inPhase).ratio())
                .isLessThan(0.99
                        * solve(POLYESTER, DamageSite.surfaceCut(POLYESTER, 0.1))
                                .ratio());
    }

    @Test
    void farSitesActApartAndNearOnesAdd() {
        double reach = POLYESTER.recoveryLengthM();
        Strength one = solve(POLYESTER, ofBroken(3).at(70));
        Strength apart =
                solve(POLYESTER, ofBroken(2).at(70 - 1.01 * reach), ofBroken(3).at(70));
        Strength near =
                solve(POLYESTER, ofBroken(2).at(70 - 0.5 * reach), ofBroken(3).at(70));
        Strength together = solve(POLYESTER, ofBroken(2).at(70), ofBroken(3).at(70));
        assertThat(apart.ratio()).isEqualTo(one.ratio());
        assertThat(apart.positionM()).isEqualTo(70);
        assertThat(apart.failureStrain()).isGreaterThan(one.failureStrain());
        assertThat(near.netAreaRatio()).isCloseTo(1 - 4 / 30.0, within(1e-9));
        assertThat(near.ratio()).isStrictlyBetween(together.ratio(), one.ratio());
        assertThat(together.ratio())
                .isEqualTo(solve(POLYESTER, ofBroken(5).at(70)).ratio());
    }

    @Test
    void damageWithoutAPositionJoinsTheWorstSite() {
        Strength strength = solve(SPIRAL, ofBroken(1).at(20), ofBroken(3).at(90), ofBroken(2));
        assertThat(strength.positionM()).isEqualTo(90);
        assertThat(strength.ratio()).isEqualTo(solve(SPIRAL, ofBroken(5).at(90)).ratio());
        for (double position : new double[] {0, 0.1, 0.4, 3, 70, 140}) {
            assertThat(solve(SPIRAL, ofBroken(3)).ratio())
                    .isLessThanOrEqualTo(
                            1.003 * solve(SPIRAL, ofBroken(3).at(position)).ratio());
        }
    }

    @Test
    void parallelWiresNeverRecoverAndKeepTheirNetArea() {
        assertThat(solve(PARALLEL_WIRE, ofBroken(3).at(1), ofBroken(4).at(139)).ratio())
                .isCloseTo(30 / 37.0, within(1e-6));
        assertThat(solve(PARALLEL_WIRE, ofBroken(36)).ratio()).isCloseTo(1 / 37.0, within(1e-6));
    }

    @Test
    void namedElementsAreTakenAsTheyAre() {
        Strength opposite = solve(SPIRAL, new DamageSite(70.0, 0, Map.of("L4-1", 1.0, "L4-10", 1.0), 0));
        Strength adjacent = solve(SPIRAL, new DamageSite(70.0, 0, Map.of("L4-1", 1.0, "L4-2", 1.0), 0));
        Strength thinned = solve(SPIRAL, new DamageSite(70.0, 0, Map.of("L4-1", 1.0, "L4-2", 0.4), 0));
        assertThat(opposite.asymmetry()).isCloseTo(0, within(1e-9));
        assertThat(adjacent.ratio())
                .isLessThan(opposite.ratio())
                .isLessThan(thinned.ratio())
                .isEqualTo(adjacent.bestRatio());
        assertThat(thinned.section())
                .filteredOn(element -> element.loss() > 0)
                .extracting(ElementState::name)
                .containsExactly("L4-1", "L4-2");
    }

    @Test
    void hundredsOfSitesOnKilometresOfRope() {
        List<DamageSite> sites = IntStream.range(0, 400)
                .mapToObj(i -> ofBroken(i == 250 ? 4 : 1 + i % 3).at(10.0 * i + 5))
                .toList();
        Strength strength = ResidualStrength.solve(SPIRAL, 4000, sites);
        assertThat(strength.positionM()).isEqualTo(2505);
        assertThat(strength.ratio()).isCloseTo(solve(SPIRAL, ofBroken(4).at(70)).ratio(), withinPercentage(0.3));
    }

    @Test
    void aPartedRopeCarriesNothing() {
        assertThat(solve(SPIRAL, ofBroken(37)).residualN()).isZero();
        assertThat(solve(SPIRAL, ofBroken(30).at(5), ofBroken(30)).ratio()).isZero();
        assertThat(solve(SPIRAL, DamageSite.ofAreaLoss(1)).section()).allMatch(element -> element.loss() == 1);
    }

    @Test
    void chainSaysThatItIsNotModelled() {
        Strength strength =
                solve(Rope.builder(Construction.STUDLESS_CHAIN, 0.118, 13185e3).build(), DamageSite.ofAreaLoss(0.1));
        assertThat(strength.residualN()).isEqualTo(13185e3);
        assertThat(strength.notes()).singleElement().asString().contains("not modelled");
    }

    @Test
    void refusesImpossibleDamageByName() {
        assertThatThrownBy(() -> solve(SPIRAL, ofBroken(38)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("only 37 wires");
        assertThatThrownBy(() -> DamageSite.ofAreaLoss(-0.1)).hasMessageContaining("area loss");
        assertThatThrownBy(() -> DamageSite.ofAreaLoss(Double.NaN)).hasMessageContaining("area loss");
        assertThatThrownBy(() -> solve(SPIRAL, ofBroken(1).at(141))).hasMessageContaining("position");
        assertThatThrownBy(() -> ResidualStrength.solve(SPIRAL, -1, List.of(ofBroken(1))))
                .hasMessageContaining("length");
    }

    @Test
    void aSolveWithoutEquilibriumIsAnError() {
        Fibres fibres = new Fibres(SPIRAL);
        Zone zone = new Zone(fibres, 1, -70, 70, List.of(new Zone.Cut(0, new double[37])));
        Equilibrium state = new Solver(new IntactCurve(fibres), Formulation.REFINED, 1, false).model(zone);
        state.restart(1e5);
        assertThatThrownBy(() -> state.toLoad(-1e5, Equilibrium.TIGHT)).isInstanceOf(NotConvergedException.class);
    }
}
