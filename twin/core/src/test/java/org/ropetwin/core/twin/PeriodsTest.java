package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** The figures of a period, and of the past. */
class PeriodsTest {
    private static final double DAY = 86_400;

    private final Rig rig = new Rig(Rig.STAY.replace("locked-coil}", "locked-coil, prior-damage: 0.01}")).watched();

    private List<String> alerts(double fromDay, double toDay) {
        Question<?> question = Question.of(
                Question.Kind.ALERTS, "closed", "true", "from", Rig.at(fromDay * DAY), "to", Rig.at(toDay * DAY));
        return rig.ask(Answers.Alerts.class, question).alerts().stream()
                .map(Alert::rule)
                .toList();
    }

    @Test
    void whatWasMeasuredIsApartFromPriorDamageAndIsAbsentWhereNothingWasCounted() {
        double[] load = new Random(1).doubles(3000, 200, 500).toArray();
        rig.send("T", 0, 1, load)
                .say("{type: exclusion, from: " + Rig.at(1000) + ", to: " + Rig.at(2000) + "}")
                .pass(DAY);
        double expected = Rig.astm(IntStream.range(0, 3000)
                .filter(i -> i / 1000 != 1)
                .mapToObj(i -> load[i])
                .toList())[1];
        assertThat(rig.twin().fatigue().measuredDamage()).isCloseTo(expected, withinPercentage(1e-7));
        assertThat(rig.twin().fatigue().damage()).isCloseTo(0.01 + expected, withinPercentage(1e-7));
        for (int from : new int[] {1000, 5000}) {
            TwinView.Fatigue fatigue =
                    rig.twin("from", Rig.at(from), "to", Rig.at(from + 1000)).fatigue();
            assertThat(fatigue.measuredDamage()).isNull();
            assertThat(fatigue.damage()).isZero();
        }
    }

    @Test
    void asOfACalmMomentShowsNothingThatCameLater() {
        rig.send("T", 0, 1, Rig.steady(700, 400));
        String calm = Times.text(rig.now);
        rig.send("T", 700, 1, Rig.steady(100, 100)).send("T", 5, 1, 333);
        assertThat(rig.open()).contains("possible-sensor-fault", "conflicting-samples");
        TwinView then = rig.twin("asOf", calm);
        assertThat(then.status()).isEqualTo(Status.OK);
        assertThat(then.alerts()).isEmpty();
        assertThat(then.channels().get(0).conflicts()).isZero();
        assertThat(rig.twin("to", calm).status()).isEqualTo(Status.OK);
    }

    @Test
    void asOfShowsTheAlertOfDataThatHadComeButWasNotYetJudged() {
        rig.apply(new Event.Readings("T", Samples.single(rig.now, 700)));
        rig.apply(new Event.Readings("T", Samples.single(rig.now + 1, 400)));
        String then = Times.text(rig.now);
        rig.pass(1).act("close", rig.only("overload"));
        assertThat(rig.twin("asOf", then).status()).isEqualTo(Status.CRITICAL);
    }

    @Test
    void anAlertKeepsItsFirstCauseAndBelongsToEveryPeriodThatItWasOpenIn() {
        rig.pass(DAY)
                .say("{type: damage, position: 50 m, broken: 3}")
                .pass(10 * DAY)
                .say("{type: damage, position: 50 m, broken: 9}");
        assertThat(rig.only("residual-strength"))
                .extracting(Alert::severity, Alert::occurred, Alert::lastOccurred)
                .containsExactly(Severity.DISCARD, Rig.at(DAY), Rig.at(11 * DAY));
        rig.pass(20 * DAY).act("close", rig.only("residual-strength")).pass(20 * DAY);
        assertThat(List.of(alerts(0.5, 2), alerts(20, 25))).allMatch(rules -> rules.contains("residual-strength"));
        assertThat(List.of(alerts(0, 1), alerts(32, 40))).noneMatch(rules -> rules.contains("residual-strength"));
        assertThat(rig.twin("to", Rig.at(5 * DAY)).status()).isEqualTo(Status.WARNING);
    }

    @Test
    void anOverloadThatWasOpenAtAPeriodsEndShowsInItsStatusThoughClosedSince() {
        rig.send("T", 0, 1, 600, 700, 600)
                .send("T", 3, 1, Rig.steady(2000, 580))
                .act("close", rig.only("overload"));
        rig.send("T", 2003, 1, Rig.steady(100, 580));
        assertThat(rig.twin("to", Rig.at(1000)).status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.twin("to", Rig.at(2050)).status()).isEqualTo(Status.OK);
    }

    @Test
    void aPeriodAcrossAReplacementHasTheOldRopesStormAndThePeakTheStrengthOfItsTime() {
        rig.send("T", 0, 1, Rig.cycles(10, 200, 560)).pass(10).say("{type: damage, position: 50 m, broken: 12}");
        TwinView.Load load = rig.twin().load();
        assertThat(load.safetyFactor()).isCloseTo(1400 / 560.0, within(1e-9));
        assertThat(load.limitN()).isLessThan(0.9 * 630e3);
        rig.pass(100).say("{type: replacement, time: " + Rig.at(100) + "}").send("T", 100, 1, Rig.cycles(10, 200, 300));
        TwinView twin = rig.twin("from", Rig.at(0), "to", Rig.at(125));
        assertThat(twin.load().peakN()).isEqualTo(560e3);
        assertThat(twin.fatigue().measuredDamage()).isCloseTo(10 * Rig.damage(100), withinPercentage(1e-7));
        TwinView.FormerRope old = twin.segments().get(0).formerRopes().get(0);
        assertThat(old.inPeriod().measuredDamage()).isCloseTo(10 * Rig.damage(360), withinPercentage(1e-7));
        assertThat(rig.twin().load().peakN()).isEqualTo(300e3);
        assertThat(rig.twin("from", Rig.at(100))
                        .segments()
                        .get(0)
                        .formerRopes()
                        .get(0)
                        .inPeriod())
                .isNull();
    }

    @Test
    void aReplayedPeriodHasNoneOfWhatWasFoundAfterIt() {
        try (LocalTwin twin = new LocalTwin(AssetFile.parse(Rig.tree(EvidenceTest.CHAIN)))) {
            twin.add("T", Samples.regular(Rig.START, 1, 2000, 2100));
            twin.state(Rig.tree("{type: damage, time: 2026-03-10, diameter: 96 mm}"), Rig.START + 100 * Times.DAY);
            assertThat(twin.view().status()).isEqualTo(Status.DISCARD);
            assertThat(((TwinView) twin.ask(Question.of(Question.Kind.TWIN, "to", "2026-03-01"))).status())
                    .isNotEqualTo(Status.DISCARD);
        }
    }

    @Test
    void aDeadCellIsNoTensionOfThePresent() {
        rig.send("T", 0, 1, Rig.steady(701, 400)).send("T", 701, 1, new double[100]);
        TwinView.ChannelView channel = rig.twin().channels().get(0);
        assertThat(channel)
                .extracting(TwinView.ChannelView::state, TwinView.ChannelView::latestTime)
                .containsExactly(TwinView.ChannelState.DROPOUT, Rig.at(700));
        assertThat(rig.summary().tensionN()).isNull();
        assertThat(rig.only("possible-sensor-fault").message()).contains("to 0 kN", "may have parted");
    }
}
