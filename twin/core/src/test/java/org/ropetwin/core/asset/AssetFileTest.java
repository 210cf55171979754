package org.ropetwin.core.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;

class AssetFileTest {
    private static final String CHAIN = """
            id: 007
            kind: mooring-line
            length: 1200 m
            rope: {construction: studless-chain, diameter: 118 mm, breaking-load: 13185 kN}
            fatigue: {curve: dnv-os-e301-studless}
            channels:
              T: {measures: tension, unit: kN}
            """;

    private static Asset read(byte[] bytes) {
        return AssetFile.parse(AssetFile.tree(bytes, "line.yaml"));
    }

    private static Asset read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void yamlAndJsonReadAlikeHoweverTheyWereSaved() {
        Asset asset = read(CHAIN);
        assertThat(asset.id()).isEqualTo("007");
        assertThat(asset.limits().tension()).isEqualTo(0.60);
        assertThat(read("\uFEFF" + CHAIN.replace("\n", "\r\n"))).isEqualTo(asset);
        assertThat(read(CHAIN.getBytes(StandardCharsets.UTF_16))).isEqualTo(asset);
        assertThat(read(asset.definition().toPrettyString().replace("  ", "\t")))
                .isEqualTo(asset);
    }

    @Test
    void everyProblemIsNamedAtOnceWithItsFix() {
        assertThatThrownBy(() -> read(CHAIN.replace("1200 m", "1200")
                        .replace("unit: kN", "unit: kg")
                        .replace("diameter", "diametre")))
                .hasMessageContainingAll(
                        "length: '1200' has no unit",
                        "channels.T.unit: 'kg' is not a unit of force",
                        "rope.diametre: unknown key. Did you mean 'diameter'?");
    }

    @Test
    void partsThatDoNotFitTogetherAreRefused() {
        Map<String, String> wrong = Map.of(
                "  b: {measures: broken-wires}",
                "no rope with wires",
                "channel: X",
                "channel: 'X' is not a tension",
                "limits: {tension: 60}",
                "limits.tension: must be between 0 and 100 %",
                "length: 3 m",
                "line 8",
                "  E: {measures: strain}",
                "channels.E.unit: is missing",
                "  E: {measures: strain, unit: microstrain, zero: 120}",
                "Write '120 microstrain'",
                "discard-rules: [iso-4309]",
                "no segment has wires");
        wrong.forEach((extra, cause) -> assertThatThrownBy(() -> read(CHAIN + extra))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause));
    }

    @Test
    void forcesConvertByTheirDefinitions() {
        Map<String, Double> newtons = Map.of(
                "1 kgf",
                9.80665,
                "1 tf",
                9806.65,
                "1 lbf",
                0.45359237 * 9.80665,
                "1 kip",
                453.59237 * 9.80665,
                "2.5MN",
                2.5e6,
                "3 KN",
                3e3);
        newtons.forEach((text, expected) -> assertThat(Units.quantity("force", text, Dimension.FORCE))
                .isCloseTo(expected, withinPercentage(1e-10)));
        assertThatThrownBy(() -> Units.quantity("force", "1 mN", Dimension.FORCE))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Units.quantity("force", "1,500 kN", Dimension.FORCE))
                .hasMessageContaining("decimal point");
    }
}
