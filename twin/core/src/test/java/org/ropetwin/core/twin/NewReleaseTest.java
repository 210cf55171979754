package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.strength.DamageState;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.Summary;
import org.ropetwin.core.view.TwinView;

/** What a twin has stored is worked out again when what made it changes, and what cannot be read stops nothing else. */
class NewReleaseTest {

    /** A change to the stored definition, with no statement, is what a corrected curve or default amounts to. */
    @ParameterizedTest
    @CsvSource({"20000.0, 9000.0", "1400 kN, 1300 kN", "10 %, 6 %", "1 h, 10 min", "0.1 mm, 0.2 mm", "61, 37"})
    void aChangedCurveOrDefaultGivesTheFiguresAndAlertsOfAFreshStart(String was, String now) {
        int changed = 0;
        for (int seed = 0; seed < 20; seed++) {
            SimulatedLife life = new SimulatedLife(seed);
            if (!life.asset().contains(was)) {
                continue;
            }
            Delivery upgraded = new Delivery(life, Delivery.Way.IN_BLOCKS, false);
            TwinView before = upgraded.rig.twin();
            upgraded.rig.amendLedger(was, now).pass(3);
            life.amend(was, now);
            TwinView fresh = new Delivery(life, Delivery.Way.IN_BLOCKS, false).rig.twin();
            TwinView after = upgraded.rig.twin();
            assertThat(after.fatigue().damage())
                    .as(life.toString())
                    .isCloseTo(fresh.fatigue().damage(), withinPercentage(1e-7));
            assertThat(after.strength()).as(life.toString()).isEqualTo(fresh.strength());
            assertThat(Delivery.describe(upgraded.alerts(), true))
                    .as(life.toString())
                    .isEqualTo(Delivery.describe(fresh.alerts(), true));
            changed += after.fatigue().equals(before.fatigue())
                            && after.strength().equals(before.strength())
                            && after.alerts().equals(before.alerts())
                    ? 0
                    : 1;
        }
        assertThat(changed).isPositive();
    }

    @Test
    void aRestartCountsNothingAgain() {
        Rig rig = new Rig(Rig.SLOW_STAY)
                .send("T", 0, 1 / 3600.0, Rig.cycles(500, 300, 700))
                .say("{type: damage, broken: 1}");
        rig.loads.clear();
        rig.restart();
        rig.tick();
        assertThat(rig.twin().recounting()).isFalse();
        assertThat(rig.solves).isEmpty();
        assertThat(rig.loads).isEmpty();
    }

    /** If this fails, the beam model has changed: raise DamageState.MODEL with it, so that stored solves are made again. */
    @Test
    void theBeamModelIsTheOneThatItsVersionStandsFor() {
        double ratio = new Rig(Rig.STAY)
                .say("{type: damage, position: 50 m, broken: 5}")
                .twin()
                .strength()
                .ratio();
        assertThat(List.of(DamageState.MODEL, Math.round(ratio * 1e5))).containsExactly(1, 90_257L);
    }

    @Test
    void anEntryThatCannotBeReadIsNamedAndLeftOutUntilItIsRetracted() {
        Rig rig = new Rig(Rig.STAY.replace("pren", "en"))
                .send("T", 0, 1, 400)
                .say("{type: damage, id: odd, position: 5 m, broken: 1}");
        rig.amendLedger("broken\":1", "snapped\":1")
                .send("T", 1, 1, 410)
                .say("{type: damage, position: 9 m, broken: 1}");
        assertThat(rig.only("ledger-unreadable").message()).contains("'odd'", "snapped");
        assertThat(rig.summary()).extracting(Summary::status, Summary::samples).containsExactly(Status.UNKNOWN, 2L);
        assertThat(rig.send("T", 2, 1, 700).announcements("overload")).isOne();
        assertThat(rig.say("{type: retraction, of: odd}")
                        .only("ledger-unreadable")
                        .active())
                .isFalse();
    }

    @Test
    void soIsOneWhoseBytesAreDamaged() {
        Rig rig = new Rig(Rig.STAY).send("T", 0, 1, 400).say("{type: damage, broken: 1}");
        rig.store.put(rig.store.all("e").get(1).key(), new byte[] {2, 6, '{', '{', '{'});
        rig.restart();
        assertThat(rig.pass(1).summary().status()).isEqualTo(Status.UNKNOWN);
        assertThat(rig.say("{type: retraction, of: '@2'}").twin().unknowns()).isEmpty();
    }

    @Test
    void aDefinitionThatCannotBeReadFallsBackOnTheOneBefore() {
        Rig rig = new Rig(Rig.STAY).send("T", 0, 1, 400);
        rig.define(Rig.STAY + "name: North");
        rig.amendLedger("name", "nome").send("T", 1, 1, 410);
        assertThat(rig.summary().governing().message()).contains("definition '@2' cannot be read");
        assertThat(rig.define(Rig.STAY + "name: North").problem()).isNull();
        assertThat(rig.twin().unknowns()).isEmpty();
    }

    @Test
    void withNoDefinitionLeftTheFleetLosesItsOkAndANewDefinitionMendsIt() {
        Rig rig = new Rig(Rig.STAY).send("T", 0, 1, 400, 500);
        rig.amendLedger("length", "lenght").pass(1);
        assertThat(rig.summary())
                .extracting(Summary::status, Summary::kind)
                .containsExactly(Status.UNKNOWN, "stay-cable");
        assertThat(rig.announcements("twin-failed")).isOne();
        assertThat(rig.push("T", 2, 1, 400).refusals).singleElement().asString().contains("lenght");
        rig.define(Rig.STAY);
        assertThat(rig.settle().twin().samples()).isEqualTo(2);
        assertThat(rig.only("twin-failed").active()).isFalse();
    }

    @Test
    void aTwinThatFailsKeepsTheWorstOfItsOpenAlerts() {
        Rig rig = new Rig(Rig.STAY).send("T", 0, 1, 700);
        TwinFailure.report(rig.id, rig.store, "It failed", rig.now, rig.effects);
        assertThat(rig.summary().status()).isEqualTo(Status.CRITICAL);
        assertThat(rig.only("overload").active()).isTrue();
    }
}
