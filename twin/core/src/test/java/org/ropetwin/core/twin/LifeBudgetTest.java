package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ropetwin.core.twin.Served.DAY;
import static org.ropetwin.core.twin.Served.PER_DAY;
import static org.ropetwin.core.twin.Served.ROPE;
import static org.ropetwin.core.twin.Served.budget;
import static org.ropetwin.core.twin.Served.date;
import static org.ropetwin.core.twin.Served.days;
import static org.ropetwin.core.twin.Served.installed;
import static org.ropetwin.core.twin.Served.send;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.Timeline;
import org.ropetwin.core.view.TwinView;

/** Expected values are days times the damage of a day. */
class LifeBudgetTest {
    @Test
    void serviceBeforeBetweenAndAfterTheSamplesIsEstimated() {
        Rig rig = send(send(new Rig(installed(-1000)), 0, 100, 1), 150, 100, 1).pass(20 * DAY);
        Budget budget = budget(rig);
        assertThat(budget.prior()).isZero();
        assertThat(budget.measured()).isCloseTo(200 * PER_DAY, days(1e-6));
        assertThat(budget.estimated()).isCloseTo(1070 * PER_DAY, days(1e-3));
        assertThat(budget.total()).isCloseTo(1270 * PER_DAY, days(1e-3));
        assertThat(budget.factored()).isCloseTo(4 * 1270 * PER_DAY, days(4e-3));
        assertThat(rig.summary().factoredBudget()).isCloseTo(budget.factored(), days(1e-6));
        assertThat(rig.twin().fatigue().damage()).isCloseTo(200 * PER_DAY, days(1e-6));
        assertThat(budget.parts())
                .extracting(Budget.Part::kind)
                .containsExactly(Budget.Kind.MEASURED, Budget.Kind.ESTIMATED);
        assertThat(budget.parts()).allMatch(part -> part.low() < part.damage() && part.damage() < part.high());
    }

    @Test
    void priorDamageCoversTheTimeBeforeTheFirstSampleEvenIfItIsZero() {
        for (double prior : new double[] {0, 0.01}) {
            Budget budget = budget(send(
                    send(
                            new Rig(installed(-1000)
                                    .replace("damage-factor: 4", "damage-factor: 4, prior-damage: " + prior)),
                            0,
                            10,
                            1),
                    15,
                    10,
                    1));
            assertThat(budget.prior()).isEqualTo(prior);
            assertThat(budget.estimated()).isCloseTo(5 * PER_DAY, days(1e-3));
            assertThat(budget.total()).isCloseTo(prior + 25 * PER_DAY, days(1e-3));
        }
    }

    @Test
    void withNoInstallationItCountsFromTheFirstSampleAndSaysSo() {
        Budget budget = budget(send(new Rig(ROPE), 3, 10, 1));
        assertThat(budget.estimated()).isCloseTo(0, days(1e-3));
        assertThat(budget.from()).isEqualTo(date(3));
        assertThat(budget.installedKnown()).isFalse();
        assertThat(budget.notes()).anyMatch(note -> note.contains("counted from its first sample"));
    }

    @Test
    void anEstimateMakesARopeCriticalButOnlyMeasurementDiscardsIt() {
        Rig rig = send(new Rig(installed(-4000)), 0, 10, 10);
        assertThat(rig.twin().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.twin().governing().usage()).isCloseTo(4 * 4010 * 10 * PER_DAY, within(1e-6));
        assertThat(rig.only("fatigue").message()).contains("1.604", "cannot discard");
        // The warning limit of 0.5 takes 1,250 such days.
        assertThat(rig.only("fatigue").occurred()).isIn(date(-2751), date(-2750));
        assertThat(send(rig, 10, 1000, 27).twin().status()).isEqualTo(Status.DISCARD);
        assertThat(rig.only("fatigue").severity()).isEqualTo(Severity.DISCARD);
    }

    @Test
    void theOwnerCanSetTheRanges() {
        Rig rig = send(new Rig(installed(-1000) + "reliability: {load-cov: 0.2}"), 0, 100, 1)
                .say("{type: unmeasured-time, source: own, uncertainty: 7}");
        List<Budget.Part> parts = budget(rig).parts();
        assertThat(parts.get(0).uncertainty()).contains("20 %", "the asset gives");
        assertThat(parts.get(1).high()).isCloseTo(7000 * PER_DAY, days(0.01));
        assertThat(parts.get(1).low()).isCloseTo(1000 / 7.0 * PER_DAY, days(0.01));

        rig.say("{type: unmeasured-time, source: design, uncertainty: 1}");
        assertThat(budget(rig).parts().get(1).high()).isGreaterThan(1400 * PER_DAY);
    }

    @Test
    void yearsThatAWhatIfAddsComeToWhatTheForecastExpectsOfThem() {
        Rig rig =
                send(new Rig(installed(0).replace("stay-cable", "mooring-line") + "life: {design: 5 years}"), 0, 8, 1);
        double atEnd = budget(rig).factoredAtEnd();
        assertThat(atEnd).as("eight days may have been a summer").isGreaterThan(1.2 * 4 * 1826 * PER_DAY);
        assertThat(rig.whatIf("{years: " + 1818 / 365.25 + "}")
                        .after()
                        .fatigue()
                        .budget()
                        .factored())
                .isCloseTo(atEnd, withinPercentage(0.1));
    }

    @Test
    void aShortRecordCannotVouchForYears() {
        TwinView twin = send(new Rig(installed(-1000)), 0, 2, 0.001).twin();
        assertThat(twin.status()).isEqualTo(Status.UNKNOWN);
        assertThat(twin.governing().message()).contains("1000 days", "before the first sample");
        assertThat(send(new Rig(installed(-1000)), 0, 8, 0.001).twin().status()).isEqualTo(Status.OK);
    }

    @Test
    void anEstimateThatMayWellBePastTheLimitIsNotOk() {
        TwinView twin = send(new Rig(installed(-4000)), 0, 8, 2).twin();
        assertThat(twin.fatigue().budget().factored()).isLessThan(0.5);
        assertThat(twin.status()).isEqualTo(Status.UNKNOWN);
        assertThat(twin.governing().message()).contains("past the limit");
    }

    @Test
    void aNewRopeStartsItsOwnBudget() {
        Rig rig = send(new Rig(installed(-4000)), 0, 10, 10)
                .pass(20 * DAY)
                .say("{type: replacement, time: " + date(20) + "}");
        Budget budget = budget(send(rig, 30, 20, 1));
        assertThat(budget.from()).isEqualTo(date(20));
        assertThat(budget.total()).isCloseTo(30 * PER_DAY, days(1e-3));
        assertThat(rig.twin().unknowns()).isEmpty();
        assertThat(rig.only("fatigue").active()).isFalse();
    }

    @Test
    void retirementEndsTheService() {
        Rig rig =
                send(new Rig(installed(0)), 0, 10, 1).pass(100 * DAY).say("{type: retirement, time: " + date(30) + "}");
        assertThat(budget(rig).total()).isCloseTo(30 * PER_DAY, days(1e-3));
    }

    @Test
    void aPeriodAndAsOfGiveTheWholeLifeUpToThen() {
        Rig rig = send(send(new Rig(installed(-100)), 0, 20, 1), 20, 20, 8);
        assertThat(budget(rig, "from", date(5), "to", date(20)).total()).isCloseTo(120 * PER_DAY, days(0.1));
        assertThat(budget(rig, "asOf", date(30)).total()).isCloseTo(130 * PER_DAY, days(1e-3));
        assertThat(budget(rig).total()).isCloseTo(140 * 4.5 * PER_DAY, days(1e-3));
    }

    @Test
    void whatIsDatedBeforeTheInstallationIsRefusedOrFlagged() {
        Rig rig = new Rig(installed(-100));
        for (String type : List.of("replacement", "retirement", "damage, broken: 1", "inspection, method: visual")) {
            assertThat(rig.attempt("{type: " + type + ", time: " + date(-101) + "}")
                            .problem())
                    .contains("time:", "before rope was installed");
        }
        rig.say("{type: inspection, method: visual, time: " + date(-50) + "}");
        assertThat(rig.define(installed(-10)).problem()).contains("would no longer fit");
        TwinView early = send(new Rig(installed(5)), 0, 10, 1).twin();
        assertThat(early.status()).isEqualTo(Status.UNKNOWN);
        assertThat(early.governing().message()).startsWith("installed:");
        assertThat(early.fatigue().budget().total()).isCloseTo(10 * PER_DAY, days(1e-3));
        assertThat(rig.define(ROPE + "life: {design: 20 years}").problem()).contains("life:", "installed");
    }

    @Test
    void theTimelineStacksToTheBudgetAndRunsToTheEndOfTheExtension() {
        Rig rig = send(new Rig(installed(-365) + "life: {design: 2 years, extension: 1 year}"), 0, 100, 1);
        assertThat(budget(rig).end()).isEqualTo("2028-01-01T00:00:00Z");
        assertThat(budget(rig).factoredAtEnd()).isCloseTo(4 * 1095 * PER_DAY, days(0.01));
        Timeline line = rig.twin().segments().get(0).timeline();
        for (int i = 0; i < line.time().size(); i++) {
            double day = (line.time().get(i) - Times.seconds(Rig.START)) / DAY;
            assertThat(line.estimated().get(i)).isCloseTo(4 * PER_DAY * Math.min(365, day + 365), days(0.01));
            assertThat(line.measured().get(i)).isCloseTo(4 * PER_DAY * Math.max(0, Math.min(100, day)), days(0.01));
            assertThat(line.toCome().get(i)).isCloseTo(4 * PER_DAY * Math.max(0, day - 100), days(0.01));
        }
        assertThat(line.marks())
                .extracting(mark -> mark.kind().word())
                .containsExactly("installed", "first-sample", "now", "design-life", "extension");
    }

    @Test
    void servicePastTheDesignLifeWarnsUntilItIsExtended() {
        Rig rig = send(new Rig(installed(-365) + "life: {design: 1 year}"), 0, 10, 1);
        assertThat(rig.twin().status()).isEqualTo(Status.WARNING);
        assertThat(rig.only("design-life").occurred()).isEqualTo(date(0));
        rig.define(installed(-365) + "life: {design: 1 year, extension: 5 years}");
        assertThat(rig.settle().only("design-life").active()).isFalse();
    }

    /** The stored days are kept through every change; a twin that is told the outcome at once works them out afresh. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void theBudgetIsTheSameHoweverItsHistoryCame(int seed) {
        Random random = new Random(seed);
        String asset = installed(-500).replace("stay-cable", seed % 2 == 0 ? "stay-cable" : "mooring-line");
        Rig live = new Rig(asset);
        Rig fresh = new Rig(asset);
        live.now = fresh.now = Rig.START + 700 * Times.DAY;
        List<Integer> starts =
                new ArrayList<>(IntStream.range(0, 20).map(i -> 30 * i).boxed().toList());
        Collections.shuffle(starts, random);
        Map<Integer, double[]> blocks = new TreeMap<>();
        for (int start : starts.subList(0, 14)) {
            blocks.put(
                    start,
                    random.doubles(24L * (1 + random.nextInt(30)), 1000, 1500 + 50 * random.nextInt(10))
                            .toArray());
            live.send("T", start * DAY, 1 / 3600.0, blocks.get(start));
            double from = 600 * random.nextDouble();
            String period = ", from: " + date(from) + ", to: " + date(from + 40 * random.nextDouble());
            String statement = List.of(
                            "exclusion" + period,
                            "calibration, channel: T, gain: 1.1" + period,
                            "curve, fatigue: {stress-factor: 1." + (1 + random.nextInt(4)) + "}")
                    .get(random.nextInt(3));
            live.say("{id: s" + start + ", type: " + statement + "}");
            if (random.nextBoolean()) {
                live.restart();
            }
            if (random.nextBoolean()) {
                live.say("{type: retraction, of: s" + start + "}");
            } else {
                fresh.say("{type: " + statement + "}");
            }
        }
        blocks.forEach((start, values) -> fresh.apply(
                new Event.Readings("T", Samples.regular(Rig.START + start * Times.DAY, 1 / 3600.0, values))));
        Timeline expected = fresh.twin("to", date(700)).segments().get(0).timeline();
        Timeline found = live.twin("to", date(700)).segments().get(0).timeline();
        assertThat(found)
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) <= 1e-9 * Math.abs(other), Double.class)
                .isEqualTo(expected);
        assertThat(live.pass(2).summary().factoredBudget())
                .isCloseTo(fresh.settle().pass(2).summary().factoredBudget(), withinPercentage(1e-5));
    }
}
