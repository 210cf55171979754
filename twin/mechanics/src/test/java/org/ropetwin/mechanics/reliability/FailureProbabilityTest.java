package org.ropetwin.mechanics.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.mechanics.BadInputException;

/** The reference values were worked out apart from this code, by the trapezoid rule. They hold to 0.5 % and 0.05 years. */
class FailureProbabilityTest {
    static final Capacity CHAIN = new Capacity(0.2, 2, 3, 0.1, 0.3, 0);
    private static final ElementGroup LINE = new ElementGroup(CHAIN, 500, 0.2, 0.01);

    private static FailureProbability of(Capacity capacity, int links, double damage, double perYear) {
        return FailureProbability.of(new ElementGroup(capacity, links, damage, perYear));
    }

    private static void assertYears(FailureProbability line, double... years) {
        for (int i = 0; i < years.length; i++) {
            assertThat(line.yearsTo(Math.pow(10, -3 - i)).orElseThrow()).isCloseTo(years[i], within(0.05));
        }
    }

    private static double above(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    private static double z(Capacity capacity, double damage) {
        return (Math.log(damage) - capacity.logMedian())
                / Math.hypot(capacity.sharedDeviation(), capacity.ownDeviation());
    }

    /** For one element, or for any number that are all alike. */
    private static double closedForm(Capacity capacity, double damage, double perYear) {
        double now = z(capacity, damage);
        double next = z(capacity, damage + perYear);
        return now < 0 ? (above(-next) - above(-now)) / above(now) : 1 - above(next) / above(now);
    }

    @Test
    void theCapacityOfChain() {
        assertThat(CHAIN.logMedian()).isCloseTo(0.87795, within(1e-5));
        assertThat(CHAIN.sharedDeviation()).isCloseTo(0.41920, within(1e-5));
        assertThat(CHAIN.ownDeviation()).isCloseTo(0.46052, within(1e-5));
        assertThat(CHAIN.widened(0.5).sharedDeviation()).isCloseTo(Math.hypot(0.41920, 0.5), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "0.2, 1, 0, 0.1, 3.2450e-5, 1.2584e-5, 42.01, 11.10, 0",
        "0.2, 100, 0, 0.1, 2.5263e-3, 8.8973e-4, 0.53, 0, 0",
        "0.2, 500, 0, 0.1, 8.8787e-3, 2.8348e-3, 0, 0, 0",
        "0.2, 500, 0.5, 0.1, 3.0471e-3, 9.3428e-4, 0.36, 0, 0",
        "0.2, 500, 0, 0.05, 2.3616e-3, 1.0406e-3, 0, 0, 0",
        "0.2, 500, 0, 0.2, 5.6082e-2, 8.9643e-3, 0, 0, 0",
        "0.05, 500, 0, 0.1, 1.2185e-7, 6.2229e-7, 10.75, 5.34, 2.29"
    })
    void chain(
            double damage,
            int links,
            double correlation,
            double loadCov,
            double cumulative,
            double annual,
            double first,
            double second,
            double third) {
        FailureProbability line = of(new Capacity(0.2, 2, 3, loadCov, 0.3, correlation), links, damage, 0.01);
        assertThat(line.cumulative()).isCloseTo(cumulative, withinPercentage(0.5));
        assertThat(line.annual()).isCloseTo(annual, withinPercentage(0.5));
        assertYears(line, first, second, third);
    }

    @Test
    void lockedCoil() {
        FailureProbability rope = of(Capacity.LOCKED_COIL, 1, 0.1, 0.01);
        assertThat(rope.cumulative()).isCloseTo(7.5357e-7, withinPercentage(0.5));
        assertThat(rope.annual()).isCloseTo(9.7884e-7, withinPercentage(0.5));
        assertYears(rope, 28.05, 11.68, 4.27);
    }

    @Test
    void inspectionsThatFoundNothing() {
        FailureProbability all = FailureProbability.of(LINE.inspected(Detection.CRACK_TEST_NORMAL));
        assertThat(all.annual()).isCloseTo(3.4066e-4, withinPercentage(0.5));
        assertYears(all, 3.83, 0, 0);
        FailureProbability some = FailureProbability.of(
                new ElementGroup(CHAIN, 50, 0.2, 0.01).inspected(Detection.CRACK_TEST_NORMAL),
                new ElementGroup(CHAIN, 450, 0.2, 0.01));
        assertThat(some.annual()).isCloseTo(2.4259e-3, withinPercentage(0.5));
        assertYears(some, 0, 0, 0);
    }

    @Test
    void aPerfectInspectionBuysAQuarterMoreDamage() {
        FailureProbability line = FailureProbability.of(LINE.inspected(new Detection(0.8, 1)));
        assertThat(line.annual()).isZero();
        assertThat(line.yearsTo(1e-9).orElseThrow()).isCloseTo(4, within(0.05));
        assertThat(line.after(6).annual())
                .isCloseTo(FailureProbability.of(LINE).after(6).annual(), withinPercentage(1e-4));
    }

    @Test
    void nineLinesShareTheirError() {
        FailureProbability one = FailureProbability.of(LINE);
        FailureProbability any = FailureProbability.of(Collections.nCopies(9, LINE));
        assertThat(any.cumulative()).isCloseTo(3.558e-2, withinPercentage(0.5));
        assertThat(any.annual()).isCloseTo(9.626e-3, withinPercentage(0.5));
        assertThat(one.cumulativeOfBoth(one)).isCloseTo(3.430e-3, withinPercentage(0.5));
        FailureProbability sister = one.givenSurvivalOf(Collections.nCopies(8, LINE));
        assertThat(sister.annual()).isCloseTo(1.18e-3, withinPercentage(0.5));
        assertThat(one.givenSurvivalOf(Collections.nCopies(7, LINE))
                        .givenFailureIn(LINE)
                        .annual())
                .isCloseTo(2.79e-2, withinPercentage(0.5));
    }

    @Test
    void theNormalTailIsTheLibrarys() {
        for (double z = -8; z < 37; z += 0.0137) {
            assertThat(NormalTail.above(z) / above(z)).isCloseTo(1, within(1e-8));
        }
    }

    @Test
    void oneElementFollowsItsClosedFormFromTinyToHugeDamage() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            double correlation = i % 5 == 0 ? 1 : i % 5 == 1 ? 0.999 : random.nextDouble();
            Capacity capacity =
                    new Capacity(0.15 + 0.2 * random.nextDouble(), 2, 3, 0.2 * random.nextDouble(), 0.3, correlation);
            double damage = Math.pow(10, -4 + 8 * random.nextDouble());
            double perYear = damage * Math.pow(10, -3 + 4 * random.nextDouble());
            FailureProbability rope = of(capacity, correlation == 1 ? 1000 : 1, damage, perYear);
            assertThat(rope.annual())
                    .as("%s at %s + %s", capacity, damage, perYear)
                    .isCloseTo(closedForm(capacity, damage, perYear), withinPercentage(0.1));
            assertThat(rope.cumulative())
                    .as("%s at %s", capacity, damage)
                    .isCloseTo(above(-z(capacity, damage)), withinPercentage(0.1));
        }
    }

    @Test
    void aMillionLinksThatShareNothingAreIndependent() {
        Capacity alone = new Capacity(0.2, 2, 3, 0, 0, 0);
        assertThat(of(alone, 1_000_000, 0.25, 0.01).annual())
                .isCloseTo(-Math.expm1(1e6 * Math.log1p(-closedForm(alone, 0.25, 0.01))), withinPercentage(0.01));
    }

    @Test
    void noDamageAndNoRate() {
        assertThat(of(CHAIN, 500, 0, 0).cumulative()).isZero();
        assertThat(of(CHAIN, 500, 0, 0).annual()).isZero();
        assertThat(of(CHAIN, 500, 0, 0.2).annual()).isCloseTo(8.8787e-3, withinPercentage(0.5));
        assertThat(of(CHAIN, 500, 0, 0.01).yearsTo(1e-3).orElseThrow()).isCloseTo(15.75, within(0.05));
        assertThat(of(CHAIN, 500, 0.2, 0).annual()).isZero();
        assertThat(of(CHAIN, 500, 0.2, 0).yearsTo(1e-9)).isEmpty();
    }

    @Test
    void extremesGiveProbabilities() {
        double[] sizes = {0, Double.MIN_VALUE, 1e-300, 1e-9, 1, 1e9, Double.MAX_VALUE};
        for (double damage : sizes) {
            for (double perYear : sizes) {
                for (double correlation : new double[] {0, 1}) {
                    FailureProbability line =
                            of(new Capacity(0.2, 2, 3, 0.1, 0.3, correlation), 1_000_000, damage, perYear);
                    assertThat(line.annual()).isBetween(0.0, 1.0);
                    assertThat(line.cumulative()).isBetween(0.0, 1.0);
                    assertThat(line.yearsTo(1e-3).orElse(0)).isFinite().isNotNegative();
                }
            }
        }
    }

    @Test
    void theDateIsTheFirstCrossingOfACurveThatPeaks() {
        double peak = 0;
        for (double damage = 0.1; damage < 20; damage += 0.01) {
            peak = Math.max(peak, closedForm(Capacity.LOCKED_COIL, damage, 0.01));
        }
        FailureProbability rope = of(Capacity.LOCKED_COIL, 1, 0.1, 0.01);
        double years = rope.yearsTo(0.99 * peak).orElseThrow();
        assertThat(rope.after(years).annual()).isCloseTo(0.99 * peak, withinPercentage(0.01));
        assertThat(rope.after(years - 1).annual()).isLessThan(0.99 * peak);
        assertThat(rope.yearsTo(1.01 * peak)).isEmpty();
    }

    @Test
    void impossibleInputIsRefusedByName() {
        assertRefused(() -> of(CHAIN, 1, Double.NaN, 0), "the damage must");
        assertRefused(() -> of(CHAIN, 1, -0.1, 0), "the damage must");
        assertRefused(() -> of(CHAIN, 1, 0, Double.POSITIVE_INFINITY), "damage per year");
        assertRefused(() -> of(CHAIN, 0, 0, 0), "links");
        assertRefused(() -> FailureProbability.of(), "group");
        assertRefused(() -> FailureProbability.of(LINE).yearsTo(Double.NaN), "target");
        assertRefused(() -> FailureProbability.of(LINE).yearsTo(1), "target");
        assertRefused(() -> new Capacity(Double.NaN, 2, 3, 0.1, 0.3, 0), "scatter");
        assertRefused(() -> new Capacity(0.2, 2, 3, 0.1, 0.3, 1.1), "correlation");
        assertRefused(() -> new Capacity(0, 2, 3, 0, 0, 0), "nothing to chance");
        assertRefused(() -> new Detection(0.8, 80), "probability of detection");
        assertRefused(
                () -> new ElementGroup(CHAIN, 1, 0.1, 0, List.of(new CleanInspection(0.2, Detection.CLOSE_VISUAL))),
                "above the damage now");
    }

    private static void assertRefused(Runnable call, String words) {
        assertThatThrownBy(call::run).isInstanceOf(BadInputException.class).hasMessageContaining(words);
    }
}
