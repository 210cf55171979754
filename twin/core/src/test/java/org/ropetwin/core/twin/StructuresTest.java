package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ropetwin.core.Times;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.view.Answers;
import org.ropetwin.core.view.Status;
import org.ropetwin.core.view.StructureView;

class StructuresTest {
    private static final String NAME = "Brücke Nord/2 ~*";
    private static final String CHANNELS =
            "{air: {measures: temperature, unit: degF}, wind: {measures: wind-speed, unit: km/h}, vane: {measures: wind-direction, unit: deg}}";
    private static final String ROPE = Rig.STAY.substring(0, Rig.STAY.indexOf("channels:")) + """
        structure: "%s"
        baseline: {force: 400 kN, tolerance: 5 %%, temperature: 10 degC, per-kelvin: -2 kN/K}
        channels:
          T: {measures: tension, unit: kN}
          air: {measures: temperature, from: structure}
        """.formatted(NAME);

    private final Rig bridge = new Rig(definition(NAME, CHANNELS));
    private final List<Rig> all = new ArrayList<>(List.of(bridge));

    private static String definition(String name, String channels) {
        return Structures.definition(name, Rig.tree("{kind: bridge, channels: " + channels + "}"))
                .toString();
    }

    private Rig add(String yaml) {
        Rig rig = new Rig(yaml);
        all.add(rig);
        deliver();
        return rig;
    }

    /** Carries what the twins send one another, on one clock. */
    private void deliver() {
        long now = all.stream().mapToLong(rig -> rig.now).max().orElseThrow() + 1;
        do {
            for (Rig from : all) {
                from.now = now;
                from.settle();
                from.sent.forEach(sent -> all.stream()
                        .filter(to -> to.id.equals(sent.getKey()))
                        .forEach(to -> {
                            to.now = now;
                            to.apply(sent.getValue());
                            to.settle();
                        }));
                from.sent.clear();
            }
        } while (all.stream().anyMatch(rig -> !rig.sent.isEmpty()));
        all.forEach(rig -> rig.now = now + 1);
    }

    private StructureView view() {
        return bridge.ask(StructureView.class, new Question.Structure(Question.When.NOW));
    }

    private static Answers.SamplePage air(Rig rig, String... more) {
        return rig.ask(
                Answers.SamplePage.class,
                Question.of(
                        Question.Kind.SAMPLES,
                        Stream.concat(Stream.of("channel", "air", "limit", "50000"), Stream.of(more))
                                .toArray(String[]::new)));
    }

    @Test
    void anyNameMakesAKeyThatNoAssetCanHave() {
        String key = Structures.key(NAME);
        assertThat(key).matches("@[A-Za-z0-9._%-]+");
        assertThat(Structures.name(key)).isEqualTo(NAME);
        assertThat(List.of("stay", "@", "@a b", "@%", "@%41")).noneMatch(Structures::isKey);
        assertThatThrownBy(() -> AssetFile.parse(Rig.tree(definition("north", "{}"))))
                .hasMessageContaining("id: '@north'");
    }

    @Test
    void itsChannelsAreCheckedAndCorrectedAsARopesAre() {
        assertThat(view().sensorStatus()).isEqualTo(Status.UNKNOWN);
        bridge.send("air", 0, 1, 50, 68).send("wind", 0, 1, 36, 72).send("vane", 0, 1, 350, 10);
        assertThat(view().sensorStatus()).isEqualTo(Status.OK);
        assertThat(view().channels())
                .extracting(channel -> (float) (double) channel.latest())
                .containsExactly(20f, 20f, 10f);
        assertThat(view().channels().get(2).mean()).isNull();

        List<JsonNode> correction = List.of(Rig.tree("{type: calibration, channel: wind, gain: 2}"));
        assertThat(bridge.ask(StructureView.class, Question.Structure.preview(correction))
                        .channels()
                        .get(1)
                        .latest())
                .isCloseTo(40, within(1e-9));
        assertThat(view().channels().get(1).latest()).isCloseTo(20, within(1e-9));

        bridge.pass(3600);
        assertThat(bridge.raised("sensor-silent"))
                .hasSize(3)
                .allMatch(alert -> alert.asset().equals(bridge.id));
        assertThat(bridge.summaries).isEmpty();
    }

    @Test
    void whatIsAboutARopeIsRefused() {
        assertThat(bridge.attempt("{type: damage, broken: 1}").problem()).contains("is a structure");
        assertThat(bridge.attempt("{type: retirement}").problem()).contains("is a structure");
        assertThat(bridge.define(definition(NAME, "{T: {measures: tension, unit: kN}}"))
                        .problem())
                .contains("channels.T.measures: tension belongs to a rope");
        assertThatThrownBy(bridge::twin).hasMessageContaining("is a structure");
    }

    @Test
    void aRopeIsJudgedByItsStructuresThermometerAndFollowsItsCorrections() {
        Rig stay = add(ROPE);
        stay.send("T", 0, 1, Rig.steady(1800, 360));
        assertThat(stay.twin().status()).isEqualTo(Status.UNKNOWN);

        // 86 degF is 30 degC, at which 360 kN is right.
        bridge.send("air", 0, 1, Rig.steady(1800, 86));
        deliver();
        assertThat(stay.twin().baseline().expectedN()).isCloseTo(360e3, within(1.0));
        assertThat(stay.twin().status()).isEqualTo(Status.OK);
        assertThat(air(stay).raw()).hasSize(3);
        String before = Times.text(stay.now);

        bridge.now++;
        bridge.say("{type: calibration, id: c, channel: air, offset: -20 K}");
        deliver();
        assertThat(stay.twin().baseline().expectedN()).isCloseTo(400e3, within(1.0));
        assertThat(stay.open()).containsExactly("force-deviation");
        assertThat(stay.twin("asOf", before).baseline().expectedN()).isCloseTo(360e3, within(1.0));

        bridge.say("{type: retraction, of: c}");
        deliver();
        assertThat(stay.twin().baseline().expectedN()).isCloseTo(360e3, within(1.0));
        assertThat(stay.only("force-deviation").active()).isFalse();
    }

    @Test
    void aSilentThermometerRaisesOneAlertAndLeavesNoRopeGreen() {
        Rig stay = add(ROPE);
        bridge.send("air", 0, 1, 86, 86.1);
        stay.send("T", 0, 1, Rig.steady(3600, 360));
        deliver();
        assertThat(bridge.raised("sensor-silent")).hasSize(1);
        assertThat(stay.open()).isEmpty();
        assertThat(stay.twin().status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void aRopeTakesNoReadingsForSuchAChannel() {
        assertThat(add(ROPE).send("air", 0, 1, 20).refusals)
                .singleElement()
                .asString()
                .contains("Send the readings to the structure " + NAME);
    }

    @Test
    void aRopeThatMovesForgetsItsOldStructure() {
        Rig stay = add(ROPE);
        bridge.send("air", 0, 1, 86);
        deliver();
        stay.define(ROPE.replace(NAME, "south"));
        deliver();
        bridge.send("air", 900, 1, 87);
        assertThat(bridge.sent).isEmpty();
        assertThat(air(stay).raw()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void aRopeThatFollowedEveryChangeHasTheValuesOfOneThatJoinsLast(int seed) {
        Random random = new Random(seed);
        Rig early = add(ROPE);
        bridge.now += 30 * Times.DAY;
        Map<String, Answers.SamplePage> shown = new LinkedHashMap<>();
        for (int act = 0; act < 12; act++) {
            int from = 10 * random.nextInt(30_000);
            String period = "from: " + Rig.at(from) + ", to: " + Rig.at(from + 1 + random.nextInt(90_000));
            switch (act < 3 ? 0 : random.nextInt(6)) {
                case 0, 1 ->
                    bridge.push(
                            "air",
                            from,
                            0.1,
                            IntStream.range(0, 1 + random.nextInt(20_000))
                                    .mapToDouble(i -> 60 + 20 * Math.sin((from / 10.0 + i) / 300))
                                    .toArray());
                case 2 ->
                    bridge.attempt("{type: calibration, channel: air, offset: 1.5 K, combine: true, " + period + "}");
                case 3 -> bridge.attempt("{type: exclusion, " + period + "}");
                case 4 -> bridge.attempt("{type: withdrawal, " + period + "}");
                default -> all.forEach(Rig::restart);
            }
            bridge.now += Times.SECOND;
            if (random.nextBoolean()) {
                deliver();
                shown.put(Times.text(early.now - 1), air(early));
            }
        }
        Rig late = add(ROPE.replace("id: stay", "id: late"));
        assertThat(air(early)).isEqualTo(air(late));
        shown.forEach((time, then) -> assertThat(air(early, "asOf", time)).isEqualTo(then));

        NavigableMap<Long, Double> held = new TreeMap<>();
        Answers.SamplePage thinned = air(late);
        IntStream.range(0, thinned.time().size())
                .forEach(i -> held.put(
                        Times.parse("time", thinned.time().get(i)),
                        thinned.value().get(i)));
        Answers.SamplePage whole = air(bridge);
        assertThat(held).hasSizeBetween(1, whole.time().size() / 10);
        for (int i = 0; i < whole.time().size(); i++) {
            if (whole.flag().get(i).equals("counted")) {
                assertThat(held.floorEntry(Times.parse("time", whole.time().get(i)))
                                .getValue())
                        .isCloseTo(whole.value().get(i), within(0.5));
            }
        }
    }
}
