package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.ResidualStrength;
import org.ropetwin.mechanics.rope.Rope;

/** Alerts see inside blocks, back-fills and recounts. */
class ExcursionsTest {
    private static final String BASELINE = Rig.SLOW_STAY + "baseline: {force: 500 kN, tolerance: 5 %}\n";
    private static final double DAY = 86_400;

    private final Rig rig = new Rig(Rig.STAY);

    private static double[] join(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }

    @Test
    void aLowerPeakAfterAClosedOverloadIsFoundInsideOneBlock() {
        rig.send("T", 0, 1, 600, 700, 600).act("close", rig.only("overload"));
        rig.send("T", 3, 1, join(Rig.steady(1500, 580), new double[] {650}, Rig.steady(900, 580)));
        assertThat(rig.raised("overload")).extracting(Alert::occurred).containsExactly(Rig.at(1), Rig.at(1503));
        assertThat(rig.raised("overload").get(1).message()).contains("650 kN");
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
    }

    @Test
    void aClosedOverloadShowsWhileItLastsAndComesBackOnlyIfItGetsWorse() {
        rig.send("T", 0, 1, 600, 700, 690).act("close", rig.only("overload"));
        assertThat(rig.send("T", 3, 1, 695, 680).twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.open()).isEmpty();
        assertThat(rig.send("T", 5, 1, 701, 720, 600).raised("overload").get(1).occurred())
                .isEqualTo(Rig.at(5));
    }

    @Test
    void anAcknowledgementDoesNotSwallowTheNextPeakInTheSameBlock() {
        rig.send("T", 0, 1, 600, 700, 600).act("acknowledge", rig.only("overload"));
        rig.send("T", 3, 1, join(Rig.steady(1500, 580), new double[] {650}));
        assertThat(rig.raised("overload"))
                .extracting(Alert::state)
                .containsExactly(Alert.State.CLOSED, Alert.State.UNACKNOWLEDGED);
    }

    @Test
    void aBackFilledPeakBetweenTwoThatWereClosedIsRaised() {
        double[] peak = join(Rig.steady(700, 580), new double[] {700}, Rig.steady(700, 580));
        rig.send("T", 0, 1, peak).send("T", 20_000, 1, peak).act("close", rig.only("overload"));
        peak[700] = 640;
        Alert found = rig.send("T", 10_000, 1, peak).raised("overload").get(1);
        assertThat(found).extracting(Alert::occurred, Alert::late).containsExactly(Rig.at(10_700), true);
    }

    @Test
    void anAlertThatClosedBecauseOneBlockOvertookAnotherIsOpenedAgain() {
        rig.send("T", 0, 1, Rig.steady(10, 700)).act("acknowledge", rig.only("overload"));
        assertThat(rig.send("T", 700, 1, Rig.steady(10, 580)).only("overload").state())
                .isEqualTo(Alert.State.CLOSED);
        rig.send("T", 10, 1, Rig.steady(690, 710));
        assertThat(rig.only("overload"))
                .extracting(Alert::state, Alert::active)
                .containsExactly(Alert.State.ACKNOWLEDGED, true);
        assertThat(rig.announcements("overload")).isOne();
    }

    @Test
    void anAcknowledgedAlertDoesNotKeepALaterPeakThatOnlyAGapJoinedToIt() {
        rig.send("T", 0, 1, Rig.steady(10, 700)).act("acknowledge", rig.only("overload"));
        rig.send("T", 3000, 1, join(Rig.steady(10, 650), Rig.steady(700, 580)));
        assertThat(rig.only("overload").state()).isEqualTo(Alert.State.CLOSED);
        rig.pass(DAY).send("T", 10, 1, Rig.steady(2990, 580));
        assertThat(rig.raised("overload")).extracting(Alert::occurred).containsExactly(Rig.at(0), Rig.at(3000));
    }

    @Test
    void eachExcursionOfAForceInOneFileHasItsLateAlert() {
        Rig stay = new Rig(BASELINE);
        stay.send(
                "T",
                0,
                1 / 3600.0,
                join(
                        Rig.steady(240, 500),
                        Rig.steady(1200, 425),
                        Rig.steady(48, 500),
                        Rig.steady(24, 540),
                        Rig.steady(48, 500)));
        assertThat(stay.raised("force-deviation"))
                .extracting(Alert::occurred, Alert::lastOccurred, Alert::late, Alert::announce)
                .containsExactly(
                        tuple(Rig.at(10 * DAY), Rig.at(60 * DAY - 3600), true, false),
                        tuple(Rig.at(62 * DAY), Rig.at(63 * DAY - 3600), true, false));
        assertThat(stay.raised("force-deviation").get(0).message()).contains("15 % below");
        assertThat(stay.twin().status()).isEqualTo(Status.WARNING);
    }

    @Test
    void aFloodOfExcursionsEndsInOneAlertThatStillTellsOfAFreshOne() {
        Rig stay = new Rig(BASELINE);
        double[] day = join(Rig.steady(20, 500), Rig.steady(4, 450));
        stay.send("T", 0, 1 / 3600.0, join(Collections.nCopies(30, day).toArray(double[][]::new)));
        assertThat(stay.raised("force-deviation"))
                .hasSize(10)
                .last()
                .extracting(Alert::message)
                .asString()
                .contains("21 times");
        long told = stay.announcements("force-deviation");
        stay.act("close", stay.raised("force-deviation").get(0)).send("T", 30 * DAY, 1 / 3600.0, day);
        assertThat(stay.raised("force-deviation")).hasSize(10);
        assertThat(stay.announcements("force-deviation")).isEqualTo(told + 1);
    }

    @Test
    void aShelvedAlertTakesTheExcursionsThatFollowInSilence() {
        Rig stay = new Rig(BASELINE).send("T", 0, 1 / 3600.0, 500, 450);
        stay.say("{type: shelve, until: 2026-02-01, alert: "
                + stay.only("force-deviation").id() + "}");
        stay.send("T", 7200, 1 / 3600.0, 500, 501, 450);
        assertThat(stay.only("force-deviation").state()).isEqualTo(Alert.State.SHELVED);
        assertThat(stay.announcements("force-deviation")).isOne();
    }

    @Test
    void theFirstSecondsOfAWaveAreNoDeviation() {
        double[] waves = IntStream.range(0, 1500)
                .mapToDouble(i -> 500 + 100 * Math.cos(i * Math.PI / 20))
                .toArray();
        assertThat(new Rig(BASELINE).send("T", 55, 1, waves).raised("force-deviation"))
                .isEmpty();
        Rig live = new Rig(BASELINE)
                .send("T", 55, 1, Arrays.copyOf(waves, 4))
                .send("T", 59, 1, Arrays.copyOfRange(waves, 4, 1500));
        assertThat(live.only("force-deviation").wasWithdrawn()).isTrue();
        assertThat(live.twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void aDeviationDuringPlannedWorkRaisesNothing() {
        Rig stay = new Rig(BASELINE).say("{type: retensioning, from: " + Rig.at(1000) + ", to: " + Rig.at(3000) + "}");
        stay.send("T", 0, 1, join(Rig.steady(1100, 500), Rig.steady(1800, 400)));
        assertThat(stay.twin().status()).isEqualTo(Status.OK);
        assertThat(stay.send("T", 2900, 1, Rig.steady(1000, 500)).raised("force-deviation"))
                .isEmpty();
    }

    @Test
    void theOnDelayIsForAnUnbrokenRunEvenAcrossAnHour() {
        String yaml = "id: c\nkind: conductor\nlength: 300 m\nconductor: {type: drake}\nlimits: {on-delay: 5 min}\n"
                + "channels: {T: {measures: tension, unit: kN}, air: {measures: temperature, unit: degC}}";
        Rig span = new Rig(yaml).send("T", 0, 1, 20);
        span.send("air", 0, 1 / 60.0, 10, 200, 200, 200, 10, 200, 200, 200, 10);
        assertThat(span.raised("aluminium-slack")).isEmpty();
        span.send("air", 3420, 1 / 60.0, 10, 200, 200, 200, 200, 200, 200, 10);
        assertThat(span.only("aluminium-slack").occurred()).isEqualTo(Rig.at(3480));
    }

    @Test
    void aStayWithOnlyAnAccelerometerIsComparedWithItsBaselineThroughoutARecord() {
        Rig stay = new Rig(
                Rig.STAY.replace("T: {measures: tension, unit: kN}", "acc: {measures: acceleration, unit: m/s2}")
                        + "vibration: {ends: pinned, direction: lateral, mass: 8 kg/m, free-length: 100 m, bending-stiffness: 1 N m2}\n"
                        + "baseline: {force: 500 kN, tolerance: 5 %}");
        Random random = new Random(1);
        // A taut string has the frequencies n / 2L × sqrt(T / m).
        double[] record = IntStream.range(0, 20 * 3600)
                .mapToDouble(i -> {
                    double first = Math.sqrt((i / 12_000 == 2 ? 420e3 : 500e3) / 8) / 200;
                    return 0.05 * random.nextGaussian()
                            + IntStream.rangeClosed(1, 5)
                                    .mapToDouble(n -> Math.sin(2 * Math.PI * n * first * i / 20))
                                    .sum();
                })
                .toArray();
        Alert alert = stay.send("acc", 0, 20, record).only("force-deviation");
        assertThat(alert.message()).contains("16 % below");
        assertThat(alert.active()).isFalse();
        assertThat(Times.parse("occurred", alert.occurred()))
                .isBetween(Rig.START + 20 * Times.MINUTE, Rig.START + 30 * Times.MINUTE);
    }

    /** Enough hours that a recount takes several ticks. */
    private static Rig recounting() {
        Rig stay = new Rig(Rig.SLOW_STAY + "discard-rules: [osha-standing-rope]")
                .send("T", 0, 0.1, Rig.steady(1500 * 360, 400));
        stay.attempt("{type: curve, fatigue: {curve: en-1993-1-11-locked-coil}}");
        assertThat(stay.summary().status()).isEqualTo(Status.UNKNOWN);
        assertThat(stay.twin().recounting()).isTrue();
        return stay;
    }

    @Test
    void anOverloadDuringARecountIsToldAtOnceAndIsNotLate() {
        Rig stay = recounting();
        stay.now += Times.SECOND;
        stay.push("T", 1500 * 3600, 1, 1300);
        assertThat(stay.twin().recounting()).isTrue();
        assertThat(stay.announcements("overload")).isOne();
        assertThat(stay.pass(7200).only("overload").late()).isFalse();
    }

    @Test
    void aDiscardDuringARecountWaitsForNeitherItNorTheSolve() {
        Rig stay = recounting();
        stay.attempt("{type: damage, position: 50 m, broken: 12}");
        assertThat(stay.only("discard-criterion").severity()).isEqualTo(Severity.DISCARD);
        stay.solveOne();
        stay.tick();
        assertThat(stay.only("residual-strength").severity()).isEqualTo(Severity.DISCARD);
        assertThat(stay.twin().recounting()).isTrue();
    }

    @Test
    void aPeakPastTheIntactLimitDoesNotWaitForASolveAndOneBelowItIsJudgedOnceThatIsIn() {
        rig.attempt("{type: damage, position: 50 m, broken: 12}");
        rig.now += 2000 * Times.SECOND;
        assertThat(rig.push("T", 1, 1, 600)
                        .push("T", 2, 1, Rig.steady(1900, 400))
                        .raised("overload"))
                .isEmpty();
        assertThat(rig.twin().settling()).isTrue();
        assertThat(rig.push("T", 1999, 1, 640).only("overload").occurred()).isEqualTo(Rig.at(1999));
        assertThat(rig.pass(7200).only("overload"))
                .extracting(Alert::occurred, Alert::late)
                .containsExactly(Rig.at(1), false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: inspection, method: visual, findings: [{position: 50 m, broken: 8}]}",
                "{type: damage, position: 50 m, broken: 5}"
            })
    void aBackFilledPeakIsJudgedByTheStrengthOfItsOwnTime(String later) {
        Rope rope = AssetFile.parse(Rig.tree(Rig.STAY)).segments().get(0).rope();
        double limitKn = 0.45e-3
                * ResidualStrength.solve(rope, 100, List.of(new DamageSite(50.0, 8, Map.of(), 0)))
                        .residualN();
        rig.attempt("{type: damage, position: 50 m, broken: 8}");
        rig.now += 10 * Times.DAY;
        rig.attempt(later);
        rig.solves.remove(0);
        rig.restart();
        rig.send("T", 10 * DAY, 1, 300).send("T", -DAY, 1, 629).send("T", DAY, 1, limitKn - 1);
        assertThat(rig.raised("overload")).isEmpty();
        assertThat(rig.send("T", 2 * DAY, 1, limitKn + 1).only("overload").occurred())
                .isEqualTo(Rig.at(2 * DAY));
    }

    @Test
    void aSecondLoadCellIsWatchedForOverloadToo() {
        Rig stay = new Rig(Rig.STAY + "  T2: {measures: tension, unit: kN}")
                .send("T", 0, 1, 400)
                .send("T2", 0, 1, 700);
        assertThat(stay.only("overload").message()).contains("on T2");
        assertThat(stay.twin().notes()).anyMatch(note -> note.startsWith("T2: is watched for overload"));
    }

    @Test
    void aCorrectionThatShowsAnOldOverloadTellsNobodyAndOneThatTakesItAwayLeavesItToAPerson() {
        rig.send("T", 0, 1, 580, 600, 580).pass(DAY).say("{type: calibration, id: c, channel: T, gain: 1.1}");
        assertThat(rig.only("overload"))
                .extracting(Alert::late, Alert::announce)
                .containsExactly(true, false);
        rig.say("{type: retraction, of: c}").restart();
        assertThat(rig.pass(60).only("overload").state()).isEqualTo(Alert.State.RETURNED_UNACKNOWLEDGED);
        assertThat(rig.send("T", DAY + 70, 1, 700).announcements("overload")).isOne();
    }

    @Test
    void aDiscardThatCameOfHalfTheDataIsLoweredOnceTheRestIsIn() {
        rig.send("breaks", 0, 1, 2, 0).send("breaks", 3, 1, 3);
        assertThat(rig.twin().strength().broken()).isEqualTo(5);
        assertThat(rig.only("residual-strength").severity()).isEqualTo(Severity.DISCARD);
        rig.send("breaks", 2, 1, 2);
        assertThat(rig.only("residual-strength").severity()).isEqualTo(Severity.WARNING);
        assertThat(rig.only("residual-strength").audit())
                .extracting(Alert.Step::action)
                .containsExactly(Alert.Action.RAISED, Alert.Action.LOWERED);
    }

    @Test
    void aClosedFatigueAlertComesBackAtTheTimeOfTheNextTenth() {
        double each = Rig.damage(1.35 * 500);
        int half = (int) Math.ceil(0.5 / each);
        rig.send("T", 0, 1, Rig.cycles(half + 10, 100, 600));
        assertThat(Times.seconds(Times.parse("occurred", rig.only("fatigue").occurred()) - Rig.START))
                .isEqualTo(Math.ceil(1 / each));
        rig.act("close", rig.only("fatigue")).send("T", 2 * half + 20, 1, Rig.cycles(half / 3, 100, 600));
        assertThat(rig.raised("fatigue").get(1).occurred()).isEqualTo(Rig.at(Math.ceil(1.2 / each)));
    }

    @Test
    void aSumThatIsPastItsLimitFromTheStartKeepsOneTime() {
        Rig worn = new Rig(Rig.STAY.replace("locked-coil}", "locked-coil, prior-damage: 0.1}"));
        IntStream.range(0, 5).forEach(block -> worn.send("T", 100 + 10 * block, 1, Rig.steady(10, 400)));
        assertThat(worn.only("fatigue"))
                .extracting(Alert::occurred, Alert::revision)
                .containsExactly(Rig.at(100), 2);
    }

    @Test
    void aVerdictThatWasClosedAndRetractedIsNewsWhenItComesAgain() {
        rig.say("{type: damage, id: a, position: 50 m, broken: 12}").act("close", rig.only("residual-strength"));
        rig.say("{type: retraction, of: a}").say("{type: damage, position: 50 m, broken: 9}");
        assertThat(rig.raised("residual-strength")).hasSize(2);
    }

    @Test
    void whatBefellAFormerRopeIsListedButDoesNotCondemnTheNewOne() {
        rig.pass(DAY)
                .say("{type: replacement, time: " + Rig.at(1000) + "}")
                .say("{type: damage, broken: 12, time: " + Rig.at(0) + "}");
        rig.send("T", 1, 1, 700).send("T", DAY, 1, 400);
        assertThat(rig.open()).contains("residual-strength", "overload");
        assertThat(rig.alerts).noneMatch(Alert::announce);
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
        assertThat(rig.twin().unknowns())
                .singleElement()
                .asString()
                .contains("24 h of service before the first sample");
    }
}
