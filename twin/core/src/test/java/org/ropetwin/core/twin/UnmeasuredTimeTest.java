package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.EndOfLife;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** Time that was not seen is neither harmless nor a verdict. */
class UnmeasuredTimeTest {
    private static final double DAY = 86_400;

    /** A sample each minute stands for the cycles, so that months fit in a test. One cycle of 500 kN is 1 / 100,000 of the life. */
    private static final String SLOW = (EvidenceTest.CHAIN + "seasons: none\n")
            .replace("unit: kN", "unit: kN, resolves-cycles: true, rate: 0.0166667 Hz")
            .replaceFirst(
                    "fatigue: .*",
                    "fatigue: {curve: {name: plain, basis: breaking-load, range: " + 500 / 13_573.0
                            + ", cycles: 100000, slope: 3}}");

    private static Rig send(Rig rig, double fromDay, double days, double rangeKn) {
        return rig.send("T", fromDay * DAY, 1 / 60.0, Rig.cycles((int) (days * 720), 2000, 2000 + rangeKn));
    }

    private static double day(String date) {
        return Times.seconds(Times.parse("date", date) - Rig.START) / DAY;
    }

    @Test
    void campaignsWhoseGapsWouldPassALimitWarn() {
        Rig rig = send(send(new Rig(SLOW), 0, 30, 500), 55, 30, 500);
        TwinView twin = rig.twin();
        assertThat(twin.fatigue().factoredDamage()).isCloseTo(0.432, within(1e-9));
        assertThat(twin.fatigue().factoredGapAllowance()).isCloseTo(0.18, within(1e-9));
        assertThat(twin.status()).isEqualTo(Status.WARNING);
        assertThat(rig.only("fatigue").message()).contains("life budget is 0.612", "25 days");
        assertThat(send(send(new Rig(SLOW), 0, 30, 300), 55, 30, 300).twin().status())
                .isEqualTo(Status.OK);
    }

    @Test
    void withMostOfTheTimeUnmeasuredEvenAQuietRopeIsUnknown() {
        assertThat(send(send(new Rig(SLOW), 0, 1, 10), 2.9, 1, 10).twin().status())
                .isEqualTo(Status.OK);
        assertThat(send(send(new Rig(SLOW), 0, 1, 10), 3.1, 1, 10)
                        .twin()
                        .governing()
                        .message())
                .startsWith("Only 48.8 % of the time");
    }

    @Test
    void aGapAddsNoLife() {
        TwinView.Forecast forecast =
                send(send(new Rig(SLOW), 0, 10, 500), 40, 10, 500).twin().forecast();
        assertThat(day(forecast.likely())).isCloseTo(100_000 / 720.0, within(0.01));
        assertThat(forecast.usableSeconds()).isEqualTo(20 * DAY);
        assertThat(forecast.notes()).anyMatch(note -> note.startsWith("The rate rests on 20 days"));
        assertThat(List.of(forecast.shortRecord(), forecast.usedUp(), forecast.mayBeUsedUp()))
                .containsOnly(false);
    }

    @Test
    void anEstimateAloneNeverPutsTheEndOfLifeInThePast() {
        Rig rig = send(new Rig(SLOW), 0, 10, 500).pass(300 * DAY);
        TwinView.Forecast forecast = rig.twin().forecast();
        assertThat(forecast)
                .extracting(TwinView.Forecast::usedUp, TwinView.Forecast::mayBeUsedUp)
                .containsExactly(false, true);
        assertThat(day(forecast.earliest())).isEqualTo(311);
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.twin().governing().message()).contains("2.232", "cannot discard");
        assertThat(EndOfLife.text(forecast)).isEqualTo("may have been reached, by estimate");
        assertThat(EndOfLife.text(send(rig, 310, 130, 500).twin().forecast())).isEqualTo("used up");
    }

    @Test
    void fiveMinutesOfGaleGiveNoDateAndARangeOfYears() {
        Rig rig = new Rig(Rig.STAY).send("T", 0, 2, Rig.cycles(300, 380, 460)).pass(340 * DAY);
        TwinView.Forecast forecast = rig.twin().forecast();
        assertThat(forecast)
                .extracting(TwinView.Forecast::shortRecord, TwinView.Forecast::usedUp, TwinView.Forecast::mayBeUsedUp)
                .containsExactly(true, false, false);
        assertThat(day(forecast.earliest())).isGreaterThan(340);
        assertThat(day(forecast.latest()) - day(forecast.earliest())).isGreaterThan(3650);
        assertThat(EndOfLife.text(forecast)).doesNotContainPattern("\\d");
        assertThat(rig.summary().shortRecord()).isTrue();
        assertThat(rig.whatIf("{years: 100}").after().forecast().usedUp()).isFalse();
        assertThat(send(new Rig(SLOW), 0, 6.9, 500).twin().forecast().shortRecord())
                .isTrue();
        assertThat(send(new Rig(SLOW), 0, 7, 500).twin().forecast().shortRecord())
                .isFalse();
    }

    @Test
    void tenMinuteValuesAreAGapForFatigueButGoodForTheMeanForce() {
        String yaml = EvidenceTest.CHAIN + "baseline: {force: 2000 kN}";
        Rig rig = new Rig(yaml).send("T", 0, 2, Rig.cycles(600, 1900, 2100));
        String before = rig.twin().forecast().likely();
        rig.send("T", 1200, 1 / 600.0, Rig.steady(200, 2000));
        TwinView twin = rig.twin();
        assertThat(twin.fatigue().coverage()).isCloseTo(600 / (600 * 201.0), within(1e-9));
        assertThat(twin.fatigue().coarseSeconds()).isBetween(197 * 600.0, 200 * 600.0);
        assertThat(twin.status()).isEqualTo(Status.UNKNOWN);
        assertThat(twin.unknowns()).singleElement().asString().contains("too far apart");
        assertThat(day(twin.forecast().likely())).isCloseTo(day(before), withinPercentage(1));
        assertThat(twin.baseline().deviation()).isCloseTo(0, within(1e-5));
        rig.define(yaml.replace("unit: kN", "unit: kN, resolves-cycles: true"));
        assertThat(rig.settle().twin().status()).isEqualTo(Status.OK);
    }

    @ParameterizedTest
    @CsvSource({"2.5, 1", "2.6, 0"})
    void samplesResolveCyclesUpToTwoAndAHalfSecondsApart(double seconds, double coverage) {
        assertThat(new Rig(Rig.STAY)
                        .send("T", 0, 1 / seconds, Rig.steady(100, 400))
                        .twin()
                        .fatigue()
                        .coverage())
                .isEqualTo(coverage);
    }

    @Test
    void aLoggerThatHasGoneCoarseIsUnknownHoweverGoodItsPast() {
        Rig rig = new Rig(Rig.STAY).send("T", 0, 1, Rig.steady(20_000, 400));
        assertThat(rig.send("T", 20_059, 1 / 60.0, Rig.steady(9, 401)).twin().status())
                .isEqualTo(Status.OK);
        assertThat(rig.send("T", 20_599, 1 / 60.0, Rig.steady(5, 402)).twin().status())
                .isEqualTo(Status.UNKNOWN);
    }

    @Test
    void aSlowLoggerMayRepeatAValueButNotForHours() {
        Rig rig = new Rig(Rig.STAY).send("T", 0, 1 / 600.0, 400, 401, 401, 401, 402, 402);
        assertThat(rig.raised("flat-line")).isEmpty();
        assertThat(rig.send("T", 3600, 1 / 600.0, Rig.cycles(10, 403, 403))
                        .only("flat-line")
                        .occurred())
                .isEqualTo(Rig.at(3600 + 19 * 600));
    }

    @Test
    void aWhatIfAndTheForecastAgreeOnWhenTheLimitIsMet() {
        Rig rig = new Rig(Rig.SLOW_STAY
                .replace("locked-coil}", "locked-coil, prior-damage: 0.05}")
                .replace("  breaks: {measures: broken-wires}\n", ""));
        rig.send("T", 0, 1 / 60.0, Rig.cycles(7200, 300, 450));
        double years = (day(rig.twin().forecast().likely()) - 10) / 365.25;
        TwinView before = rig.whatIf("{years: " + 0.999 * years + "}").after();
        TwinView after = rig.whatIf("{years: " + 1.001 * years + "}").after();
        assertThat(before.fatigue().factoredDamage()).isBetween(0.99, 1.0);
        assertThat(before.forecast())
                .extracting(TwinView.Forecast::usedUp, TwinView.Forecast::mayBeUsedUp)
                .containsOnly(false);
        assertThat(after.fatigue().factoredDamage()).isBetween(1.0, 1.01);
        assertThat(after.forecast().usedUp()).isTrue();
    }
}
