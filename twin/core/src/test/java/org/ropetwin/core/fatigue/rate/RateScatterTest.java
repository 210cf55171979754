package org.ropetwin.core.fatigue.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.testing.Outside;

class RateScatterTest {
    private static final double DAY = 86_400;

    /** Rates of 1 and 3 by turns vary by √(12/11) / 2, and Student's point for 11 degrees of freedom is 1.7959. */
    @Test
    void twelvePeriodsGiveStudentsPredictionInterval() {
        List<Day> days = IntStream.range(0, 120)
                .mapToObj(i -> new Day(i * Times.DAY, (i + 1) * Times.DAY, Times.DAY, 1 + i / 10 % 2 * 2, 0))
                .toList();
        assertThat(Math.log(RateScatter.of(days, Period.ALL).spread(40 * DAY)))
                .isCloseTo(1.7959 * Math.sqrt(12 / 11.0) / 2 * Math.sqrt(1 / 12.0 + 1 / 4.0), within(1e-4));
    }

    /** The measured waves of 22 years stand in for a rope's daily damage. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 7, 14, 30, 60, 120, 250, 365})
    void theRangeOfARecordHoldsTheLongTermRateNineTimesInTen(int days) throws IOException {
        double[] daily = Files.readAllLines(Outside.shared("data/buoy/a-daily.csv")).stream()
                .skip(1)
                .map(line -> line.substring(line.indexOf(',') + 1))
                .mapToDouble(text -> text.isBlank() ? Double.NaN : Double.parseDouble(text))
                .toArray();
        double mean = Arrays.stream(daily).filter(Double::isFinite).average().orElseThrow();
        double spread = RateScatter.byLength(days * DAY);
        double held = IntStream.range(0, daily.length - days)
                .mapToObj(from -> Arrays.stream(daily, from, from + days)
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .filter(record -> record.getCount() >= 0.8 * days)
                .mapToInt(record -> record.getAverage() / spread < mean && mean < record.getAverage() * spread ? 1 : 0)
                .average()
                .orElseThrow();
        assertThat(held).isBetween(0.88, 0.98);
    }
}
