package org.ropetwin.core.floater;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.testing.Outside;

/**
 * The test for a lost line, on simulated positions of the nine-line floater, one a minute. Its slow drift is always as lively as
 * that of the turret in QATS's storm, which is half as much across the weather as along it. A changing wind moves it besides.
 */
class StepTestTest {
    private static final int DAY = 1440;
    private static final int YEAR = 365 * DAY;

    /** MoorPy's, with no weather and under 6 MN. */
    private static final double SHIFT = 7.52;

    private static final double UNDER_LOAD = 28.77 - 20.58;

    private static final List<Layout.Shift> SHIFTS = IntStream.of(0, 120, 240)
            .mapToObj(degrees -> new Layout.Shift(
                    "", SHIFT * Math.cos(Math.toRadians(degrees)), SHIFT * Math.sin(Math.toRadians(degrees))))
            .toList();

    /** The turret's minutes scatter by 3.9 m, and its twenty-minute steps by 1.6 m. The wind moves it by 6 m, over some twelve hours. */
    private static double[] axis(Random random, int minutes) {
        double[] metres = new double[minutes];
        double slow = 0;
        double gust = 0;
        double wind = 0;
        for (int i = 0; i < minutes; i++) {
            slow += -slow / 8 + 1.55 * Math.sqrt(2.0 / 8) * random.nextGaussian();
            gust += -gust / 720 + 6 * Math.sqrt(4.0 / 720) * random.nextGaussian();
            wind += (gust - wind) / 720;
            metres[i] = 3.6 * random.nextGaussian() + slow + wind;
        }
        return metres;
    }

    private static double[] across(Random random, int minutes) {
        return Arrays.stream(axis(random, minutes)).map(metres -> metres / 2).toArray();
    }

    private static TrackMinutes track(double[] x, double[] y) {
        long[] times = LongStream.range(0, x.length).map(i -> i * Times.MINUTE).toArray();
        return new TrackMinutes(times, times, x, y);
    }

    private static boolean alerts(TrackMinutes track, int minute) {
        return StepTest.candidate(track, minute, SHIFTS)
                .filter(step -> StepTest.beatsRecent(track, track.times()[minute], step))
                .isPresent();
    }

    /** The minutes until the alert, with one more for the minute's mean to be complete; 999 for none. */
    private static int minutesToAlert(double[] x, double[] y, int lostAt, double shift) {
        TrackMinutes track = track(
                IntStream.range(0, x.length)
                        .mapToDouble(i -> x[i] + (i < lostAt ? 0 : shift * (1 - Math.exp(lostAt - i - 0.5))))
                        .toArray(),
                y);
        return IntStream.range(lostAt, x.length)
                .filter(minute -> alerts(track, minute))
                .map(minute -> minute - lostAt + 2)
                .findFirst()
                .orElse(999);
    }

    private static double[] turret(int record) throws IOException {
        FloatBuffer words = ByteBuffer.wrap(Files.readAllBytes(Outside.shared("data/qats/simo_p_out.ts")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        return IntStream.range(3, 183)
                .mapToDouble(minute -> IntStream.range(0, 120)
                        .mapToDouble(i -> words.get(22_001 * record + 120 * minute + i))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private static double stepScatter(double[] metres) {
        TrackMinutes track = track(metres, metres);
        return Math.sqrt(IntStream.range(40, metres.length)
                .mapToDouble(i -> Math.pow(track.mean(i - 20, i, 1, 0) - track.mean(i - 40, i - 20, 1, 0), 2))
                .average()
                .orElseThrow());
    }

    @Test
    void theSimulatedWeatherIsAsLivelyAsTheTurrets() throws IOException {
        assertThat(stepScatter(axis(new Random(1), 30 * DAY)) / stepScatter(turret(2)))
                .isBetween(1.0, 1.25);
    }

    @Test
    void aLostWindwardLineIsReportedWithinThreeQuartersOfAnHourNineTimesInTen() {
        Random random = new Random(2);
        int[] minutes = IntStream.range(0, 500)
                .map(trial ->
                        minutesToAlert(axis(random, 3 * DAY + 60), across(random, 3 * DAY + 60), 3 * DAY, UNDER_LOAD))
                .sorted()
                .toArray();
        assertThat(minutes[450]).isLessThanOrEqualTo(45);
    }

    @Test
    void anIntactFloaterGivesUnderOneAlertAYear() {
        assertThat(IntStream.range(0, 30)
                        .parallel()
                        .map(year -> alertsInAYear(new Random(year)))
                        .sum())
                .isLessThan(30);
    }

    private static int alertsInAYear(Random random) {
        int alerts = 0;
        TrackMinutes track = track(axis(random, YEAR + DAY), across(random, YEAR + DAY));
        for (int minute = DAY; minute < YEAR + DAY; minute++) {
            if (alerts(track, minute)) {
                alerts++;
                minute += 191;
            }
        }
        return alerts;
    }

    @Test
    void theTurretsOwnRecordGivesNoAlertUntilALossIsAddedToIt() throws IOException {
        double[] x = turret(2);
        double[] y = turret(3);
        assertThat(IntStream.range(0, x.length).filter(minute -> alerts(track(x, y), minute)))
                .isEmpty();
        assertThat(IntStream.range(60, 135)
                        .filter(lostAt -> minutesToAlert(x, y, lostAt, UNDER_LOAD) <= 45)
                        .count())
                .isGreaterThanOrEqualTo(68);
    }
}
