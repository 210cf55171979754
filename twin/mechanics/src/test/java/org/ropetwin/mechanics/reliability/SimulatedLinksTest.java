package org.ropetwin.mechanics.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/**
 * A Monte Carlo that shares no formula with the library: it draws Miner's limit, the error of the loads and each link's life, inspects
 * the links by lot, and counts. Each figure must lie within four standard errors.
 */
class SimulatedLinksTest {
    private static final int TRIALS = 200_000;
    private static final Capacity CAPACITY = new Capacity(0.2, 2, 3, 0.1, 0.3, 0.3);

    private final SplittableRandom random = new SplittableRandom(15);

    /** The Miner sum that a link of median life bears in one structure. */
    private double structure() {
        double spread = Math.sqrt(Math.log(1 + 0.3 * 0.3));
        double minerLimit = Math.exp(spread * random.nextGaussian() - spread * spread / 2);
        double loadError = Math.exp(Math.sqrt(Math.log(1 + 0.1 * 0.1)) * random.nextGaussian());
        return minerLimit / Math.pow(loadError, 3) * Math.pow(10, 0.2 * (2 + Math.sqrt(0.3) * random.nextGaussian()));
    }

    private double link(double structure) {
        return structure * Math.pow(10, 0.2 * Math.sqrt(0.7) * random.nextGaussian());
    }

    private double weakest(double structure, int links) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < links; i++) {
            least = Math.min(least, link(structure));
        }
        return least;
    }

    private static final class Count {
        private int trials;
        private int hits;

        void add(boolean hit) {
            trials++;
            hits += hit ? 1 : 0;
        }

        void assertAgrees(double probability) {
            assertThat(hits).isGreaterThan(400);
            assertThat((double) hits / trials)
                    .isCloseTo(probability, within(4 * Math.sqrt(probability * (1 - probability) / trials)));
        }
    }

    @Test
    void linksWithTwoInspectionsOfSomeOfThem() {
        Count annual = new Count();
        for (int trial = 0; trial < TRIALS; trial++) {
            double structure = structure();
            boolean clean = true;
            boolean fails = false;
            for (int i = 0; i < 12; i++) {
                double life = link(structure);
                boolean foundFirst = i < 10 && 0.72 / life >= 0.8 && random.nextDouble() < 0.8;
                boolean foundSecond = i < 6 && 0.8 / life >= 0.95 && random.nextDouble() < 0.5;
                clean &= life > 0.8 && !foundFirst && !foundSecond;
                fails |= life <= 0.92;
            }
            if (clean) {
                annual.add(fails);
            }
        }
        List<CleanInspection> first = List.of(new CleanInspection(0.72, Detection.CRACK_TEST_NORMAL));
        annual.assertAgrees(FailureProbability.of(
                        new ElementGroup(CAPACITY, 6, 0.8, 0.12, first).inspected(Detection.CLOSE_VISUAL),
                        new ElementGroup(CAPACITY, 4, 0.8, 0.12, first),
                        new ElementGroup(CAPACITY, 2, 0.8, 0.12))
                .annual());
    }

    @Test
    void twoLinesOfOneStructure() {
        Count ever = new Count();
        Count both = new Count();
        Count any = new Count();
        Count sister = new Count();
        Count afterFailure = new Count();
        for (int trial = 0; trial < TRIALS; trial++) {
            double structure = structure();
            double one = weakest(structure, 8);
            double other = weakest(structure, 5);
            ever.add(one <= 1 || other <= 0.7);
            both.add(one <= 1 && other <= 0.7);
            if (one > 1 && other > 0.7) {
                any.add(one <= 1.1 || other <= 0.9);
                sister.add(other <= 0.9);
            }
            if (Math.abs(one - 1) < 0.04 && other > 0.7) {
                afterFailure.add(other <= 0.9);
            }
        }
        ElementGroup one = new ElementGroup(CAPACITY, 8, 1, 0.1);
        ElementGroup other = new ElementGroup(CAPACITY, 5, 0.7, 0.2);
        FailureProbability second = FailureProbability.of(other).givenSurvivalOf(List.of(one));
        ever.assertAgrees(FailureProbability.of(one, other).cumulative());
        both.assertAgrees(FailureProbability.of(one).cumulativeOfBoth(FailureProbability.of(other)));
        any.assertAgrees(FailureProbability.of(one, other).annual());
        sister.assertAgrees(second.annual());
        afterFailure.assertAgrees(
                FailureProbability.of(other).givenFailureIn(one).annual());
    }
}
