package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.TensionStation;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.LineView;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.TwinView;

/** What a line makes of its floater's estimates. Cycles take 20 s, and one of 1,000 kN does a damage of 1e-6. */
class EstimatedTensionTest {
    private static final double HOUR = 3600;
    private static final double PER_HOUR = 180e-6;
    private static final String CHAIN =
            "rope: {construction: studless-chain, diameter: 120 mm, breaking-load: 10000 kN}, fatigue: {curve: {name: plain, basis: breaking-load, range: 10 %, cycles: 1000000, slope: 3}}";

    private static final String LINE = """
            id: line
            kind: mooring-line
            structure: buoy
            seasons: none
            mooring: {anchor: [-760 m, 0 m, -200 m], fairlead: [-10 m, 0 m, -10 m]}
            segments:
              - {name: top, length: 100 m, %s}
              - {name: ground, length: 720 m, %s}
            """.formatted(CHAIN, CHAIN);

    private static final String WITH_CELL =
            LINE + "channels: {T: {measures: tension, unit: kN, resolves-cycles: true}}\n";

    private static long at(double hours) {
        return Rig.START + Times.ofSeconds(hours * HOUR);
    }

    private static double[] waves(double hours, double meanKn, double rangeKn) {
        return IntStream.range(0, (int) Math.round(hours * 360))
                .mapToDouble(i -> meanKn + (i % 2 - 0.5) * rangeKn)
                .toArray();
    }

    private static TensionStation station(String name, double from, double rateHz, double[] kilonewtons) {
        return TensionStation.of(
                name,
                Samples.regular(
                        at(from),
                        rateHz,
                        Arrays.stream(kilonewtons).map(each -> 1e3 * each).toArray()),
                1e7);
    }

    private static TensionStation means(double from, double hours, double meanKn) {
        return station("mean", from + 0.5 / 60, 1 / 60.0, Rig.steady((int) Math.round(hours * 60), meanKn));
    }

    /** Ranges are half as large below the fairlead, but for the anchor's. */
    private static Event estimate(double from, double hours, double meanKn, double rangeKn, double atAnchorKn) {
        return new Event.EstimatedTension(
                "buoy",
                at(from),
                at(from + hours),
                Event.EstimatedTension.Grade.DYNAMIC,
                null,
                List.of(
                        means(from, hours, meanKn),
                        station("fairlead", from, 0.1, waves(hours, meanKn, rangeKn)),
                        station("joint-1", from, 0.1, waves(hours, meanKn - 200, rangeKn / 2)),
                        station("touchdown", from, 0.1, waves(hours, meanKn - 400, rangeKn / 2)),
                        station("anchor", from, 0.1, waves(hours, meanKn - 400, atAnchorKn))));
    }

    private static Rig give(Rig rig, double untilHour, Event event) {
        rig.now = Math.max(rig.now, at(untilHour)) + 1;
        rig.apply(event);
        return rig.settle();
    }

    private static Rig estimated(Rig rig, double from, double hours, double rangeKn) {
        return give(rig, from + hours, estimate(from, hours, 2000, rangeKn, rangeKn / 2));
    }

    private static Rig measured(Rig rig, double from, double hours, double meanKn, double rangeKn) {
        return rig.send("T", from * HOUR, 0.1, waves(hours, meanKn, rangeKn)).settle();
    }

    private static Budget budget(TwinView twin, int segment) {
        return twin.segments().get(segment).fatigue().budget();
    }

    @Test
    void withNoLoadCellTheEstimateIsCountedAndMarked() {
        TwinView twin = estimated(new Rig(LINE), 0, 10, 1000).twin();

        assertThat(twin.status()).isEqualTo(Status.OK);
        assertThat(twin.fatigue().damage()).isCloseTo(10 * PER_HOUR, withinPercentage(0.1));
        assertThat(budget(twin, 0).measured()).isZero();
        assertThat(budget(twin, 0).estimated()).isCloseTo(10 * PER_HOUR, withinPercentage(0.1));
        assertThat(budget(twin, 1).estimated()).isCloseTo(10 * PER_HOUR / 8, withinPercentage(0.1));
        assertThat(budget(twin, 0).parts().get(0).high()).isCloseTo(20 * PER_HOUR, withinPercentage(0.1));
        assertThat(twin.notes()).anyMatch(note -> note.contains("estimated from the motion of buoy"));
        assertThat(twin.mooring().stations())
                .extracting(LineView.Station::name)
                .containsExactly("fairlead", "joint-1", "joint-1", "touchdown", "anchor");
        assertThat(twin.mooring().profile().get(0).meanTensionN()).isCloseTo(2e6, withinPercentage(0.1));
    }

    @Test
    void aSegmentGoesByItsWorstPlace() {
        TwinView twin =
                give(new Rig(LINE), 10, estimate(0, 10, 2000, 1000, 2000)).twin();
        assertThat(budget(twin, 1).estimated()).isCloseTo(80 * PER_HOUR, withinPercentage(0.1));
        assertThat(twin.fatigue().budget().segment()).isEqualTo("ground");
    }

    @Test
    void segmentsThatStartAtTheAnchorGetTheSameStations() {
        Rig rig = new Rig(LINE.replace("-10 m]}", "-10 m], start: anchor}")
                .replace("top, length: 100", "low, length: 720")
                .replace("ground, length: 720", "high, length: 100"));
        TwinView twin = estimated(rig, 0, 10, 1000).twin();
        assertThat(budget(twin, 1).estimated()).isCloseTo(10 * PER_HOUR, withinPercentage(0.1));
        assertThat(budget(twin, 0).estimated()).isCloseTo(10 * PER_HOUR / 8, withinPercentage(0.1));
    }

    @Test
    void anEstimateCanBeCriticalButNeverADiscard() {
        Rig rig = give(new Rig(LINE), 50, estimate(0, 50, 4000, 5000, 100));
        assertThat(rig.twin().fatigue().budget().factored()).isGreaterThan(1);
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.twin().forecast().usedUp()).isFalse();
        assertThat(rig.only("overload").message()).contains("estimated from motion");
        assertThat(rig.whatIf("{years: 5}").after().status()).isEqualTo(Status.CRITICAL);
    }

    @Test
    void motionThatIsNotGoodEnoughOrHasStoppedIsNoOk() {
        Rig rig = new Rig(LINE);
        assertThat(rig.twin().governing().message()).contains("has given no load cycles");

        give(
                rig,
                2,
                new Event.EstimatedTension(
                        "buoy",
                        at(0),
                        at(2),
                        Event.EstimatedTension.Grade.MEAN_ONLY,
                        "There is no heave.",
                        List.of(means(0, 2, 2000))));
        assertThat(rig.twin().status()).isEqualTo(Status.UNKNOWN);
        assertThat(rig.twin().governing().message()).contains("mean tension only", "no heave");
        assertThat(rig.twin().fatigue().measuredDamage()).isNull();

        assertThat(estimated(rig, 0, 3, 1000).twin().status()).isEqualTo(Status.OK);
        assertThat(rig.twin().notes()).noneMatch(note -> note.contains("no heave"));
        assertThat(give(rig, 3, new Event.EstimatesPending("buoy", 86_400))
                        .twin()
                        .status())
                .isEqualTo(Status.UNKNOWN);
        assertThat(give(rig, 3, new Event.EstimatesPending("buoy", 0)).twin().status())
                .isEqualTo(Status.OK);
        assertThat(rig.pass(HOUR).twin().status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void aCorrectionCarriesThroughAndThePastStaysPut() {
        Rig rig = estimated(new Rig(LINE), 0, 30, 1000);
        String before = Times.text(rig.now);
        estimated(rig.pass(10), 5, 10, 2000);

        assertThat(budget(rig.twin(), 0).estimated()).isCloseTo(100 * PER_HOUR, withinPercentage(0.2));
        assertThat(budget(rig.twin("asOf", before), 0).estimated()).isCloseTo(30 * PER_HOUR, withinPercentage(0.1));

        rig.define(LINE.replace("structure: buoy", "structure: other"));
        assertThat(rig.settle().twin().fatigue().damage()).isZero();
    }

    @Test
    void theStormThatKilledALoadCellIsFilledFromTheMotion() {
        Rig rig = new Rig(WITH_CELL);
        measured(measured(rig, 0, 30.25, 2000, 1000), 32.25, 7.75, 2000, 1000);
        estimated(estimated(estimated(rig, 0, 30.25, 1000), 30.25, 2, 3000), 32.25, 39.75, 1000);

        Budget budget = budget(rig.twin(), 0);
        assertThat(budget.measured()).isCloseTo(38 * PER_HOUR, withinPercentage(0.1));
        assertThat(budget.estimated()).isCloseTo((2 * 27 + 32) * PER_HOUR, withinPercentage(0.5));
        assertThat(budget(rig.twin(), 1).estimated()).isCloseTo((2 * 27 + 32) * PER_HOUR / 8, withinPercentage(0.5));
        assertThat(rig.twin().unknowns()).isEmpty();
        assertThat(rig.raised("estimate-mismatch")).isEmpty();
        assertThat(budget(rig.twin("to", Times.text(at(48))), 0).estimated())
                .isCloseTo((2 * 27 + 8) * PER_HOUR, withinPercentage(0.5));

        // The logger's own memory had the storm after all.
        measured(rig, 30.25, 2, 2000, 3000);
        assertThat(budget(rig.twin(), 0).estimated()).isCloseTo(32 * PER_HOUR, withinPercentage(0.5));
    }

    @Test
    void anExcludedLoadCellLeavesTheEstimateToStandIn() {
        Rig rig = estimated(measured(new Rig(WITH_CELL), 0, 10, 2000, 1000), 0, 10, 1000)
                .say("{type: exclusion, from: '" + Times.text(at(4)) + "'}")
                .settle();
        assertThat(budget(rig.twin(), 0).estimated()).isCloseTo(6 * PER_HOUR, withinPercentage(0.5));
    }

    @Test
    void whereTheTwoPartThereIsAWarningAndTheFillIsRaised() {
        Rig rig = estimated(measured(new Rig(WITH_CELL), 0, 10, 2000, 1500), 0, 20, 1000);
        assertThat(rig.only("estimate-mismatch").message()).contains("a damage of");
        assertThat(ChainRig.figure(rig.twin(), "against-measurement", "damageRatio", 0))
                .isCloseTo(1 / 3.375, withinPercentage(0.5));
        assertThat(budget(rig.twin(), 0).estimated()).isCloseTo(10 * 3.375 * PER_HOUR, withinPercentage(0.5));

        Rig drifted = estimated(measured(new Rig(WITH_CELL), 0, 10, 2400, 1000), 0, 10, 1000);
        assertThat(drifted.only("estimate-mismatch").message()).contains("mean tension");
        drifted.say("{type: calibration, channel: T, offset: -400 kN}").settle();
        assertThat(drifted.only("estimate-mismatch").active()).isFalse();
    }

    @Test
    void aLineWithALoadCellAndNoMotionIsAsItWas() {
        TwinView twin = measured(new Rig(WITH_CELL), 0, 10, 2000, 1000).twin();
        assertThat(twin.status()).isEqualTo(Status.OK);
        assertThat(twin.samples()).isEqualTo(3600);
        assertThat(twin.fatigue().budget().estimated()).isCloseTo(0, within(1e-9));
        assertThat(twin.panels()).noneMatch(panel -> panel.mechanism().equals("estimate"));
    }

    @Test
    void nobodyCanSendToAnEstimate() {
        assertThat(new Rig(LINE).send("estimated-fairlead", 0, 1, 1, 2).refusals)
                .singleElement()
                .asString()
                .contains("Send the motion");
        assertThat(new Rig(LINE)
                        .define(WITH_CELL.replace("T:", "estimated-anchor:"))
                        .problem())
                .contains("channels.estimated-anchor");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theBudgetIsTheSameInWhateverOrderItsPartsCame(int seed) {
        Random random = new Random(seed);
        List<Consumer<Rig>> parts = new ArrayList<>();
        for (int block = 0; block < 12; block++) {
            int from = 7 * block;
            double range = 500 + 100 * random.nextInt(10);
            double cell = random.nextInt(29) / 4.0;
            parts.add(rig -> estimated(rig, from, 7, range));
            parts.add(rig -> measured(rig, from, cell, 2000, range));
        }
        Rig inOrder = new Rig(WITH_CELL);
        Rig shuffled = new Rig(WITH_CELL);
        inOrder.now = shuffled.now = at(84);
        parts.forEach(part -> part.accept(inOrder));
        Collections.shuffle(parts, random);
        estimated(shuffled, 10, 40, 2500);
        for (Consumer<Rig> part : parts) {
            part.accept(shuffled);
            if (random.nextBoolean()) {
                shuffled.restart();
            }
        }

        Budget expected = budget(inOrder.twin("to", Times.text(at(84))), 0);
        Budget found = budget(shuffled.settle().twin("to", Times.text(at(84))), 0);
        assertThat(expected.estimated()).isPositive();
        assertThat(found.estimated()).isCloseTo(expected.estimated(), withinPercentage(1e-7));
        assertThat(found.measured()).isCloseTo(expected.measured(), withinPercentage(1e-7));
    }
}
