package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.assembly.LocalTwin;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.twin.SimulatedLife.Kind;
import org.ropetwin.core.view.Status;

/** Whatever blinds one rule of a healthy rope takes its green away, and says why. */
class OkIsAClaimTest {
    private static List<SimulatedLife> healthy;

    @BeforeAll
    static void findHealthyLives() {
        healthy = IntStream.range(0, 150)
                .mapToObj(SimulatedLife::new)
                .filter(life -> new Oracle(life).isUneventful())
                .toList();
        assertThat(healthy).extracting(life -> life.kind).contains(Kind.values());
    }

    enum Blindness {
        EVERY_LOGGER_STOPS("Nothing from T"),
        THE_LOAD_IS_MISSING("Nothing from T"),
        THE_LOAD_IS_EXCLUDED("cannot be used"),
        THE_LOAD_GOES_COARSE("too far apart"),
        THE_CLOCK_JUMPS("ahead"),
        THE_THERMOMETER_STOPS("Nothing from air"),
        THE_SLIP_GAUGE_STOPS("Nothing from slip"),
        A_SOLVE_IS_PENDING("being solved"),
        A_RECOUNT_IS_UNDER_WAY("worked through"),
        AN_ENTRY_CANNOT_BE_READ("cannot be read"),
        A_GAP_DWARFS_THE_RECORD("usable samples");

        final String reason;

        Blindness(String reason) {
            this.reason = reason;
        }

        boolean appliesTo(SimulatedLife life) {
            return switch (this) {
                case THE_THERMOMETER_STOPS -> life.channels.containsKey("air");
                case THE_SLIP_GAUGE_STOPS -> life.channels.containsKey("slip");
                case THE_LOAD_GOES_COARSE, A_SOLVE_IS_PENDING, A_GAP_DWARFS_THE_RECORD -> life.kind != Kind.CONDUCTOR;
                default -> true;
            };
        }
    }

    /** Every channel but one carries on from its last value, a reading every so many seconds. */
    private static void carryOn(
            Rig rig, SimulatedLife life, int readings, double seconds, String but, double loadGain) {
        double from = Times.seconds(rig.now - Rig.START) + seconds;
        rig.now += Times.ofSeconds(readings * seconds);
        life.channels.forEach((name, samples) -> {
            double last = samples.values()[samples.size() - 1];
            double[] values = IntStream.range(0, readings)
                    .mapToDouble(i -> name.equals("T") ? loadGain * (last + 0.01 * (i % 3)) : last)
                    .toArray();
            if (!name.equals(but)) {
                rig.push(name, from, 1 / seconds, values);
            }
        });
        rig.pass(0.5);
    }

    private static void blind(Rig rig, SimulatedLife life, Blindness how) {
        switch (how) {
            case EVERY_LOGGER_STOPS -> rig.pass(611);
            case THE_LOAD_IS_MISSING -> carryOn(rig, life, 310, 2, "", Double.NaN);
            case THE_LOAD_IS_EXCLUDED ->
                rig.say("{type: exclusion, channel: T, from: " + Times.text(life.end() - Times.MINUTE) + "}");
            case THE_LOAD_GOES_COARSE -> carryOn(rig, life, 14, 60, "", 1);
            case THE_CLOCK_JUMPS -> {
                Samples load = life.channels.get("T");
                rig.apply(new Event.Readings(
                        "T", Samples.single(rig.now + 7 * Times.HOUR, load.values()[load.size() - 1])));
                rig.pass(1);
            }
            case THE_THERMOMETER_STOPS -> carryOn(rig, life, 400, 2, "air", 1);
            case THE_SLIP_GAUGE_STOPS -> carryOn(rig, life, 400, 2, "slip", 1);
            case A_SOLVE_IS_PENDING -> rig.attempt("{type: damage, position: 20 m, broken: 1}");
            case A_RECOUNT_IS_UNDER_WAY -> {
                rig.send(
                        "T",
                        -900 * 3600.0,
                        0.1,
                        Rig.steady(800 * 360, life.channels.get("T").values()[0]));
                rig.attempt("{type: calibration, channel: T, gain: 1.001, combine: true}");
            }
            case AN_ENTRY_CANNOT_BE_READ -> {
                rig.say("{type: retensioning, from: 2020-01-01, to: 2020-01-02}")
                        .amendLedger("retensioning", "re-tensioning");
                rig.pass(1);
            }
            case A_GAP_DWARFS_THE_RECORD -> carryOn(rig.pass(30 * 86_400), life, 400, 2, "", 1);
        }
    }

    @ParameterizedTest
    @EnumSource(Blindness.class)
    void notOkWhen(Blindness how) {
        for (SimulatedLife life : healthy) {
            if (how.appliesTo(life)) {
                Rig rig = new Delivery(life, Delivery.Way.IN_BLOCKS, true).rig;
                assertThat(rig.summary().status()).as(life.toString()).isEqualTo(Status.OK);
                blind(rig, life, how);
                assertThat(List.of(rig.summary().status(), rig.twin().status()))
                        .as(life.toString())
                        .containsOnly(Status.UNKNOWN);
                assertThat(rig.twin().unknowns()).as(life.toString()).anyMatch(why -> why.contains(how.reason));
            }
        }
    }

    @Test
    void aLifeThatCarriesOnStaysOk() {
        for (SimulatedLife life : healthy) {
            Rig rig = new Delivery(life, Delivery.Way.IN_BLOCKS, true).rig;
            carryOn(rig, life, 400, 2, "", 1);
            assertThat(rig.twin().unknowns()).as(life.toString()).isEmpty();
        }
    }

    @Test
    void aReplayWhoseThermometerEndsEarlyIsUnknownToo() {
        SimulatedLife life = healthy.stream()
                .filter(each -> each.kind == Kind.CONDUCTOR)
                .findFirst()
                .orElseThrow();
        try (LocalTwin twin = new LocalTwin(AssetFile.parse(Rig.tree(life.asset())))) {
            twin.add("air", life.channels.get("air").slice(0, 5));
            twin.add("T", life.channels.get("T"));
            assertThat(twin.view().governing().message()).startsWith("Nothing from air");
            assertThat(twin.view().alerts()).isEmpty();
        }
    }

    @Test
    void aCellThatHasNeverReadALoadIsNoGroundForOkExceptOnACrane() {
        assertThat(new Rig(Rig.STAY)
                        .send("T", 0, 1, 0.2, 0.4, 0.1)
                        .twin()
                        .governing()
                        .message())
                .contains("never read a load");
        assertThat(new Rig(Rig.STAY.replace("stay-cable", "hoist-rope"))
                        .send("T", 0, 1, 0.2, 0.4, 0.1)
                        .twin()
                        .status())
                .isEqualTo(Status.OK);
    }
}
