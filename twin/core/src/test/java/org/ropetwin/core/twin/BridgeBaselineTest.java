package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.BridgeView;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;

class BridgeBaselineTest {
    @Test
    void aLossIsFoundLiveWithinThreeDaysAndTheSameBackFilled() {
        BridgeRig live = new BridgeRig().lose(3, 25, 12.9).send(0, 20).accept(0, 20);
        for (int day = 20; day < 28; day++) {
            assertThat(live.shifted()).hasSize(day < 27 ? 0 : 1);
            live.send(day, day + 1).bridge.restart();
            live.stays.get(3).restart();
        }
        Alert alert = live.stays.get(3).only("force-shift");
        assertThat(alert.message()).contains("fell by", "2026-01-26", "The cause is the stay");
        assertThat(alert.evidence().get("changeShare").number()).isCloseTo(-0.03, within(0.005));
        assertThat(live.stays.get(3).announcements("force-shift")).isOne();
        assertThat(live.stays.get(3).twin().status()).isEqualTo(Status.WARNING);

        BridgeRig late = new BridgeRig().lose(3, 25, 12.9);
        late.bridge.now += 90 * Times.DAY;
        late.settle().accept(0, 20).send(22, 28).send(0, 9).send(9, 22);
        assertThat(late.view().bridge()).isEqualTo(live.view().bridge());
        assertThat(late.shifted()).containsExactly("S3");
        assertThat(late.stays.get(3).announcements("force-shift")).isOne();
        assertThat(late.view().bridge().stays().get(5).referenceN()).isCloseTo(451.5e3, withinPercentage(0.2));
    }

    @Test
    void aLossThatGoesOnByTheDayIsCriticalOnceItComesToATenth() {
        BridgeRig rig = new BridgeRig();
        // 14 days at 1 % of its 430 kN.
        IntStream.range(22, 36).forEach(day -> rig.lose(3, day, 4.3));
        Rig stay = rig.send(0, 29).accept(0, 20).stays.get(3);
        assertThat(stay.twin().status()).isEqualTo(Status.WARNING);

        rig.send(29, 40);
        assertThat(stay.twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(stay.raised("force-shift"))
                .anyMatch(alert -> alert.active()
                        && alert.severity() == Severity.CRITICAL
                        && alert.message().matches("In all, its force is 1[34].* % below its baseline.*"));
    }

    @Test
    void aCalibrationEndsASensorsShiftAndAsOfStillShowsIt() {
        BridgeRig rig = new BridgeRig().shift(4, 25, -13).send(0, 40).accept(0, 20);
        Rig stay = rig.stays.get(4);
        assertThat(stay.only("force-shift").evidence().get("cause")).hasToString("sensor");
        BridgeView before = rig.view().bridge();
        String then = Times.text(rig.bridge.now);

        stay.pass(10).say("{type: calibration, channel: T, offset: 13 kN, from: 2026-01-26}");
        assertThat(rig.settle().shifted()).isEmpty();
        assertThat(rig.view().bridge().stays().get(4).deviation()).isCloseTo(0, within(0.002));
        assertThat(rig.view("asOf", then).bridge()).isEqualTo(before);
        assertThat(stay.twin("asOf", then).status()).isEqualTo(Status.WARNING);
        assertThat(rig.view("to", "2026-01-24").bridge().stays().get(4).deviations())
                .hasSize(23);
    }

    @Test
    void aChangeOfTheWholeDeckIsTheBridgesAlert() {
        BridgeRig rig = new BridgeRig();
        IntStream.range(0, BridgeRig.STAYS).forEach(stay -> rig.shift(stay, 25, 12));
        assertThat(rig.send(0, 32).accept(0, 20).shifted()).isEmpty();
        assertThat(rig.bridge.only("deck-shift").message()).contains("8 stays stepped together on 2026-01-26");
    }

    @Test
    void aRetensioningStartsAgainAndALaterLossIsStillFound() {
        BridgeRig rig =
                new BridgeRig().lose(3, 22, -30).lose(3, 33, 14).send(0, 30).accept(0, 20);
        rig.stays.get(3).say("{type: retensioning, from: 2026-01-22T20:00:00Z, to: 2026-01-23T04:00:00Z}");
        assertThat(rig.settle().shifted()).isEmpty();
        assertThat(rig.send(30, 40).shifted()).containsExactly("S3");
    }

    @Test
    void aNewReferenceEndsAShiftAndKeepsItOnRecord() {
        BridgeRig rig =
                new BridgeRig().lose(3, 22, 13).send(0, 40).accept(0, 20).accept(28, 40);
        assertThat(rig.shifted()).isEmpty();
        assertThat(rig.view().panels().get(0).tables().get(0).rows())
                .singleElement()
                .asString()
                .contains("S3", "2026-01-23", "2026-01-29");
    }

    @Test
    void tooLittleIsNotEnoughToSay() {
        BridgeRig rig = new BridgeRig().accept(-9, -1);
        assertThat(rig.view().bridge().stays()).allMatch(stay -> stay.referenceN() == null);
        rig.send(0, 12).accept(-9, 5);
        assertThat(rig.stays.get(0).twin().unknowns()).anyMatch(why -> why.contains("not enough to say"));
        rig.accept(0, 12);
        assertThat(rig.stays.get(0).twin().unknowns()).noneMatch(why -> why.contains("not enough to say"));

        rig.send(12, 20).bridge.say("{type: exclusion, channel: air, from: 2026-01-14}");
        assertThat(rig.settle().stays.get(0).twin().unknowns())
                .anyMatch(why -> why.contains("no day has been judged since 2026-01-13"));
        rig.stays.get(1).say("{type: withdrawal, from: 2020-01-01}");
        assertThat(rig.settle().view().bridge().stays().get(1).referenceN()).isNull();
    }

    @Test
    void temperaturesBeyondThoseSeenAreSaid() {
        BridgeRig rig = new BridgeRig();
        IntStream.range(24 * 25, rig.air.length).forEach(hour -> rig.air[hour] += 12);
        IntStream.range(0, BridgeRig.STAYS).forEach(stay -> rig.shift(stay, 25, -12 * (1 + 0.1 * stay)));
        assertThat(rig.send(0, 40).accept(0, 20).shifted()).isEmpty();
        assertThat(rig.view().panels().get(0).cautions())
                .singleElement()
                .asString()
                .contains("extrapolated");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aForceOfNothingIsAPartedStayOnlyIfItsNeighboursRise(boolean parted) {
        BridgeRig rig = new BridgeRig().shift(2, 25, parted ? 90 : 0).shift(4, 25, parted ? 90 : 0);
        Arrays.fill(rig.kilonewtons[3], 24 * 25, 24 * 40, 0);
        assertThat(rig.send(0, 30).accept(0, 20).shifted()).isEqualTo(parted ? List.of("S3") : List.of());
        assertThat(rig.stays.get(3).twin().status() == Status.CRITICAL).isEqualTo(parted);
        assertThat(rig.bridge.raised("deck-shift")).isEmpty();
    }

    @Test
    void workOnOneStayDoesNotHideALossBesideIt() {
        BridgeRig rig = new BridgeRig().lose(3, 25, -16).lose(4, 25, 22);
        rig.stays.get(3).say("{type: retensioning, from: 2026-01-25T22:00:00Z, to: 2026-01-26T02:00:00Z}");
        assertThat(rig.send(0, 32).accept(0, 20).shifted()).contains("S4").doesNotContain("S3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNewSensorEndsOnlyASensorsShift(boolean real) {
        BridgeRig rig = (real ? new BridgeRig().lose(3, 24, 15) : new BridgeRig().shift(3, 24, -15))
                .send(0, 40)
                .accept(0, 20);
        rig.stays.get(3).say("{type: sensor-replacement, channel: T, time: 2026-02-02T10:00:00Z}");
        assertThat(rig.settle().shifted()).hasSize(real ? 1 : 0);
    }

    @Test
    void aLossInTheReferenceOrAStuckThermometerLeavesAStayUnknown() {
        BridgeRig rig = new BridgeRig().lose(3, 10, 22);
        Arrays.fill(rig.air, 24 * 25, 24 * 40, 2);
        rig.send(0, 35).accept(0, 20);
        assertThat(rig.stays.get(3).twin().unknowns()).anyMatch(why -> why.contains("varied so much in the reference"));
        assertThat(rig.stays.get(7).twin().unknowns()).anyMatch(why -> why.contains("no day has been judged"));
        assertThat(rig.bridge.raised("deck-shift")).isEmpty();
        assertThat(rig.bridge
                        .attempt("{type: reference-period, from: 2026-01-01, to: 2026-01-03}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("under 7 days");
    }
}
