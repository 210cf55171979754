package org.ropetwin.mechanics.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

class StrengthPropertiesTest {
    @Provide
    Arbitrary<Rope> ropes() {
        return Arbitraries.of(Ropes.SMALL);
    }

    /** Every strand has the same area, law and lay angle. */
    @Provide
    Arbitrary<Rope> equalStrands() {
        return Combinators.combine(
                        Arbitraries.integers().between(3, 24),
                        Arbitraries.integers().between(6, 18))
                .as((subropes, degrees) -> Rope.builder(Construction.PARALLEL_SUBROPE, 0.1, 3e6)
                        .wires(3 * subropes)
                        .layAngle(Math.toRadians(degrees))
                        .recoveryLength(1.5)
                        .build());
    }

    private static DamageSite anyDamage(Rope rope, double lengthM, Random random) {
        Map<String, Double> named = new HashMap<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            named.put(rope.elements().get(random.nextInt(rope.wires())).name(), Math.min(1, 2 * random.nextDouble()));
        }
        Double position = random.nextInt(5) == 0
                ? null
                : Math.min(lengthM, random.nextInt(3) * lengthM / 2 + random.nextDouble());
        return new DamageSite(
                position,
                random.nextInt(rope.wires() / 4),
                named,
                random.nextInt(3) == 0 ? 0.2 * random.nextDouble() : 0);
    }

    /** With the solver's own limit at the net area lifted, so that this is the finite elements' answer. */
    @Property(tries = 60, seed = "1")
    void aRopeOfEqualStrandsIsNeverStrongerThanItsNetArea(@ForAll("equalStrands") Rope rope, @ForAll long seed) {
        Random random = new Random(seed);
        Fibres fibres = new Fibres(rope);
        double chance = 0.5 * random.nextDouble();
        double[] loss = random.doubles(fibres.count)
                .map(draw -> draw < chance ? Math.min(1, 2 * random.nextDouble()) : 0)
                .toArray();
        Zone zone = new Zone(fibres, rope.recoveryLengthM(), -10, 10, List.of(new Zone.Cut(0, loss)));
        double ratio = new Solver(new IntactCurve(fibres), Formulation.REFINED, 1, false)
                        .toFailure(zone, 2)
                        .loadN()
                / rope.breakingLoadN();
        // The first Gauss point lies just off the cut, where the area is greater by up to the mesh's 0.1 %.
        assertThat(ratio).isLessThanOrEqualTo(zone.netArea() * 1.001);
    }

    @Property(tries = 50, seed = "2", shrinking = ShrinkingMode.OFF)
    void anyDamageGivesAnOrderedAnswer(
            @ForAll("ropes") Rope rope, @ForAll @IntRange(min = 2, max = 5000) int lengthM, @ForAll long seed) {
        Random random = new Random(seed);
        List<DamageSite> sites = Stream.generate(() -> anyDamage(rope, lengthM, random))
                .limit(1 + random.nextInt(3))
                .toList();
        Strength strength = ResidualStrength.solve(rope, lengthM, sites);
        assertThat(strength.ratio()).isBetween(0.0, strength.netAreaRatio() + 1e-12);
        assertThat(strength.bestRatio()).isBetween(strength.ratio(), 1.0);
        assertThat(strength.damagedCurve())
                .extracting(CurvePoint::strain)
                .isSorted()
                .allMatch(Double::isFinite);
    }

    @Property(tries = 15, seed = "3", shrinking = ShrinkingMode.OFF)
    void theWorstCaseNeverRisesWithTheCount(
            @ForAll("equalStrands") Rope rope, @ForAll @DoubleRange(max = 0.99) double share) {
        int count = (int) (share * rope.wires());
        assertThat(worst(rope, count + 1)).isLessThanOrEqualTo(worst(rope, count));
    }

    @Example
    void theWorstCaseNeverRisesAtAnyCountFromNoneToAll() {
        Rope buckling =
                Rope.builder(Construction.SPIRAL_STRAND, 0.035, 1.1e6).wires(19).build();
        for (Rope rope : List.of(Ropes.POLYESTER, Ropes.SPIRAL, Ropes.SIX_STRAND, Ropes.PARALLEL_STRAND, buckling)) {
            double before = 1;
            for (int count = 1; count <= rope.wires(); count++) {
                double now = worst(rope, count);
                assertThat(now)
                        .as("%s with %d broken", rope.construction(), count)
                        .isLessThanOrEqualTo(before);
                if (count <= Failure.SLIGHT * rope.wires()) {
                    assertThat(now).isGreaterThan(1 / (1 + Failure.MAX_SEVERITY * count / rope.wires()));
                }
                before = now;
            }
            assertThat(before).isZero();
        }
    }

    private static double worst(Rope rope, int count) {
        return CableBeam.of(rope, 300, List.of(DamageSite.ofBroken(count))).ratio();
    }

    @Property(tries = 12, seed = "4", shrinking = ShrinkingMode.OFF)
    void theFastPathAgreesWithThePlainOne(@ForAll("ropes") Rope rope, @ForAll long seed) {
        Random random = new Random(seed);
        List<DamageSite> cut =
                List.of(DamageSite.surfaceCut(rope, 0.4 * random.nextDouble()).at(50 * random.nextInt(2)));
        CableBeam fast = CableBeam.of(rope, 100, cut);
        CableBeam plain = CableBeam.plain(rope, 100, cut);
        assertThat(fast.ratio()).isCloseTo(plain.ratio(), withinPercentage(1e-3));
        CurvePoint point = fast.strength().damagedCurve().get(1 + random.nextInt(19));
        assertThat(plain.shapeAt(point.strain()).loadN()).isCloseTo(point.loadN(), withinPercentage(0.05));
        assertThat(fast.shapeAtFailure().strain())
                .isCloseTo(plain.shapeAtFailure().strain(), withinPercentage(1e-2));
    }
}
