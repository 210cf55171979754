package org.ropetwin.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.EndOfLife;
import org.ropetwin.core.view.Timeline;
import org.ropetwin.core.view.TwinView;

/** What a line's own record says of the time that was not measured, and of the time to come. */
class SeasonsTest {
    private static final long START = Times.parse("start", "2020-01-01");
    private static final double DAILY = 1e-4;

    /** The mean of exp(cos), which is the Bessel function I0(1). */
    private static final double MEAN_OF_WINTRY = 1.2660658 * DAILY;

    private static double wintry(int day) {
        return DAILY * Math.exp(Math.cos(2 * Math.PI * (day + 0.5) / 365.25));
    }

    private static DailyLine line(String keys, int days, IntToDoubleFunction damage) {
        return new DailyLine(false, START, 1, keys)
                .days(START, IntStream.range(0, days).mapToDouble(damage).toArray());
    }

    private static double day(String date) {
        return (double) (Times.parse("date", date) - START) / Times.DAY;
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 20, 400})
    void aSteadyRecordFillsAtItsOwnRate(int days) {
        assertThat(line("installed: 2019-01-01", days, day -> DAILY)
                        .twin()
                        .fatigue()
                        .budget()
                        .estimated())
                .isCloseTo(365 * DAILY, within(1e-9));
    }

    @Test
    void aWinterGapIsFilledAtWintersRate() {
        IntToDoubleFunction gappy = day -> day >= 335 && day < 395 ? Double.NaN : wintry(day);
        double missed =
                IntStream.range(335, 395).mapToDouble(SeasonsTest::wintry).sum();
        assertThat(line("", 731, gappy).twin().fatigue().budget().estimated()).isCloseTo(missed, withinPercentage(3));
        assertThat(line("seasons: none", 731, gappy).twin().fatigue().budget().estimated())
                .isCloseTo((731 * MEAN_OF_WINTRY - missed) * 60 / 671, withinPercentage(1));
    }

    @Test
    void wholeYearsFillWholeYearsWithTheirMeanThoughOneStormDidItAll() {
        TwinView twin = line("installed: 2016-01-01", 365, day -> day == 200 ? 0.01 : 1e-9)
                .twin();
        assertThat(twin.fatigue().budget().estimated()).isCloseTo(0.04, withinPercentage(1));
        // At that mean, 95 years are left. One storm says little of how often they come.
        assertThat(day(twin.forecast().likely()) / 365.25).isBetween(20.0, 96.0);
        assertThat(day(twin.forecast().latest()) / day(twin.forecast().earliest()))
                .isGreaterThan(10);
    }

    @Test
    void aSummerKnownToBeOneIsNotTakenForTheYear() {
        IntToDoubleFunction summer = day -> day < 167 ? Double.NaN : wintry(day);
        TwinView.Forecast known = line("seasons: {peak: 1 January, ratio: 7.39}", 197, summer)
                .twin()
                .forecast();
        TwinView.Forecast unknown = line("", 197, summer).twin().forecast();
        assertThat(day(known.likely())).isCloseTo(1 / MEAN_OF_WINTRY, withinPercentage(15));
        assertThat(day(unknown.earliest())).isLessThan(1 / MEAN_OF_WINTRY);
        assertThat(day(known.latest())).isLessThan(day(unknown.latest()) / 3);
    }

    @Test
    void seasonsOfTheWrongHemisphereArePointedOut() {
        assertThat(line("seasons: {peak: 1 July, ratio: 7}", 365, SeasonsTest::wintry)
                        .twin()
                        .forecast()
                        .notes())
                .anyMatch(note -> note.contains("does not agree"));
        assertThat(line("seasons: {peak: 15 January, ratio: 5}", 365, SeasonsTest::wintry)
                        .twin()
                        .forecast()
                        .notes())
                .noneMatch(note -> note.contains("does not agree"));
    }

    @ParameterizedTest
    @ValueSource(ints = {90, 365})
    void aLoadThatHasRisenIsNotHiddenByTheYearsBefore(int daysSince) {
        IntToDoubleFunction risen = day -> (day < 2192 - daysSince ? 1 : 4) * wintry(day) / 4;
        TwinView.Forecast seasonal = line("", 2192, risen).twin().forecast();
        TwinView.Forecast lastYear = line("seasons: none", 2192, risen).twin().forecast();
        // Part of a year may be more winter or more summer.
        assertThat(day(seasonal.likely())).isLessThan(day(lastYear.likely()) + 60);
        assertThat(day(seasonal.earliest())).isLessThan(day(lastYear.earliest()) + 60);
        assertThat(seasonal.notes()).anyMatch(note -> note.startsWith("The last year did"));
    }

    /** So many minutes on some days of every thirty, or cycles that last days. */
    @ParameterizedTest
    @CsvSource({"20, 30", "60, 30", "1440, 7", "1440, 2"})
    void sparseRecordsShowTheirSeasons(int minutes, int daysOfThirty) {
        DailyLine line = new DailyLine(false, START, 1, "");
        for (int day = 0; day < 731; day++) {
            if (day % 30 < daysOfThirty) {
                line.send(
                        START + day * Times.DAY,
                        minutes * Times.MINUTE / 4,
                        wintry(day) * minutes / 2880,
                        wintry(day) * minutes / 2880);
            }
        }
        TwinView twin = line.settle().twin();
        assertThat(twin.forecast().notes())
                .anyMatch(note -> note.matches(".*peaks about (\\d January|[23]\\d December).*"));
        assertThat(day(twin.forecast().likely())).isCloseTo(1 / MEAN_OF_WINTRY, withinPercentage(10));
    }

    @Test
    void soDoSamplesDaysApart() {
        double[] cycles =
                IntStream.range(0, 73).mapToDouble(i -> 10 * wintry(10 * i + 5)).toArray();
        TwinView twin = new DailyLine(false, START, 1, "")
                .send(START, 5 * Times.DAY, cycles)
                .settle()
                .twin();
        assertThat(twin.forecast().notes()).anyMatch(note -> note.contains("peaks about"));
        assertThat(day(twin.forecast().likely())).isCloseTo(1 / MEAN_OF_WINTRY, withinPercentage(10));
    }

    @Test
    void withNextToNoDamageThereIsNoDate() {
        TwinView.Forecast forecast = line("", 30, day -> 1e-12).twin().forecast();
        assertThat(EndOfLife.text(forecast)).isEqualTo("over 1,000 years off");
    }

    @Test
    void theLikelyDateIsWhereTheBudgetMeetsTheLimit() {
        TwinView twin = line("installed: 2010-01-01\nlife: {design: 40 years}", 400, SeasonsTest::wintry)
                .twin();
        Timeline line = twin.segments().get(0).timeline();
        int after = IntStream.range(0, line.time().size())
                .filter(i -> line.measured().get(i)
                                + line.estimated().get(i)
                                + line.toCome().get(i)
                        >= 1)
                .findFirst()
                .orElseThrow();
        assertThat(Times.seconds(Times.parse("likely", twin.forecast().likely())))
                .isBetween(line.time().get(after - 1), line.time().get(after));
        assertThat(day(twin.forecast().likely()) + 3652).isCloseTo(1 / MEAN_OF_WINTRY, withinPercentage(5));
    }

    @Test
    void aLiveTwinAReplayAndAnEarlierDateAgree() {
        double[] days = IntStream.range(0, 200)
                .mapToDouble(day -> wintry(day) * (1 + day % 11))
                .toArray();
        DailyLine live = new DailyLine(true, START, 1, "").days(START, Arrays.copyOf(days, 100));
        TwinView.Forecast then = live.twin().forecast();
        assertThat(live.summary().endOfLife()).isEqualTo(then.likely());
        assertThat(day(line("", 100, day -> days[day]).twin().forecast().likely()))
                .isCloseTo(day(then.likely()), within(0.001));
        live.days(START + 100 * Times.DAY, Arrays.copyOfRange(days, 100, 200));
        assertThat(day(live.twin("asOf", Times.text(START + 100 * Times.DAY))
                        .forecast()
                        .likely()))
                .isCloseTo(day(then.likely()), within(0.001));
    }

    @ParameterizedTest
    @ValueSource(strings = {"15 January", "jan 15", "15-Jan", "01-15", "2024-01-15", "2024-01-15T00:00:00"})
    void aPeakMayBeWrittenInManyWays(String peak) {
        assertThat(line("seasons: {peak: '" + peak + "', ratio: 7, deviation: 0.01}", 9, day -> DAILY)
                        .twin()
                        .forecast()
                        .notes())
                .anyMatch(note -> note.contains("peaks about 15 January, at 7 times"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            winter                            | seasons: 'winter' is not known
            {peak: 15 January}                | seasons.ratio: is missing
            {ratio: 7}                        | seasons.peak: is missing
            {peak: 30 February, ratio: 7}     | seasons.peak: '30 February' is not a day
            {peak: 1/2, ratio: 7}             | seasons.peak: '1/2' is not a day
            {peak: 15 January, ratio: 0.2}    | seasons.ratio: must be from 1
            {deviation: 0}                    | seasons.deviation: must be from
            {peek: 15 January, ratio: 7}      | seasons.peek: unknown key
            """)
    void impossibleSeasonsAreRefusedByName(String given, String problem) {
        assertThatThrownBy(() -> new DailyLine(false, START, 1, "seasons: " + given))
                .hasMessageContaining(problem);
    }
}
