package org.ropetwin.core.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.view.Severity;
import org.ropetwin.core.view.TwinView;

class DamageTest {
    /** The rope of ISO 4309's examples: 40 mm, 6x36WS-IWRC, category 09. */
    private static final String HOIST = """
            id: hoist
            kind: hoist-rope
            length: 200 m
            rope: {construction: six-strand, diameter: 40 mm, breaking-load: 1100 kN}
            fatigue: {curve: dnv-os-e301-stranded}
            limits: {strength-warning: 1 %, strength-discard: 1 %}
            discard-rules: [{set: iso-4309, outer-wires: 216, reference-diameter: 41.2 mm}]
            """;

    private final Rig rig = new Rig(Rig.STAY);

    private static TwinView.Verdict verdict(Rig rig, String rule) {
        return rig.twin().segments().get(0).verdicts().stream()
                .filter(each -> each.rule().equals(rule))
                .findFirst()
                .orElseThrow();
    }

    private static Rig inspected(String asset, String method, String findings) {
        return new Rig(asset).say("{type: inspection, method: " + method + ", findings: [" + findings + "]}");
    }

    private int broken() {
        return rig.twin().strength().broken();
    }

    @Test
    void aCounterAndAnInspectionSeeTheSameBreaksSoTheLargerStands() {
        rig.send("breaks", 0, 1, 0, 2, 4)
                .say("{type: inspection, method: visual, findings: [{position: 20 m, broken: 3}]}");
        assertThat(rig.twin().segments().get(0).damage()).containsExactly(new TwinView.Site(null, 4, Map.of(), 0));
        rig.pass(10).say("{type: damage, position: 20 m, broken: 2}");
        assertThat(rig.twin().segments().get(0).damage()).containsExactly(new TwinView.Site(20.0, 5, Map.of(), 0));
    }

    @Test
    void twoInspectionsOfOnePlaceDoNotAddAndALaterOneIsNoRepair() {
        rig.say("{type: damage, position: 20 m, broken: 2}")
                .pass(10)
                .say("{type: inspection, method: visual, findings: [{position: 20.1 m, broken: 3}]}");
        rig.pass(10)
                .say(
                        "{type: inspection, method: magnetic, findings: [{position: 19.9 m, broken: 1}, {position: 70 m, broken: 2}]}");
        assertThat(broken()).isEqualTo(5);
    }

    @Test
    void aNamedWireBreaksOnce() {
        String name = AssetFile.parse(Rig.tree(Rig.STAY))
                .segments()
                .get(0)
                .rope()
                .elements()
                .get(99)
                .name();
        rig.say("{type: damage, position: 20 m, elements: [" + name + "]}")
                .say("{type: damage, position: 20.1 m, elements: [" + name + "]}");
        assertThat(broken()).isEqualTo(1);
    }

    @Test
    void aCounterThatResetsIsNoRepairAndABlipAddsNothing() {
        assertThat(rig.send("breaks", 0, 1, 0, 3, 0).twin().strength().broken()).isEqualTo(3);
        assertThat(rig.send("breaks", 3, 1, 3, 3).twin().strength().broken()).isEqualTo(3);
        assertThat(rig.send("breaks", 5, 1, 0, 1, 2).twin().strength().broken()).isEqualTo(5);
    }

    @Test
    void breaksStayWithTheRopeThatHadThem() {
        rig.send("breaks", 0, 1, 4)
                .pass(100)
                .say("{type: replacement, time: " + Rig.at(50) + "}")
                .send("breaks", 100, 1, 5);
        rig.say("{type: damage, position: 5 m, broken: 9, time: " + Rig.at(10) + "}");
        assertThat(broken()).isEqualTo(1);
        assertThat(rig.twin().segments().get(0).formerRopes().get(0).broken()).isEqualTo(9);
    }

    @Test
    void craneLimitsAreNotAppliedUnasked() {
        assertThat(rig.say("{type: damage, position: 20 m, broken: 2, valley: true}")
                        .twin()
                        .segments()
                        .get(0)
                        .verdicts())
                .isEmpty();
    }

    @Test
    void nineBreaksInSixDiametersAreFoundWhereverTheyLie() {
        assertThat(verdict(
                                inspected(
                                        HOIST,
                                        "visual",
                                        "{position: 11.9 m, broken: 4}, {position: 12.15 m, broken: 5}"),
                                "breaks in 6d")
                        .discard())
                .isFalse();
        Rig hoist = inspected(HOIST, "visual", "{position: 11.9 m, broken: 4}, {position: 12.14 m, broken: 5}");
        assertThat(verdict(hoist, "breaks in 6d"))
                .extracting(TwinView.Verdict::positionM, TwinView.Verdict::value, TwinView.Verdict::limit)
                .containsExactly(11.9, 9.0, 9.0);
        assertThat(hoist.only("discard-criterion").message())
                .isEqualTo("iso-4309, breaks in 6d: 9 at 11.9 m (limit 9)");
        assertThat(verdict(hoist, "breaks in 30d").limit()).isEqualTo(18);
    }

    @Test
    void theBreakTableFollowsLaySealeAndLargeRopes() {
        Map<String, List<Double>> limits = Map.of(
                "114, seale: true",
                List.of(3.0, 6.0),
                "216, lay: lang",
                List.of(4.0, 9.0),
                "50",
                List.of(2.0, 4.0),
                "400",
                List.of(16.0, 32.0));
        limits.forEach((rope, expected) -> {
            Rig hoist = new Rig(HOIST.replace("216", rope));
            assertThat(List.of(
                            verdict(hoist, "breaks in 6d").limit(),
                            verdict(hoist, "breaks in 30d").limit()))
                    .isEqualTo(expected);
        });
    }

    @Test
    void aFortyMillimetreRopeThatMeasured41Point2IsDiscardedAt38Point2() {
        assertThat(verdict(inspected(HOIST, "diameter", "{position: 5 m, diameter: 38.3 mm}"), "diameter loss")
                        .usage())
                .isEqualTo(0.8);
        assertThat(verdict(inspected(HOIST, "diameter", "{position: 5 m, diameter: 38.2 mm}"), "diameter loss")
                        .discard())
                .isTrue();
    }

    @Test
    void aMagneticTestOf240SquareMillimetresInWiresOf1Point45ReachesItsLimitAtNineBreaks() {
        int wires = (int) Math.round(240 / (Math.PI * 1.45 * 1.45 / 4));
        String rope = HOIST.replace(
                "six-strand, diameter: 40 mm, breaking-load: 1100 kN",
                "spiral-strand, diameter: 22 mm, metal-area: 240 mm2, breaking-load: 380 kN, wires: " + wires);
        assertThat(verdict(
                                inspected(rope, "magnetic", "{position: 5 m, broken: 8}"),
                                "magnetic test, broken area in 6d")
                        .discard())
                .isFalse();
        assertThat(verdict(
                                inspected(rope, "magnetic", "{position: 5 m, broken: 9}"),
                                "magnetic test, broken area in 6d")
                        .discard())
                .isTrue();
    }

    @Test
    void severitiesAddOnlyAtTheSamePlace() {
        String rope = HOIST.replace("216", "230");
        TwinView.Verdict together = verdict(
                inspected(rope, "visual", "{position: 5 m, broken: 5}, {position: 5 m, corrosion: rough}"),
                "combined severity");
        assertThat(together.value()).isCloseTo(110, within(1e-9));
        assertThat(together.discard()).isTrue();
        assertThat(verdict(
                                inspected(
                                        rope,
                                        "visual",
                                        "{position: 5 m, broken: 5}, {position: 50 m, corrosion: rough}"),
                                "combined severity")
                        .value())
                .isCloseTo(60, within(1e-9));
    }

    @Test
    void oshaAllowsTwoBreaksInALayAndOneAtAnEnd() {
        String rope = HOIST.replaceAll("discard-rules.*", "discard-rules: [osha-standing-rope]");
        assertThat(inspected(rope, "visual", "{position: 5 m, broken: 2}, {position: 0 m, broken: 1}")
                        .raised("discard-criterion"))
                .isEmpty();
        assertThat(inspected(rope, "visual", "{position: 5 m, broken: 3}")
                        .only("discard-criterion")
                        .severity())
                .isEqualTo(Severity.DISCARD);
        assertThat(inspected(rope, "visual", "{position: 0.1 m, broken: 2, termination: true}")
                        .only("discard-criterion")
                        .message())
                .contains("end connection");
    }

    @Test
    void usersCanWriteTheirOwnRules() {
        String rope = Rig.STAY
                + "discard-rules: [strength-loss, {name: owner, rules: [{measure: area-loss, within: 200d, limit: 5 %}]}]";
        Rig stay = inspected(rope, "magnetic", "{position: 5 m, broken: 2}, {position: 9 m, area-loss: 3 %}");
        assertThat(stay.only("discard-criterion").message())
                .isEqualTo("owner, area loss in 200d: 5 % at 5 m (limit 5 %)");
        assertThat(verdict(stay, "strength lost").value())
                .isCloseTo(100 * (1 - stay.twin().strength().ratio()), within(1e-9));
    }
}
