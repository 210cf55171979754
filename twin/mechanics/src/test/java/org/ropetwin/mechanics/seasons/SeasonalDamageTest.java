package org.ropetwin.mechanics.seasons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.RemainingLife;
import org.ropetwin.mechanics.seasons.SeasonalDamage.Week;

class SeasonalDamageTest {
    private static final double DAY = 86_400;
    private static final double YEAR = 365.25 * DAY;

    /** The figures that go with these come from a separate implementation of the model. */
    private static final double[] REFERENCE = {1e-4, 3e-4, 2e-4, 6e-4, 2e-4, 1e-4, 4e-4, 5e-4};

    private static List<Week> weeks(int count, IntToDoubleFunction perDay) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Week((3.5 + 7 * i) * DAY, perDay.applyAsDouble(i) / DAY, 1))
                .toList();
    }

    private static void assertDays(RemainingLife.Range life, double low, double median, double high) {
        assertThat(life.lowSeconds() / DAY).isCloseTo(low, withinPercentage(2));
        assertThat(life.medianSeconds() / DAY).isCloseTo(median, withinPercentage(2));
        assertThat(life.highSeconds() / DAY).isCloseTo(high, withinPercentage(2));
    }

    @Test
    void eightWeeksWithUnknownSeasons() {
        SeasonalDamage damage = SeasonalDamage.fit(weeks(8, i -> REFERENCE[i]), Seasons.UNKNOWN);
        assertThat(Math.log(damage.levelPerSecond() * DAY)).isCloseTo(-8.1332, within(1e-3));
        assertThat(damage.seasons().cosine()).isCloseTo(-0.1236, within(1e-3));
        assertThat(damage.seasons().sine()).isCloseTo(0.2509, within(1e-3));
        assertThat(damage.dispersion()).isCloseTo(0.4094, within(1e-3));
        assertDays(damage.remainingLife(56 * DAY, 0.5), 387, 1320, 4695);
    }

    @Test
    void theSameWeeksKnownToBeWinter() {
        SeasonalDamage damage = SeasonalDamage.fit(weeks(8, i -> REFERENCE[i]), Seasons.peaking(0, Math.exp(2)));
        assertDays(damage.remainingLife(56 * DAY, 0.5), 1697, 2873, 5031);
    }

    @Test
    void aSteadyRecordIsFittedAtItsOwnRateHoweverSmall() {
        for (double rate : new double[] {1e-4, 1e-200}) {
            SeasonalDamage damage = SeasonalDamage.fit(weeks(5, i -> rate), Seasons.UNKNOWN);
            assertThat(damage.fitted(-400 * DAY, -100 * DAY) / rate).isCloseTo(300, within(1e-9));
            assertThat(damage.predict(0, YEAR).spread()).isBetween(2.0, 10.0);
        }
    }

    /** The mean of exp(cos) is the Bessel function I0(1). */
    @Test
    void aLongRecordGivesBackItsSeasons() {
        SeasonalDamage damage = SeasonalDamage.fit(
                weeks(1044, i -> 1e-4 * Math.exp(Math.cos(2 * Math.PI * (3.5 + 7 * i - 200) / 365.25))),
                Seasons.UNKNOWN);
        assertThat(damage.seasons().peakSeconds() / DAY).isCloseTo(200, within(0.1));
        assertThat(damage.seasons().ratio()).isCloseTo(Math.exp(2), withinPercentage(0.1));
        assertThat(damage.fitted(1e9, 1e9 + YEAR)).isCloseTo(365.25e-4 * 1.2660658, withinPercentage(0.1));
    }

    /** Gamma weeks, seasons drawn from the prior, and a year's damage drawn in the same way. */
    @Test
    void theRangeHoldsOnSitesDrawnAtRandom() {
        Random random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 1000; trial++) {
            double cosine = 0.7 * random.nextGaussian();
            double sine = 0.7 * random.nextGaussian();
            IntToDoubleFunction week = i -> {
                double phase = 2 * Math.PI * (3.5 + 7 * i) / 365.25;
                return Math.exp(cosine * Math.cos(phase) + sine * Math.sin(phase))
                        * (random.nextExponential() + random.nextExponential())
                        / 2;
            };
            SeasonalDamage.Prediction next =
                    SeasonalDamage.fit(weeks(13, week), Seasons.UNKNOWN).predict(91 * DAY, (91 + 364) * DAY);
            double ratio = 7 * IntStream.range(13, 65).mapToDouble(week).sum() / next.median();
            held += Math.abs(Math.log(ratio)) < Math.log(next.spread()) ? 1 : 0;
        }
        assertThat(held).isBetween(860, 970);
    }

    @Test
    void aFewStormsInACalmGiveAnOrderedRange() {
        Random random = new Random(2);
        for (int trial = 0; trial < 300; trial++) {
            int count = 1 + random.nextInt(trial % 2 == 0 ? 10 : 520);
            int storm = random.nextInt(count);
            boolean yearly = random.nextBoolean();
            Seasons prior = trial % 3 == 0
                    ? Seasons.peaking(random.nextDouble() * YEAR, 1e4)
                    : new Seasons(0, 0, trial % 3 == 1 ? 0.7 : 2);
            RemainingLife.Range life = SeasonalDamage.fit(
                            weeks(count, i -> i == storm || (yearly && i % 52 == storm % 52) ? 1e-2 : 0), prior)
                    .remainingLife(7 * count * DAY, 0.5);
            assertThat(List.of(0.0, life.lowSeconds(), life.medianSeconds(), life.highSeconds()))
                    .isSorted();
        }
    }

    @Test
    void impossibleInputIsRefusedByName() {
        assertThatThrownBy(() -> SeasonalDamage.fit(weeks(9, i -> 0), Seasons.UNKNOWN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no damage");
        assertThatThrownBy(() -> new Week(0, -1, 1)).hasMessageContaining("damage rate");
        assertThatThrownBy(() -> new Week(0, 1, 0)).hasMessageContaining("weight");
        assertThatThrownBy(() -> Seasons.peaking(0, 0.5)).hasMessageContaining("ratio");
    }
}
