package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.view.Status;

/** A stay's ten-minute mean force against its baseline, as docs/alerts.md gives the rule. */
class BaselineAlertsTest {
    private static final String RULE = "force-deviation";
    private static final String STAY = Rig.SLOW_STAY + "baseline: {force: 500 kN}\n";
    private static final String WITH_THERMOMETER = Rig.SLOW_STAY + """
              air: {measures: temperature, unit: degC, silent-after: 24 h}
            baseline: {force: 500 kN, temperature: 10 degC, per-kelvin: -2 kN/K}
            """;

    private final Rig rig = new Rig(STAY);

    private static Rig hold(Rig rig, int fromMinute, int minutes, double forceKn) {
        return rig.send("T", 60 * fromMinute, 0.1, Rig.steady(6 * minutes, forceKn));
    }

    @ParameterizedTest
    @CsvSource({"449, WARNING", "451, OK", "549, OK", "551, WARNING"})
    void theToleranceIsATenthEitherWayAndShowsOnceTheAlertIsClosed(double forceKn, Status status) {
        assertThat(hold(rig, 0, 20, forceKn).raised(RULE)).hasSize(status == Status.OK ? 0 : 1);
        rig.raised(RULE).forEach(alert -> rig.act("close", alert));
        assertThat(rig.twin().status()).isEqualTo(status);
    }

    @Test
    void itBeginsInTheMinuteThatTakesTheTenMinuteMeanPastTheLimit() {
        // Six minutes at 410 kN and four at 500 kN are 446 kN; five of each are 455 kN.
        hold(hold(rig, 0, 30, 500), 30, 20, 410);
        assertThat(rig.only(RULE).occurred()).startsWith("2026-01-01T00:35:");
        assertThat(rig.only(RULE).evidence().get("measuredN").number()).isCloseTo(410e3, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"440, 452, 454", "560, 548, 546"})
    void anExcursionLastsWithinTheDeadband(double past, double near, double clear) {
        hold(hold(rig, 0, 20, past), 20, 160, near);
        assertThat(rig.only(RULE).active()).isTrue();
        assertThat(hold(rig, 180, 30, clear).only(RULE).active()).isFalse();
    }

    @Test
    void aClosedDeviationComesBackOnlyWhenItIsMuchWorse() {
        hold(rig, 0, 20, 445).act("close", rig.only(RULE));
        assertThat(hold(rig, 20, 20, 440).open()).isEmpty();
        assertThat(hold(rig, 40, 20, 415).open()).containsExactly(RULE);
    }

    @Test
    void plannedWorkThatIsStatedAfterwardsTakesTheCauseAwayAndItsRetractionBringsItBack() {
        hold(rig, 0, 30, 440).say("{type: retensioning, id: work, from: 2026-01-01, to: 2026-01-02}");
        assertThat(rig.only(RULE).active()).isFalse();
        assertThat(rig.act("acknowledge", rig.only(RULE)).twin().status()).isEqualTo(Status.OK);
        assertThat(rig.say("{type: retraction, of: work}").twin().status()).isEqualTo(Status.WARNING);
    }

    @Test
    void aTighterToleranceFindsAnOldDeviation() {
        hold(hold(rig, 0, 20, 470), 20, 30, 500).define(STAY.replace("500 kN}", "500 kN, tolerance: 5 %}"));
        assertThat(rig.settle().only(RULE).active()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"5, WARNING, 1", "7, UNKNOWN, 0"})
    void aTemperatureStandsForSixHours(int hours, Status status, int alerts) {
        Rig warm = new Rig(WITH_THERMOMETER).send("air", 0, 1, 10);
        assertThat(hold(warm, 60 * hours, 20, 440).raised(RULE)).hasSize(alerts);
        assertThat(warm.twin().status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"-20, 1", "10, 0", "40, 1"})
    void temperaturesThatComeAfterTheForcesStillJudgeThem(double celsius, int alerts) {
        // 30 K either way expects 560 or 440 kN, and 500 kN is over a tenth from both.
        Rig warm = hold(new Rig(WITH_THERMOMETER), 0, 200, 500);
        assertThat(warm.twin().status()).isEqualTo(Status.UNKNOWN);
        warm.send("air", 0, 1, 10).send("air", 3600, 1, celsius).send("air", 7200, 1, 10);
        assertThat(warm.raised(RULE))
                .hasSize(alerts)
                .allMatch(alert -> alert.occurred().startsWith("2026-01-01T01:00"));
    }

    /** A stay of 8 kg/m with no load cell, after some minutes of its vibration. */
    private static Rig vibrating(String keys, double forceKn, int minutes) {
        Rig stay = new Rig(STAY.replaceFirst("T: .*", "acc: {measures: acceleration, unit: m/s2}")
                + "vibration: {ends: pinned, direction: lateral, bending-stiffness: 1 N m2, mass: 8 kg/m" + keys + "}");
        Random noise = new Random(1);
        // A taut string has the frequencies n / 2L × sqrt(T / m).
        double firstHz = Math.sqrt(forceKn * 1e3 / 8) / 200;
        double[] record = IntStream.range(0, 20 * 60 * minutes)
                .mapToDouble(i -> 0.05 * noise.nextGaussian()
                        + IntStream.rangeClosed(1, 5)
                                .mapToDouble(n -> Math.sin(2 * Math.PI * n * firstHz * i / 20))
                                .sum())
                .toArray();
        return stay.send("acc", 0, 20, record);
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "11, 1"})
    void aForceFromVibrationNeedsAWholeWindowToRaiseAnAlert(int minutes, int alerts) {
        assertThat(vibrating(", free-length: 100 m", 420, minutes).raised(RULE)).hasSize(alerts);
    }

    @Test
    void aForceFromVibrationIsInDoubtIfItsMarginIsTooWideOrItsSensorIsSilent() {
        // With no free length given, it may be 6 % shorter, and the force 12 % less.
        assertThat(vibrating("", 500, 11).twin().unknowns()).anyMatch(doubt -> doubt.contains("tolerance"));
        Rig stay = vibrating(", free-length: 100 m", 500, 11);
        assertThat(stay.twin().unknowns()).noneMatch(doubt -> doubt.matches(".*(tolerance|not measured|acc).*"));
        assertThat(stay.pass(700).twin().unknowns()).anyMatch(doubt -> doubt.startsWith("Nothing from acc"));
    }
}
