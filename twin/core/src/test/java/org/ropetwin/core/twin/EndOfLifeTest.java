package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.EndOfLife;
import org.ropetwin.core.view.ExtensionVerdict.Answer;
import org.ropetwin.core.view.ExtensionVerdict.Criterion;
import org.ropetwin.core.view.TwinView;

/** The forecast over a rope's whole life, and what observed damage says of an extension. */
class EndOfLifeTest {
    private static final double DAY = 86_400;
    private static final String UNWATCHED = Rig.SLOW_STAY.replace("  breaks: {measures: broken-wires}\n", "");
    private static final String UNMEASURED = EvidenceTest.CHAIN.substring(0, EvidenceTest.CHAIN.indexOf("channels"));

    /** 720 cycles a day, from 300 kN. */
    private static Rig send(Rig rig, int fromDay, int days, double rangeKn) {
        return rig.send("T", fromDay * DAY, 1 / 60.0, Rig.cycles(720 * days, 300, 300 + rangeKn));
    }

    private static double years(String date) {
        return (double) (Times.parse("date", date) - Rig.START) / Times.YEAR;
    }

    private static Criterion criterion(Rig rig, String question, String name) {
        return rig.whatIf(question).extension().criteria().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void serviceSinceInstallationIsTakenOffTheLifeAndWidensItsRange() {
        TwinView.Forecast fresh = send(new Rig(UNWATCHED), 0, 10, 74).twin().forecast();
        TwinView.Forecast served = send(new Rig(UNWATCHED + "installed: 2022-01-01"), 0, 10, 74)
                .twin()
                .forecast();
        assertThat(years(fresh.likely())).isCloseTo(1 / (720 * 365.25 * Rig.damage(1.35 * 74)), within(1e-3));
        assertThat(years(served.likely())).isCloseTo(years(fresh.likely()) - 4, within(1e-3));
        // At a rate that is so many times higher, the same four years are taken off a life that much shorter.
        assertThat(years(served.earliest())).isCloseTo(years(fresh.earliest()) - 4, within(0.01));
        assertThat(years(served.latest())).isCloseTo(years(fresh.latest()) - 4, within(0.01));
    }

    @Test
    void anEstimateDoesNotUseALifeUp() {
        TwinView.Forecast forecast = send(new Rig(UNWATCHED + "installed: 2000-01-01"), 0, 10, 100)
                .twin()
                .forecast();
        assertThat(forecast)
                .extracting(TwinView.Forecast::usedUp, TwinView.Forecast::mayBeUsedUp)
                .containsExactly(false, true);
    }

    /** With DNV's factor of 5, 0.01 a year gives 20 years, within a factor of 3. */
    @Test
    void aRopeWithNoSensorGoesByItsDesignAndSaysSo() {
        Rig rig = new Rig(UNMEASURED + "installed: 2022-01-01");
        assertThat(rig.twin().forecast()).isNull();
        TwinView.Forecast forecast =
                rig.say("{type: design, damage-per-year: 0.01}").twin().forecast();
        assertThat(years(forecast.earliest())).isCloseTo(20 / 3.0 - 4, within(1e-3));
        assertThat(years(forecast.likely())).isCloseTo(16, within(1e-3));
        assertThat(years(forecast.latest())).isCloseTo(56, within(1e-3));
        assertThat(EndOfLife.text(forecast)).startsWith("204").endsWith("by estimate, not measured");
        assertThat(forecast.notes()).anyMatch(note -> note.contains("does not rest on this rope's own readings"));
    }

    /** From 120 mm to 114 mm in ten years, so 112 mm is reached after 13.3. */
    @Test
    void aChainThatWearsThinEndsBeforeItsFatigueDoes() {
        Rig rig = ChainRig.found(new Rig(ChainRig.ASSET), 10, "diameter: 114 mm");
        assertThat(EndOfLife.text(rig.twin().forecast())).startsWith("not known; by wear alone, 2027-05");

        TwinView.Forecast forecast =
                rig.say("{type: design, damage-per-year: 0.0001}").twin().forecast();
        assertThat(forecast.basis()).isEqualTo(TwinView.Basis.DIAMETER);
        assertThat(EndOfLife.text(forecast)).startsWith("2027-05");
        assertThat(forecast.earliest()).isLessThan(forecast.likely());

        TwinView.Forecast ended =
                ChainRig.found(rig, 11.5, "diameter: 111 mm").twin().forecast();
        assertThat(EndOfLife.text(ended)).isEqualTo("reached on " + Times.date(ChainRig.year(11.5)));
    }

    @Test
    void aRopeOfUnknownAgeWithNoSensorHasNoForecast() {
        assertThat(new Rig(UNMEASURED)
                        .say("{type: design, damage-per-year: 0.01}")
                        .twin()
                        .forecast())
                .isNull();
    }

    @Test
    void withNoDamageAtAllThereIsNoDate() {
        Rig rig = new Rig(EvidenceTest.CHAIN
                .replace("unit: kN", "unit: kN, resolves-cycles: true")
                .replace("8 mm}", "8 mm, ignore-below: 50 kN}"));
        TwinView.Forecast forecast = send(rig, 0, 20, 10).twin().forecast();
        assertThat(forecast.earliest()).isNull();
        assertThat(forecast.notes()).anyMatch(note -> note.contains("no recent fatigue damage"));
    }

    /** Twenty years of these cycles come to a Miner sum of 0.6. */
    @Test
    void serviceThatWasNotMeasuredExplainsBreaks() {
        String found = "{type: damage, position: 50 m, broken: 1}";
        Rig young = send(new Rig(Rig.SLOW_STAY), 0, 8, 105).say(found);
        assertThat(young.twin().forecast().breaksAheadOfMiner()).isTrue();
        assertThat(young.open()).contains("wire-break-rate");
        Rig old = send(new Rig(Rig.SLOW_STAY + "installed: 2006-01-01"), 0, 8, 105)
                .say(found);
        assertThat(old.twin().forecast().breaksAheadOfMiner()).isFalse();
        assertThat(old.raised("wire-break-rate")).isEmpty();
    }

    @Test
    void aDiscardedRopeMayServeOnlyIfItIsReplacedAtOnce() {
        Rig rig = send(new Rig(Rig.SLOW_STAY), 0, 8, 20).say("{type: damage, position: 50 m, broken: 30}");
        String replaced = "{extension: 5, planned: [{type: replacement, time: %s}]}";
        assertThat(criterion(rig, "{extension: 5}", "observed-damage").answer()).isEqualTo(Answer.NO);
        assertThat(criterion(rig, replaced.formatted("2026-06-01"), "observed-damage")
                        .answer())
                .isEqualTo(Answer.NO);
        assertThat(criterion(rig, replaced.formatted("2026-01-10"), "observed-damage")
                        .answer())
                .isEqualTo(Answer.YES);
    }

    @Test
    void wiresThatGoOnBreakingAreANoUnlessTheRopeIsReplacedInTime() {
        Rig rig = new Rig(EvidenceTest.STRAND);
        for (int i = 0; i < 4; i++) {
            rig.pass(60 * DAY).say("{type: damage, position: 50 m, broken: 1}");
        }
        TwinView.Forecast forecast = rig.twin().forecast();
        Criterion no = criterion(rig, "{extension: 40}", "wire-breaks");
        assertThat(no.answer()).isEqualTo(Answer.NO);
        assertThat(no.reached()).isEqualTo(forecast.likely());
        assertThat(no.margin()).isNegative();
        String replaced = "{extension: 40, planned: [{type: replacement, time: %s}]}";
        assertThat(criterion(rig, replaced.formatted(forecast.earliest()), "wire-breaks")
                        .answer())
                .isEqualTo(Answer.YES);
        assertThat(criterion(rig, replaced.formatted(forecast.likely()), "wire-breaks")
                        .answer())
                .isEqualTo(Answer.UNKNOWN);
    }

    @Test
    void aLockedCoilRopeThatWouldFailFirstIsANo() {
        Rig sound = send(new Rig(Rig.SLOW_STAY), 0, 8, 40);
        assertThat(criterion(sound, "{extension: 5}", "locked-coil-failure").answer())
                .isEqualTo(Answer.YES);
        sound.say("{type: damage, position: 50 m, broken: 2}");
        assertThat(criterion(sound, "{extension: 5}", "locked-coil-failure").answer())
                .as("breaks that fatigue does not explain")
                .isEqualTo(Answer.UNKNOWN);
        // At 0.03 a year, the median rope fails after about 50 years.
        Rig old = send(new Rig(Rig.SLOW_STAY + "installed: 2006-01-01"), 0, 8, 105);
        assertThat(criterion(old, "{extension: 60}", "locked-coil-failure").answer())
                .isEqualTo(Answer.NO);
    }
}
