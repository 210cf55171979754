package org.ropetwin.core.asset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.Fields;
import org.ropetwin.core.socket.SocketSpec;
import org.ropetwin.core.view.ConductorState;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.fatigue.Curves;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.SnCurve;
import org.ropetwin.mechanics.rope.Construction;
import org.ropetwin.mechanics.rope.Rope;

class ModelSpecsTest {
    private static Fields fields(String path, String yaml) {
        return new Fields(path, Documents.parse(("{" + yaml + "}").getBytes(UTF_8), "test"));
    }

    private static Rope rope(Construction construction) {
        return Rope.builder(construction, 0.1, 9e6).build();
    }

    private static MinerRule.Working working(Construction construction, String yaml) {
        return FatigueSpec.read(fields("fatigue", yaml), rope(construction))
                .rule()
                .working();
    }

    @Test
    void chainLosesHalfItsCorrosionAllowanceAndApiTakesOrqStrength() {
        MinerRule.Working dnv =
                working(Construction.STUDLESS_CHAIN, "curve: dnv-os-e301-studless, corrosion-allowance: 8 mm");
        assertThat(dnv.areaM2()).isCloseTo(14476.5e-6, within(0.1e-6));
        assertThat(dnv.damageFactor()).isEqualTo(5);
        assertThat(working(Construction.STUDLESS_CHAIN, "curve: api-rp-2sk-studless")
                        .referenceLoadN())
                .isCloseTo(7596e3, within(1.0));
        assertThat(working(Construction.SPIRAL_STRAND, "curve: dnv-os-e301-spiral")
                        .areaM2())
                .isCloseTo(7854e-6, within(0.1e-6));
    }

    @Test
    void aCurveCanStartFromABuiltInOne() {
        SnCurve curve = CurveSpec.read(fields("f", "curve: {base: en-1993-1-11-locked-coil, range: 112 MPa}"), "curve");
        assertThat(curve.cyclesAt(56e6, 0)).isCloseTo(128e6, withinPercentage(1e-9));
        assertThat(curve.stressFactor()).isEqualTo(1.35);
        assertThat(curve.standard()).contains("changed by the user");
    }

    @Test
    void everyBuiltInCurveReadsBackAsItIsWritten() {
        for (SnCurve curve : Curves.all()) {
            assertThat(CurveSpec.inline(new Fields("", CurveSpec.write(curve).put("name", "copy"))))
                    .usingRecursiveComparison()
                    .ignoringFields("id")
                    .isEqualTo(curve);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LOCKED_COIL | mean-stress: none | fatigue.curve: is missing. For this rope use pren-1993-1-11-locked-coil
            LOCKED_COIL | curve: dnv-os-e301-studless | is not for locked-coil
            LOCKED_COIL | curve: dnv-os-e301-polyester | is not for locked-coil
            STUDLESS_CHAIN | curve: api-rp-2sk-spiral | is not for studless-chain
            STUDLESS_CHAIN | curve: dnv-os-e301-studless, mean-stress: load-ratio | fatigue: the load-ratio correction
            STUDLESS_CHAIN | curve: dnv-os-e301-studless, corrosion-allowance: 1 m | fatigue.corrosion-allowance
            SPIRAL_STRAND | curve: dnv-os-e301-spiral, corrosion-allowance: 2 mm | only to chain
            SPIRAL_STRAND | curve: dnv-os-e301-spiral, damage-factor: 0.2 | fatigue.damage-factor: must be 1 or more
            SPIRAL_STRAND | curve: dnv-os-e301-spiral, prior-damage: -1 | fatigue.prior-damage
            SPIRAL_STRAND | curve: {basis: metal-area, range: 150, cycles: 2e6, slope: 4} | fatigue.curve.range
            SPIRAL_STRAND | curve: {basis: breaking-load, range: 20, cycles: 2e6, slope: 4} | fatigue.curve.range
            SPIRAL_STRAND | curve: {base: dnv-os-e301-spiral, name: dnv-os-e301-spiral} | fatigue.curve.name
            SPIRAL_STRAND | curve: {base: dnv-os-e301-spiral, knee-cycles: 1e9} | fatigue.curve.slope-below-knee
            """)
    void refusesAFatigueMappingByName(Construction construction, String yaml, String message) {
        assertThatThrownBy(() -> working(construction, yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aSocketSaysWhatItAssumedAndWhatItDidNotCheck() {
        String keys =
                "bearing: front-bearing, cone-diameter: 290 mm, cone-length: 500 mm, wall: 76.85 mm, allowable-stress: 200 MPa";
        Rope rope = rope(Construction.LOCKED_COIL);
        SocketSpec plain = SocketSpec.read(fields("a", keys), rope);
        assertThat(plain.assumptions().toString()).contains("slip-limit", "slip-growth-limit", "9800 kN");
        assertThat(plain.check(10168e3).notes().toString()).contains("creep-limit", "bond-strength", "yield-stress");
        assertThat(plain.check(10168e3).utilisation()).isCloseTo(186.9 / 200, within(5e-4));
        assertThat(plain.check(-1e6).utilisation()).isZero();
        assertThat(SocketSpec.read(fields("a", keys + ", creep-limit: 40 MPa"), rope)
                        .check(10168e3)
                        .utilisation())
                .isCloseTo(51.71 / 40, within(5e-4));
        assertThatThrownBy(() -> SocketSpec.read(fields("a", keys), rope(Construction.STUDLESS_CHAIN)))
                .hasMessageContaining("wire rope");
    }

    @Test
    void birdcageRiskIsJudgedOnlyAgainstTheUsersLimit() {
        ConductorState unjudged = ConductorSpec.read(fields("c", "type: drake")).state(20e3, 150);
        assertThat(unjudged.birdcageRisk()).isFalse();
        assertThat(unjudged.notes().toString()).contains("not judged");
        ConductorSpec limited = ConductorSpec.read(fields("c", "type: drake, compression-limit: 0.3 MPa"));
        assertThat(limited.state(20e3, 150).birdcageRisk()).isTrue();
        assertThat(limited.state(20e3, 130).birdcageRisk()).isFalse();
        assertThat(limited.diameterM()).isCloseTo(28.13e-3, within(1e-6));
    }
}
