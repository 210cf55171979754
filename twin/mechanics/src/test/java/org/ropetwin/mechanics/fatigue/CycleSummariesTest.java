package org.ropetwin.mechanics.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ropetwin.mechanics.rainflow.Cycles;
import org.ropetwin.mechanics.rainflow.Rainflow;

class CycleSummariesTest {
    @Test
    void equivalentLoadAtOneHertz() {
        EquivalentLoad load = new EquivalentLoad(4);
        load.accept(new double[] {0}, new double[] {20}, 1, 100);
        assertThat(load.range(1600)).isCloseTo(10, within(1e-12));
    }

    @Test
    void aRepeatingHistoryCountsAsInAstmE1049() {
        assertThat(ranges(new double[] {-2, 1, -3, 5, -1, 3, -4, 4, -2}, 1, true))
                .containsExactlyInAnyOrder(3.0, 4.0, 7.0, 9.0);
    }

    @Property(seed = "2", tries = 300)
    void theRepeatedResidueGivesWhatOneMoreRepeatAdds(@ForAll long seed) {
        Random random = new Random(seed);
        double[] history =
                random.ints(2 + random.nextInt(30), 0, 8).asDoubleStream().toArray();
        List<Double> expected = ranges(history, 3, false);
        expected.addAll(ranges(history, 1, true));
        assertThat(ranges(history, 4, false)).containsExactlyInAnyOrderElementsOf(expected);
    }

    private static List<Double> ranges(double[] history, int repeats, boolean closeResidue) {
        List<Double> ranges = new ArrayList<>();
        Cycles collect = (from, to, size, count) -> {
            for (int i = 0; i < size; i++) {
                ranges.add(Math.abs(to[i] - from[i]));
            }
        };
        Rainflow counter = new Rainflow(collect);
        for (int i = 0; i < repeats; i++) {
            counter.add(history);
        }
        if (closeResidue) {
            RepeatedResidue.fullCycles(counter.residue(), collect);
        }
        return ranges;
    }

    @Property(seed = "3", tries = 100)
    void everyCycleEndsInTheBinThatHoldsIt(@ForAll long seed) {
        Random random = new Random(seed);
        double[] from = new double[100];
        double[] to = new double[100];
        Arrays.setAll(from, i -> 50 + random.nextGaussian() * i);
        Arrays.setAll(to, i -> from[i] + random.nextGaussian() * Math.pow(1.1, i - 40));
        RangeMeanMatrix matrix = new RangeMeanMatrix(12);
        matrix.accept(from, to, 100, 0.5);
        RangeMeanMatrix.Table table = matrix.table();
        double[][] expected = new double[table.rangeEdges().length - 1][table.meanEdges().length - 1];
        for (int i = 0; i < 100; i++) {
            expected[bin(table.rangeEdges(), Math.abs(to[i] - from[i]))][
                    bin(table.meanEdges(), (from[i] + to[i]) / 2)] += 0.5;
        }
        assertThat(table.counts()).isDeepEqualTo(expected);
        assertThat(expected.length).isBetween(6, 12);
    }

    private static int bin(double[] edges, double value) {
        return (int) Arrays.stream(edges).filter(edge -> edge <= value).count() - 1;
    }
}
