package org.ropetwin.mechanics.rainflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RainflowTest {
    /** Counts by range and mean. */
    private static final class Tally implements Cycles {
        final Map<List<Double>, Double> counts = new HashMap<>();

        void add(double from, double to, double count) {
            counts.merge(List.of(Math.abs(to - from), (from + to) / 2 + 0.0), count, Double::sum);
        }

        @Override
        public void accept(double[] from, double[] to, int size, double count) {
            for (int i = 0; i < size; i++) {
                add(from[i], to[i], count);
            }
        }
    }

    /** The steps of ASTM E1049-85, 5.4.4.1, which use three points and a starting point, not four points. */
    private static Tally astm(double[] samples) {
        List<Double> reversals = new ArrayList<>();
        for (double sample : samples) {
            int size = reversals.size();
            if (size >= 2
                    && (reversals.get(size - 1) - reversals.get(size - 2)) * (sample - reversals.get(size - 1)) > 0) {
                reversals.set(size - 1, sample);
            } else if (size == 0 || sample != reversals.get(size - 1)) {
                reversals.add(sample);
            }
        }
        Tally tally = new Tally();
        List<Double> points = new ArrayList<>();
        for (double reversal : reversals) {
            points.add(reversal);
            for (int n = points.size(); n >= 3; n = points.size()) {
                if (Math.abs(points.get(n - 1) - points.get(n - 2)) < Math.abs(points.get(n - 2) - points.get(n - 3))) {
                    break;
                }
                tally.add(points.get(n - 3), points.get(n - 2), n == 3 ? 0.5 : 1);
                points.subList(n - 3, n == 3 ? 1 : n - 1).clear();
            }
        }
        for (int i = 1; i < points.size(); i++) {
            tally.add(points.get(i - 1), points.get(i), 0.5);
        }
        return tally;
    }

    private static Map<Double, Double> byRange(double[]... blocks) {
        Tally tally = new Tally();
        Rainflow counter = new Rainflow(tally);
        Arrays.stream(blocks).forEach(counter::add);
        Rainflow.halfCycles(counter.residue(), tally);
        Map<Double, Double> ranges = new HashMap<>();
        tally.counts.forEach((cycle, count) -> ranges.merge(cycle.get(0), count, Double::sum));
        return ranges;
    }

    private static double[] loads(double... values) {
        return values;
    }

    /** Few levels make ties and plateaus; long records cross the counter's batches. */
    private static double[] signal(Random random) {
        int levels = 2 + random.nextInt(random.nextBoolean() ? 5 : 1000);
        int size = random.nextInt(random.nextInt(10) == 0 ? 9000 : 200);
        return random.ints(size, -levels / 2, levels)
                .mapToDouble(level -> level == 0 && random.nextBoolean() ? -0.0 : level)
                .toArray();
    }

    @Test
    void countsTheExampleOfTheStandard() {
        assertThat(byRange(loads(-2, 1, -3, 5, -1, 3, -4, 4, -2)))
                .isEqualTo(Map.of(3.0, 0.5, 4.0, 1.5, 6.0, 0.5, 8.0, 1.0, 9.0, 0.5));
    }

    @Test
    void countsEndsPlateausAndTinyRecords() {
        assertThat(byRange(loads())).isEmpty();
        assertThat(byRange(loads(7, 7, 7, 7))).isEmpty();
        assertThat(byRange(loads(10, 40))).isEqualTo(Map.of(30.0, 0.5));
        assertThat(byRange(loads(10, 20, 35))).isEqualTo(Map.of(25.0, 0.5));
        assertThat(byRange(loads(50, 10, 50, 10, 50))).isEqualTo(Map.of(40.0, 2.0));
        assertThat(byRange(loads(10, 50, 50, 50, 20, 20, 60))).isEqualTo(Map.of(30.0, 1.0, 50.0, 0.5));
    }

    @Test
    void carriesTheResidueAcrossBlocks() {
        assertThat(byRange(loads(0, 100, 40), loads(60, -20))).isEqualTo(Map.of(20.0, 1.0, 100.0, 0.5, 120.0, 0.5));
        assertThat(byRange(loads(10, 50, 20, 60), loads(1000))).isEqualTo(Map.of(30.0, 1.0, 990.0, 0.5));
    }

    @Test
    void closesALongDecayAtOnce() {
        double[] decay = IntStream.rangeClosed(0, 10_000)
                .mapToDouble(i -> i == 10_000 ? 1e6 : (10_000 - i) * (i % 2 == 0 ? 1.0 : -1.0))
                .toArray();
        Tally tally = new Tally();
        Rainflow.halfCycles(count(decay, tally), tally);
        assertThat(tally.counts).isEqualTo(astm(decay).counts);
    }

    @Property(tries = 1000, seed = "1049")
    void equalsTheStandardHoweverItIsCutIntoBlocks(@ForAll long seed) {
        Random random = new Random(seed);
        double[] samples = signal(random);
        Tally tally = new Tally();
        Rainflow counter = new Rainflow(tally);
        for (int from = 0; from < samples.length; ) {
            int to = from + random.nextInt(samples.length - from + 1);
            counter.add(samples, from, to);
            from = to;
        }
        Rainflow.halfCycles(counter.residue(), tally);
        assertThat(tally.counts).isEqualTo(astm(samples).counts);
    }

    @Property(tries = 1000, seed = "1050")
    void stretchesJoinedInAnyOrderEqualOnePass(@ForAll long seed) {
        Random random = new Random(seed);
        double[] samples = signal(random);
        Tally tally = new Tally();
        Rainflow.halfCycles(joined(samples, random, tally), tally);
        assertThat(tally.counts).isEqualTo(astm(samples).counts);
    }

    private static double[] joined(double[] samples, Random random, Cycles closed) {
        if (samples.length < 2 || random.nextInt(4) == 0) {
            return count(samples, closed);
        }
        int cut = 1 + random.nextInt(samples.length - 1);
        double[] later = joined(Arrays.copyOfRange(samples, cut, samples.length), random, closed);
        double[] earlier = joined(Arrays.copyOf(samples, cut), random, closed);
        return count(
                DoubleStream.concat(Arrays.stream(earlier), Arrays.stream(later))
                        .toArray(),
                closed);
    }

    private static double[] count(double[] samples, Cycles closed) {
        Rainflow counter = new Rainflow(closed);
        counter.add(samples);
        return counter.residue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3, 3.5, 4, 5, 13.46})
    void sumsRangesToAnySlope(double slope) {
        RangeMoment moment = new RangeMoment(slope);
        Rainflow.halfCycles(count(loads(10, 50, 20, 60), moment), moment);
        assertThat(moment.sum()).isCloseTo(Math.pow(30, slope) + Math.pow(50, slope) / 2, withinPercentage(1e-12));
        assertThat(List.of(moment.cycles(), moment.maxRange())).containsExactly(1.5, 50.0);
    }
}
