package org.ropetwin.core.asset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.rope.Rope;
import org.ropetwin.testing.Outside;

class PlausibilityTest {
    private static List<String> ofRope(String keys) {
        Fields rope = new Fields("", Documents.parse(("rope: {" + keys + "}").getBytes(UTF_8), "test")).section("rope");
        return Plausibility.of(rope, RopeSpec.read(rope));
    }

    private static List<String> ofAsset(String yaml) {
        return Plausibility.of(AssetFile.parse(AssetFile.tree(yaml.getBytes(UTF_8), "test")));
    }

    private static String example(String name) throws IOException {
        return Files.readString(Outside.root().resolve("examples/" + name + ".yaml"));
    }

    private static String sized(String construction, double metres, double newtons) {
        return String.format(
                Locale.ROOT, "construction: %s, diameter: %f m, breaking-load: %f N", construction, metres, newtons);
    }

    @Test
    void theExamplesAndBuiltInRopesAreSound() throws IOException {
        try (Stream<Path> files = Files.list(Outside.root().resolve("examples"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .isNotEmpty()
                    .allSatisfy(file ->
                            assertThat(Plausibility.of(AssetFile.read(file))).isEmpty());
        }
        for (String name : Rope.builtInNames()) {
            Rope rope = Rope.builtIn(name);
            assertThat(ofRope("type: " + name)).isEmpty();
            assertThat(ofRope(sized("parallel-subrope", rope.diameterM(), rope.breakingLoadN())))
                    .isEmpty();
        }
    }

    /** MoorPy's fits to makers' catalogues: breaking load over d² and d³, mass over d², and stiffness over breaking load. */
    @ParameterizedTest
    @CsvSource({
        "studless-chain, 1.21e9, -2.19e9, 20.0e3, 90",
        "studlink-chain, 1.21e9, -2.19e9, 21.9e3, 90",
        "spiral-strand, 1022e6, 0, 5293, 95",
        "parallel-subrope, 308e6, 0, 679, 14",
        "parallel-subrope, 207e6, 230e6, 585, 5",
        "parallel-subrope, 580e6, 651e6, 496, 56"
    })
    void mooringLinesAreSoundUntilTheirLoadSlips(
            String construction, double square, double cube, double mass, double stiffness) {
        for (double d = 0.03; d < 0.19; d += 0.02) {
            double load = d * d * (square + cube * d);
            String rest = ", mass: " + mass * d * d + " kg/m, stiffness: " + stiffness * load + " N";
            assertThat(ofRope(sized(construction, d, load) + rest)).isEmpty();
            for (double slip : new double[] {1e-3, 0.1, 10}) {
                assertThat(ofRope(sized(construction, d, slip * load)))
                        .singleElement()
                        .asString()
                        .contains("breaking-load");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parallel-strand, strands: 12, strand-area: 140 mm2, diameter: 140 mm, breaking-load: 2974 kN
            parallel-strand, strands: 127, strand-area: 150 mm2, breaking-load: 41148 kN, wire-strength: 2160 MPa
            parallel-strand, diameter: 138 mm, breaking-load: 15345 kN
            parallel-wire, diameter: 160 mm, wires: 421, breaking-load: 25420 kN, wire-strength: 160 kgf/mm2
            parallel-wire, diameter: 50 mm, wires: 1, metal-area: 1963 mm2, breaking-load: 2020 kN
            locked-coil, diameter: 65 mm, metal-area: 2900 mm2, wire-strength: 1300 MPa, breaking-load: 3300 kN
            spiral-strand, diameter: 122 mm, metal-area: 5900 mm2, breaking-load: 10200 kN, mass: 52 kg/m
            six-strand, diameter: 8 mm, wires: 114, wire-strength: 1570 MPa, breaking-load: 33 kN, mass: 0.23 kg/m
            six-strand, diameter: 40 mm, wire-strength: 2160 MPa, breaking-load: 1560 kN, lay-length: 6.5d
            studlink-chain, diameter: 122 mm, breaking-load: 5000 kN
            studless-chain, diameter: 10 mm, breaking-load: 188 kN
            """)
    void ropesAtTheEdgeOfWhatIsMadeAreSound(String keys) {
        assertThat(ofRope("construction: " + keys)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parallel-strand, diameter: 200 mm, breaking-load: 15345 kN | metal-area | 888 MPa
            parallel-strand, diameter: 150 mm, breaking-load: 15345 kN, strands: 55 | metal-area | strand-area
            parallel-strand, diameter: 150 mm, breaking-load: 17820 kN, wire-strength: 2200 MPa | metal-area | strand-area
            parallel-strand, strands: 55, strand-area: 15 mm2, diameter: 150 mm, breaking-load: 15345 kN | strand-area | 18600 MPa
            parallel-strand, diameter: 200 mm, metal-area: 13650 mm2, wires: 91, breaking-load: 25389 kN | wires | whole rope
            parallel-wire, diameter: 128 mm, breaking-load: 12789 kN | metal-area | sheath
            locked-coil, diameter: 72 m, wires: 173, metal-area: 3607 mm2, breaking-load: 5000 kN | diameter | unit
            locked-coil, diameter: 72 mm, breaking-load: 5000 N | breaking-load | unit
            locked-coil, diameter: 72 mm, metal-area: 3607 mm2, breaking-load: 50 MN | breaking-load | unit
            locked-coil, diameter: 72 mm, metal-area: 360.7 mm2, breaking-load: 5000 kN | metal-area | 13900 MPa
            locked-coil, diameter: 720 mm, wires: 173, breaking-load: 5000 kN | diameter | unit
            locked-coil, diameter: 38 cm, metal-area: 1000 mm2, breaking-load: 1400 kN | diameter | fill
            locked-coil, diameter: 72 mm, breaking-load: 5000 kN, wire-strength: 1570 GPa | wire-strength | unit
            locked-coil, diameter: 72 mm, breaking-load: 5000 kN, stiffness: 56 MN | stiffness | unit
            locked-coil, diameter: 72 mm, breaking-load: 5000 kN, mass: 290 kg/m | mass | unit
            locked-coil, diameter: 72 mm, breaking-load: 5000 kN, lay-length: 720 m | lay-length | unit
            locked-coil, diameter: 72 mm, breaking-load: 5000 kN, recovery-length: 1.8 mm | recovery-length | none
            six-strand, diameter: 28 mm, breaking-load: 54.7 kN | breaking-load | unit
            six-strand, diameter: 28 mm, breaking-load: 547 kN, law: {polynomial: [1], breaking-strain: 0.2} | law.breaking-strain | 20 %
            layers, diameter: 15 mm, breaking-load: 200 kN, layers: [{wires: 6, diameter: 2 mm, lay-angle: 0 deg}] | layers | unit
            studless-chain, diameter: 12 mm, breaking-load: 13573 kN | diameter | bar
            studless-chain, diameter: 120 mm, breaking-load: 13573 kN, stiffness: 123 MN | stiffness | unit
            parallel-subrope, diameter: 230 mm, breaking-load: 15000 kN, mean-load: 3000 N | mean-load | unit
            parallel-subrope, diameter: 230 mm, breaking-load: 15000 kN, mass: 3.6 kg/m | mass | unit
            """)
    void anImpossibleRopeGetsOneWarningThatNamesItsKey(String keys, String key, String says) {
        assertThat(ofRope("construction: " + keys))
                .singleElement()
                .asString()
                .startsWith("rope." + key + ": ")
                .contains(says);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stay | 96 m | 96 mm | length
            stay | 96 m | 96 km | length
            stay | curve: pren-1993-1-11-locked-coil | curve: {base: pren-1993-1-11-locked-coil, range: 1450 MPa} | fatigue.curve
            stay | curve: pren-1993-1-11-locked-coil | curve: {base: pren-1993-1-11-locked-coil, range: 14.5 MPa} | fatigue.curve
            stay | curve: pren-1993-1-11-locked-coil | curve: {basis: metal-area, range: 145 MPa, cycles: 2e9, slope: 4} | fatigue.curve
            mooring-line | diameter: 230 mm | diameter: 23 mm | segments[1].rope.diameter
            mooring-line | 200 m | 200 mm | segments[2].length
            mooring-line | corrosion-allowance: 8 mm | ignore-below: 10 MN | segments[0].fatigue.ignore-below
            instrumented-stay | 14200 kN | 14200 N | rope.breaking-load
            instrumented-stay | prior-damage: 0.02 | prior-damage: 20 | fatigue.prior-damage
            instrumented-stay | force: 4300 kN | force: 43000 kN | baseline.force
            instrumented-stay | force: 4300 kN | force: 4300 N | baseline.force
            instrumented-stay | -3.5 kN/K | -3500 kN/K | baseline.per-kelvin
            instrumented-stay | zero: 4300 kN | zero: 4300 MN | channels.gauge.tension-at-zero
            instrumented-stay | 156 m | 15.6 m | vibration.free-length
            instrumented-stay | 156 m | 156 m, mass: 8.2 kg/m | vibration.mass
            instrumented-stay | 156 m | 156 m, bending-stiffness: 900 Nm2 | vibration.bending-stiffness
            instrumented-stay | 300 mm | 300 cm | sockets.a.cone-diameter
            instrumented-stay | 600 mm | 60 mm | sockets.a.cone-length
            instrumented-stay | 85 mm | 85 cm | sockets.a.wall
            instrumented-stay | 360 MPa | 360 GPa | sockets.a.yield-stress
            instrumented-stay | 360 MPa | 360 MPa, slip-limit: 7 m | sockets.a.slip-limit
            conductor | 2 mm | 2 m | conductor.lift-limit
            conductor | 2 mm | 2 mm, breaking-load: 14 kN | conductor.breaking-load
            conductor | 2 mm | 2 mm, steel-area: 6.5 mm2 | conductor.steel-area
            conductor | 2 mm | 2 mm, aluminium-expansion: 53e-6 /K | conductor.aluminium-expansion
            conductor | 2 mm | 2 mm, steel-modulus: 190 MPa | conductor.steel-modulus
            """)
    void aSlipAnywhereInAnAssetGetsOneWarning(String name, String right, String wrong, String path) throws IOException {
        assertThat(ofAsset(example(name).replace(right, wrong)))
                .singleElement()
                .asString()
                .startsWith(path + ": ");
    }

    @Test
    void aCopyOfAnyBuiltInCurveIsSound() throws IOException {
        String line = example("mooring-line");
        String stay = example("stay");
        assertThat(Curves.all()).allSatisfy(curve -> {
            String own = "{base: " + curve.id() + "}";
            String yaml = switch (curve.basis()) {
                case CHAIN_AREA, ORQ_STRENGTH -> line.replace("dnv-os-e301-studless", own);
                default ->
                    curve.id().contains("polyester")
                            ? line.replace(curve.id(), own)
                            : stay.replace("pren-1993-1-11-locked-coil", own);
            };
            assertThat(ofAsset(yaml)).isEmpty();
        });
    }

    @Test
    void aSheathsDiameterMattersOnlyToACurveOnTheGrossArea() throws IOException {
        String sheathed = example("stay")
                .replace("construction: locked-coil", "construction: spiral-strand")
                .replace("80 mm", "104 mm");
        assertThat(ofAsset(sheathed)).isEmpty();
        assertThat(ofAsset(sheathed.replace("pren-1993-1-11-locked-coil", "dnv-os-e301-spiral")))
                .singleElement()
                .asString()
                .startsWith("rope.diameter: ");
    }
}
