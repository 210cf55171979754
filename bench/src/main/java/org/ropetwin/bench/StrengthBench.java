package org.ropetwin.bench;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.ropetwin.mechanics.beam.CableBeam;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.ResidualStrength;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

/** The cable-beam model, warm. */
@State(Scope.Benchmark)
public class StrengthBench {
    private final Rope polyester = Rope.builtIn("R1-35t");
    private final double lengthM = 1000 * polyester.diameterM();
    private final List<DamageSite> cut =
            List.of(DamageSite.surfaceCut(polyester, 0.10).at(lengthM / 2));
    private final Rope cable =
            Rope.builder(Construction.SPIRAL_STRAND, 0.12, 14e6).wires(421).build();

    @State(Scope.Benchmark)
    public static class Sites {
        @Param({"10", "100"})
        public int sites;
    }

    @Benchmark
    public double strength() {
        return CableBeam.of(polyester, lengthM, cut).ratio();
    }

    @Benchmark
    public double strengthByThePlainPath() {
        return CableBeam.plain(polyester, lengthM, cut).ratio();
    }

    @Benchmark
    public Strength wholeCurve() {
        return ResidualStrength.solve(polyester, lengthM, cut);
    }

    @Benchmark
    public Strength cableOf421Wires() {
        return ResidualStrength.solve(cable, 120, List.of(DamageSite.ofBroken(42)));
    }

    @Benchmark
    public Strength manySites(Sites many) {
        Random random = new Random(1);
        return ResidualStrength.solve(
                cable,
                120,
                IntStream.range(0, many.sites)
                        .mapToObj(
                                i -> DamageSite.ofBroken(1 + random.nextInt(3)).at(120 * random.nextDouble()))
                        .toList());
    }
}
