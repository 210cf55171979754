package org.ropetwin.ingest.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.testing.Outside;

/** The files in examples/. */
final class Examples {
    private Examples() {}

    static List<Asset> assets() throws IOException {
        try (Stream<Path> files = Files.list(Outside.root().resolve("examples"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .map(AssetFile::read)
                    .toList();
        }
    }

    static byte[] sheet() throws IOException {
        return Files.readAllBytes(Outside.root().resolve("examples/fleet.csv"));
    }

    static JsonNode tree(String yaml) {
        return AssetFile.tree(yaml.getBytes(UTF_8), "test");
    }

    /** Between them and the examples, these have every kind of mapping that an asset can. */
    static List<Asset> unusual() {
        return Stream.of("""
                id: '007'
                kind: hoist-rope
                name: '=HYPERLINK("x"), Brücke'
                structure: "'quoted"
                neighbours: [a, -b]
                length: 1.5e1 m
                rope:
                  construction: layers
                  diameter: 15 mm
                  breaking-load: 200 kN
                  recovery-length: 30d
                  layers: [{wires: 1, diameter: 5 mm}, {wires: 6, diameter: 5 mm, lay-length: 12d, lay: left}]
                fatigue: {curve: {base: dnv-os-e301-spiral, slope: 4.5}, prior-damage: 1.0e-7}
                discard-rules: [strength-loss, {name: ours, rules: [{measure: breaks, within: 6d, limit: 2}]}]
                limits: {break-rate: [{breaks: 2, within: 12 h}, {breaks: 4, within: 20 days, along: 2 m}]}
                channels:
                  z.Top: {measures: tension, unit: kN, resolves-cycles: true, range: [-5 kN, 300 kN]}
                  '1': {measures: tension, unit: N}
                """, """
                id: fitted
                kind: mooring-line
                length: 1200 m
                rope: {construction: parallel-subrope, diameter: 100 mm, breaking-load: 3000 kN,
                  law: {test: [{strain: 2 %, load: 600 kN}, {strain: 4 %, load: 1200 kN}, {strain: 6 %, load: 1800 kN}, {strain: 7 %, load: 2100 kN}, {strain: 8 %, load: 2400 kN}, {strain: 10 %, load: 3000 kN}]}}
                fatigue: {curve: dnv-os-e301-polyester}
                channels:
                  '1': {measures: tension, unit: N}
                  z.Top: {measures: tension, unit: kN}
                """, """
                id: own-conductor
                kind: conductor
                length: 300 m
                conductor: {core-diameter: 10.4 mm, steel-area: 65 mm2, breaking-load: 140 kN,
                  layers: [{wires: 10, wire-diameter: 4.44 mm, lay-ratio: 13}, {wires: 16, wire-diameter: 4.44 mm, lay-ratio: 11}]}
                channels: {t: {measures: tension, unit: kN}, c: {measures: temperature, unit: degC}}
                """)
                .map(Examples::tree)
                .map(AssetFile::parse)
                .toList();
    }

    static List<Asset> all() throws IOException {
        return Stream.concat(assets().stream(), unusual().stream()).toList();
    }
}
