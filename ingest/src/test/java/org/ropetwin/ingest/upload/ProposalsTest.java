package org.ropetwin.ingest.upload;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Documents;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.ingest.file.series.FileColumn;

class ProposalsTest {
    private static final UploadTarget BRIDGE = UploadTarget.structure(
            "bridge",
            AssetFile.parseRopeOrStructure(
                    Structures.definition(
                            "bridge",
                            tree(
                                    "{kind: bridge, channels: {air: {measures: temperature, unit: degC}, wind: {measures: wind-speed, unit: m/s}}}"))),
            Stream.of("S01", "S07", "S12", "N12", "S121")
                    .map(ProposalsTest::stay)
                    .toList(),
            Set.of());

    private static JsonNode tree(String yaml) {
        return Documents.parse(yaml.getBytes(StandardCharsets.UTF_8), "test");
    }

    private static Asset stay(String id) {
        return AssetFile.parse(tree("""
                id: %s
                kind: stay-cable
                length: 96 m
                rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels: {F1: {measures: tension, unit: kN}, sheath: {measures: temperature, unit: degC}}
                """.formatted(id)));
    }

    private static List<String> proposed(String... titles) {
        List<FileColumn> columns = IntStream.range(0, titles.length)
                .mapToObj(i -> FileColumn.titled(titles[i], i + 2, ""))
                .toList();
        Map<FileColumn, Inlet> found = Proposals.of(columns, BRIDGE.inlets(), BRIDGE);
        return columns.stream()
                .map(column -> found.containsKey(column) ? found.get(column).label() : "none")
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "S01_Force [kN], S01/F1",
        "BRIDGE.STAY07.T, S07/F1",
        "Stay 7, S07/F1",
        "s1, S01/F1",
        "Harbour/S12/Temp, S12/sheath",
        "S07.T [degC], S07/sheath",
        "North 12 load, N12/F1",
        "S121Force, S121/F1",
        "AirTemp, air",
        "WS_10m (m/s), wind",
        "Stay 12, none",
        "Stay 8 temperature, none",
        "S01_Force_Max, none",
        "S01 acceleration, none",
        "S01 [V], none",
        "WindDir, none",
        "Record, none"
    })
    void aColumnIsProposedOnlyForTheOneChannelThatFits(String title, String channel) {
        assertThat(proposed(title)).containsExactly(channel);
    }

    @Test
    void aChannelThatTwoColumnsFitIsLeftToThePerson() {
        assertThat(proposed("S01_Force_a", "S01_Force_b", "S07_Force")).containsExactly("none", "none", "S07/F1");
    }
}
