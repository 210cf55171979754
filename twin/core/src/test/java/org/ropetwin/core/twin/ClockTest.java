package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;

/** A wrong clock blinds nothing, and is named. */
class ClockTest {
    private static final double HOUR = 3600;

    private final Rig rig = new Rig(Rig.STAY).watched();

    private void stray(String channel, double aheadSeconds, double value) {
        rig.apply(new Event.Readings(channel, Samples.single(rig.now + Times.ofSeconds(aheadSeconds), value)));
        rig.settle();
    }

    /** Blocks of ten seconds as they end, stamped so far off the true time. */
    private void stream(double offSeconds, int blocks, double level) {
        for (int i = 0; i < blocks; i++) {
            rig.now += 10 * Times.SECOND;
            rig.push("T", Times.seconds(rig.now - Rig.START) + offSeconds - 9, 1, Rig.steady(10, level))
                    .settle();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {90, 1800, 12 * HOUR})
    void afterAStraySampleTheTensionAnOverloadAndAPartedLineAllShow(double ahead) {
        stream(0, 70, 400);
        stray("T", ahead, 401);
        stream(0, 1, 420);
        assertThat(rig.twin().load().latestN()).isCloseTo(420e3, within(2.0));
        assertThat(rig.twin().samples()).isEqualTo(710);
        assertThat(rig.only("sensor-clock").message()).contains("clock of T", "ahead", "1 misdated sample");
        assertThat(rig.twin().status()).isEqualTo(Status.WARNING);
        stream(0, 1, 700);
        assertThat(rig.announcements("overload")).isOne();
        stream(0, 70, 400);
        stream(0, 8, 100);
        assertThat(rig.only("possible-sensor-fault").active()).isTrue();
        assertThat(rig.only("sensor-clock").active()).isFalse();
    }

    @Test
    void aLoggerThatDiesAfterItsStraySampleIsSilent() {
        stream(0, 3, 400);
        stray("T", 12 * HOUR, 401);
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
        assertThat(rig.twin().governing().message()).contains("is 12 h ahead");
        assertThat(rig.pass(601).only("sensor-silent").message()).contains(Rig.at(30));
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 12 * HOUR})
    void aStrayCountIsNoResetEvenOnceItsHourHasCome(double ahead) {
        rig.send("breaks", 0, 1, 4);
        stray("breaks", ahead, 4);
        rig.send("breaks", 10, 1, 5).send("breaks", 24 * HOUR, 1, 5);
        assertThat(rig.twin().strength().broken()).isEqualTo(5);
    }

    @Test
    void misdatedSamplesAreKeptAndWereStillThereAsOfThen() {
        stream(0, 3, 400);
        stray("T", 12 * HOUR, 444);
        String then = Times.text(rig.now);
        stream(0, 1, 400);
        rig.restart();
        Answers.SamplePage aside =
                rig.ask(Answers.SamplePage.class, Question.of(Question.Kind.SAMPLES, "misdated", "true"));
        assertThat(aside.raw()).containsExactly(444.0);
        assertThat(aside.time()).containsExactly(Rig.at(30 + 12 * HOUR));
        assertThat(rig.twin().channels().get(0).misdated()).isOne();
        assertThat(rig.twin("asOf", then).samples()).isEqualTo(31);
        assertThat(rig.twin("asOf", then).channels().get(0).misdated()).isZero();
    }

    @Test
    void anOverloadWithAWrongStampStillWaitsForAPerson() {
        stream(0, 3, 400);
        rig.apply(new Event.Readings("T", Samples.single(rig.now + Times.HOUR, 700)));
        stream(0, 1, 400);
        assertThat(rig.only("overload").state()).isEqualTo(Alert.State.RETURNED_UNACKNOWLEDGED);
    }

    @Test
    void aLoggerThatRunsAheadIsCountedAndNeverGreenUntilItIsSetRight() {
        stream(2 * HOUR, 6, 400);
        rig.push("T", -30 * 24 * HOUR, 1, Rig.steady(10, 400)).push("T", -30 * 24 * HOUR + 10, 1, Rig.steady(10, 400));
        rig.push("T", 2 * HOUR + 51, 1, Rig.steady(10, 400));
        assertThat(rig.settle().twin().samples())
                .as("neither a back-fill nor a repeat shows the clock to be wrong")
                .isEqualTo(80);
        assertThat(rig.act("close", rig.only("sensor-clock")).twin().status()).isEqualTo(Status.UNKNOWN);
        stream(0, 1, 700);
        assertThat(rig.twin().channels().get(0).misdated()).isEqualTo(60);
        assertThat(rig.announcements("overload")).isOne();
    }

    @Test
    void aBlockThatEndsAFewMinutesAheadIsNoFault() {
        rig.push("T", 0, 1, Rig.steady(299, 400));
        assertThat(rig.settle().twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void aPresentOverloadFromALoggerThatIsBehindTellsPeople() {
        stream(-2 * HOUR, 3, 400);
        assertThat(rig.only("sensor-clock").message()).contains("2 h behind");
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
        rig.restart();
        stream(-2 * HOUR, 1, 700);
        assertThat(rig.only("overload").late()).isFalse();
        assertThat(rig.announcements("overload")).isOne();
        stream(0, 62, 400);
        assertThat(rig.only("sensor-clock").active()).isFalse();
    }

    @Test
    void soDoesOneInItsVeryFirstBlock() {
        stream(-2 * HOUR, 1, 700);
        assertThat(rig.announcements("overload")).isZero();
        stream(-2 * HOUR, 2, 400);
        assertThat(rig.announcements("overload")).isOne();
    }

    @Test
    void aStraySampleFromALoggerThatIsBehindIsTakenOutToo() {
        stream(-2 * HOUR, 3, 400);
        stray("T", HOUR, 401);
        stream(-2 * HOUR, 1, 420);
        assertThat(rig.twin().load().latestN()).isCloseTo(420e3, within(2.0));
    }

    @Test
    void aBackFillIsNoSlowClock() {
        for (int block = 0; block < 20; block++) {
            rig.now += 2 * Times.SECOND;
            rig.push("T", -24 * HOUR + 10 * block, 1, Rig.steady(10, block == 15 ? 700 : 400))
                    .settle();
        }
        assertThat(rig.raised("sensor-clock")).isEmpty();
        assertThat(rig.only("overload").late()).isTrue();
        assertThat(rig.announcements("overload")).isZero();
    }

    @Test
    void anOverloadThatAClockSetBackHidesBehindOlderSamplesIsTold() {
        rig.send("T", 0, 1, Rig.steady(7300, 400));
        stream(-2 * HOUR, 1, 410);
        assertThat(rig.only("conflicting-samples").severity()).isEqualTo(Severity.INFO);
        stream(-2 * HOUR, 1, 700);
        assertThat(rig.only("conflicting-samples").message()).contains("700 kN", "past the tension limit");
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
    }

    @Test
    void aBackFillUnderWayIsNoSilenceAndNorIsABacklog() {
        rig.send("T", 0, 1, Rig.steady(10, 400));
        for (int day = 1; day < 5; day++) {
            rig.pass(400).push("T", -day * 24 * HOUR, 1, Rig.steady(10, 400));
        }
        rig.now += Times.HOUR;
        rig.tick(rig.now - Times.HOUR);
        assertThat(rig.raised("sensor-silent")).isEmpty();
        assertThat(rig.pass(10).only("sensor-silent").message()).contains(Rig.at(9));
        rig.pass(60).push("T", 10, 1, Rig.steady(10, 400));
        assertThat(rig.only("sensor-silent").message()).contains(Rig.at(19));
    }

    @Test
    void aSensorThatSendsOnlyMissingValuesIsSilent() {
        stream(0, 1, 400);
        stream(0, 61, Double.NaN);
        assertThat(rig.only("sensor-silent").active()).isTrue();
    }
}
