package org.ropetwin.core.asset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.beam.DamageSite;
import org.ropetwin.mechanics.beam.ResidualStrength;
import org.ropetwin.mechanics.beam.Strength;
import org.ropetwin.mechanics.rope.Rope;

class RopeSpecTest {
    private static final String SIZE = "diameter: 72 mm, breaking-load: 5000 kN, construction: ";

    private static Rope read(String keys) {
        return RopeSpec.read(new Fields(
                "rope",
                AssetFile.tree(("# test\nrope: {" + keys + "}").getBytes(UTF_8), "test")
                        .get("rope")));
    }

    @Test
    void keepsWhatIsGivenAndListsWhatIsAssumed() {
        Rope rope =
                read(SIZE + "locked-coil, metal-area: 3607 mm2, wires: 173, wire-strength: 1500 MPa, lay-length: 10d");
        assertThat(rope.wires()).isEqualTo(173);
        assertThat(rope.layLengthM()).isCloseTo(0.72, within(1e-12));
        assertThat(rope.stiffnessN()).isCloseTo(160e9 * 3607e-6, within(1.0));
        assertThat(String.join(" ", rope.assumptions()))
                .contains("recovery length", "stiffness", "yield")
                .doesNotContain("Metal area");
    }

    @Test
    void parallelStrandCanBeGivenByItsStrands() {
        String stay = "construction: parallel-strand, breaking-load: 15345 kN, strands: 55, strand-area: 150 mm2";
        for (String keys : List.of(stay, stay + ", diameter: 200 mm", stay + ", metal-area: 8250 mm2, wires: 385")) {
            Rope rope = read(keys);
            assertThat(rope.wires()).isEqualTo(385);
            assertThat(rope.metalAreaM2()).isCloseTo(8250e-6, within(1e-12));
            assertThat(rope.wireStrengthPa()).isCloseTo(1860e6, within(1.0));
            assertThat(rope.assumptions().toString().contains("The diameter is taken"))
                    .isEqualTo(!keys.contains("diameter"));
        }
        Rope finer = read(stay + ", wires: 1045");
        assertThat(finer.elements()).hasSize(55 * 19);
        // Straight wires that never recover keep exactly their net area.
        assertThat(ResidualStrength.solve(finer, 100, List.of(DamageSite.ofBroken(19)))
                        .ratio())
                .isCloseTo(54 / 55.0, within(1e-4));
    }

    @Test
    void fibreRopeHasItsDynamicStiffness() {
        assertThat(read("type: R2-700t")).isEqualTo(Rope.builtIn("R2-700t"));
        assertThat(read("type: R2-700t, mean-load: 686.46 kN").stiffnessN()).isCloseTo(15.6 * 6864.6e3, within(1.0));
    }

    @Test
    void ownLayersRestOnOneAnother() {
        Rope rope = read("""
                construction: layers, diameter: 25 mm, breaking-load: 560 kN,
                law: {yield-ratio: 80%, yield-strain: 0.7%, breaking-strain: 3%},
                layers: [{wires: 1, diameter: 5 mm}, {wires: 6, diameter: 5 mm, lay-angle: 12 deg, lay: left},
                         {wires: 12, diameter: 5 mm, lay-length: 250 mm, lay: right}]""".replace('\n', ' '));
        assertThat(rope.metalAreaM2()).isCloseTo(19 * Math.PI * 25e-6 / 4, within(1e-12));
        assertThat(rope.layers().get(2).radiusM()).isCloseTo(0.01, within(1e-12));
        assertThat(rope.layers().get(1).layAngleRad()).isNegative();
        assertThat(rope.layLengthM()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void aTestOfTheRopeComesBackAsItsCurve() {
        Rope rope = read(
                "type: R1-35t, law: {test: [{strain: 2%, load: 60 kN}, {strain: 5%, load: 170 kN}, {strain: 10%, load: 343.2 kN}]}");
        Strength intact = ResidualStrength.intact(rope);
        assertThat(intact.failureStrain()).isCloseTo(0.1, within(1e-12));
        assertThat(intact.intactCurve().get(10).loadN()).isCloseTo(170e3, within(1.0));
    }

    @Test
    void resultsSurviveJson() {
        Rope rope = read(SIZE + "parallel-wire");
        DamageSite site = DamageSite.ofBroken(3);
        Strength strength = ResidualStrength.solve(rope, 100, List.of(site));
        assertThat(Json.read(Json.bytes(rope), Rope.class)).isEqualTo(rope);
        assertThat(Json.read(Json.bytes(site), DamageSite.class)).isEqualTo(site);
        assertThat(Json.read(Json.bytes(strength), Strength.class)).isEqualTo(strength);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "locked-coil, metal-area: -1 mm2|rope.metal-area: must be above zero",
                "locked-coil, wirse: 3|wires",
                "locked-coil, wires: 0|wires must be from 1",
                "locked-coil, wires: 20, rings: [1, 6, 12]|the layers hold 19",
                "locked-coil, law: {polynomial: [3, -2], breaking-strain: 2%}|rope.law: the strand law falls",
                "locked-coil, law: {test: [{strain: 1%, load: 3 kN}, {strain: 2%, load: 4 kN}, {strain: 3%, load: 5 kN}]}|breaking load",
                "studless-chain, wires: 3|rope.wires: does not apply",
                "six-strand, wires: 200|6 × n wires",
                "parallel-strand, wires: 50|seven-wire strands",
                "parallel-strand, strands: 19, wires: 7|19 strands of seven have 133",
                "parallel-strand, strands: 19, wires: 19|counts the wires of the whole rope",
                "parallel-strand, strands: 19, rings: [1, 6]|the rings hold 7",
                "parallel-strand, strands: 0, strand-area: 150 mm2|rope.strands: must be 1 or more",
                "parallel-strand, strand-area: 150 mm2|rope.strands: is missing",
                "parallel-strand, strands: 19, strand-area: 2850 mm2|rope.strand-area: 19 strands of 2850 mm2 do not fit",
                "parallel-strand, strands: 19, strand-area: 150 mm2, metal-area: 2660 mm2|strand-area is 2850 mm2",
                "parallel-wire, strands: 19|rope.strands: does not apply",
                "locked-coil, stiffness: 560 kN|metal-area and stiffness, and their units",
                "layers|layers is missing"
            })
    void refusesByName(String keys, String message) {
        assertThatThrownBy(() -> read(SIZE + keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
