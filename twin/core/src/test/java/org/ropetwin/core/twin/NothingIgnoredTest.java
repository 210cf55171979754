package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.TwinView;

/** Every key that is accepted shows in the twin, and changing one thing leaves the rest as it was. */
class NothingIgnoredTest {
    private static final Map<String, List<String>> KEYS = new TreeMap<>(Map.of(
            "curve", List.of("dnv-os-e301-studless", "api-rp-2sk-studless", "dnv-os-e301-studlink"),
            "stress-factor", List.of("1.1", "1.3"),
            "damage-factor", List.of("4", "9"),
            "corrosion-allowance", List.of("4 mm", "9 mm"),
            "ignore-below", List.of("20 kN", "90 kN")));

    private static Map<String, String> some(Random random) {
        Map<String, String> keys = new TreeMap<>();
        KEYS.forEach((key, values) -> {
            if (random.nextBoolean()) {
                keys.put(key, values.get(random.nextInt(values.size())));
            }
        });
        return keys;
    }

    private static String yaml(Map<String, String> keys) {
        return keys.toString().replace("=", ": ");
    }

    private static String chain(Map<String, String> fatigue) {
        return EvidenceTest.CHAIN.replaceFirst("fatigue: .*", "fatigue: " + yaml(fatigue));
    }

    @Test
    void anyRunOfCurveStatementsAndDefinitionsEndsAsTheLastWordOnEachKey() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            double[] load = random.doubles(200, 2000, 2300).toArray();
            Map<String, String> defined = some(random);
            defined.putIfAbsent("curve", "dnv-os-e301-studless");
            Map<String, String> expected = new TreeMap<>(defined);
            Rig rig = new Rig(chain(defined)).send("T", 0, 1, load);
            for (int step = 0; step < 4; step++) {
                Map<String, String> change = some(random);
                if (random.nextBoolean() && !change.isEmpty()) {
                    rig.say("{type: curve, fatigue: " + yaml(change) + "}");
                } else {
                    change.entrySet().removeIf(key -> key.getValue().equals(defined.get(key.getKey())));
                    defined.putAll(change);
                    rig.define(chain(defined));
                }
                expected.putAll(change);
            }
            assertThat(rig.settle().twin().fatigue())
                    .as("seed %d", seed)
                    .isEqualTo(new Rig(chain(expected))
                            .send("T", 0, 1, load)
                            .twin()
                            .fatigue());
        }
    }

    @Test
    void everyFindingThatIsAcceptedShowsOnItsSegment() {
        List<String> findings = List.of(
                "broken: 1",
                "area-loss: 1 %",
                "diameter: 99 %",
                "diameter: 80 %",
                "diameter: 110 %",
                "corrosion: none",
                "corrosion: light",
                "corrosion: rough",
                "corrosion: pitted");
        for (int seed = 0; seed < SimulatedLife.Kind.values().length; seed++) {
            String asset = new SimulatedLife(seed).asset();
            for (TwinView.SegmentView segment : new Rig(asset).twin().segments()) {
                for (String finding : findings) {
                    String[] parts = finding.split(" ", -1);
                    String keys = parts[0].equals("diameter:") && segment.rope() != null
                            ? "diameter: " + segment.rope().diameterM() * Double.parseDouble(parts[1]) / 100 + " m"
                            : finding;
                    Rig rig = new Rig(asset);
                    String problem = rig.attempt("{type: damage, segment: " + segment.name() + ", " + keys + "}")
                            .problem();
                    TwinView.SegmentView after = rig.settle().twin().segments().stream()
                            .filter(each -> each.name().equals(segment.name()))
                            .findFirst()
                            .orElseThrow();
                    boolean shown = !after.damage().isEmpty() || !after.wear().isEmpty();
                    assertThat(shown)
                            .as("%s on %s: %s", keys, segment.name(), problem)
                            .isEqualTo(problem == null);
                }
            }
        }
    }

    @Test
    void aStatementAndItsRetractionLeaveTheFiguresAsTheyWere() {
        for (int seed = 0; seed < 15; seed++) {
            SimulatedLife life = new SimulatedLife(seed);
            Rig rig = new Delivery(life, Delivery.Way.IN_BLOCKS, false).rig;
            TwinView before = rig.twin();
            String time = Times.text(life.end() - 20 * Times.MINUTE);
            for (String statement : List.of(
                    "type: exclusion, from: " + time,
                    "type: calibration, channel: T, gain: 1.3",
                    "type: replacement, time: " + time,
                    "type: retirement, time: " + time)) {
                String id = "'" + statement.hashCode() + "'";
                TwinView after = rig.say("{id: " + id + ", " + statement + "}")
                        .say("{type: retraction, of: " + id + "}")
                        .twin();
                assertThat(List.of(after.strength(), after.fatigue().cycles(), after.unknowns()))
                        .as("%s: %s", life, statement)
                        .isEqualTo(List.of(before.strength(), before.fatigue().cycles(), before.unknowns()));
                assertThat(after.alerts().stream().filter(Alert::active).map(alert -> alert.rule() + alert.occurred()))
                        .as("%s: %s", life, statement)
                        .containsExactlyInAnyOrderElementsOf(before.alerts().stream()
                                .filter(Alert::active)
                                .map(alert -> alert.rule() + alert.occurred())
                                .toList());
            }
        }
    }
}
