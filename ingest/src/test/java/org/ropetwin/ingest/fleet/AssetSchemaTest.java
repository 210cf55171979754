package org.ropetwin.ingest.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ropetwin.core.Json;
import org.ropetwin.core.assembly.AssetFile;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.testing.Outside;

class AssetSchemaTest {
    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final JsonNode TREE = Json.read(AssetSchema.text().getBytes(UTF_8), JsonNode.class);
    private static final Schema SCHEMA = REGISTRY.getSchema(TREE);

    @Test
    void isAValidSchemaThatTakesAnExampleOfEveryKind() throws IOException {
        assertThat(REGISTRY.getSchema(SchemaLocation.of(TREE.path("$schema").asText()))
                        .validate(TREE))
                .isEmpty();
        assertThat(Examples.assets()).extracting(Asset::kind).containsAll(Asset.Kind.OF_ROPES);
        Examples.all()
                .forEach(asset -> assertThat(SCHEMA.validate(asset.definition()))
                        .as(asset.id())
                        .isEmpty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "96 m|96",
                "96 m|'96'",
                "diameter:|diametre:",
                "kind: stay-cable|kind: stay",
                "wires: 211|wires: 2.5",
                "length: 96 m|name: x",
                "id: stay-7|id: a/b"
            })
    void refusesWhatTheReaderRefuses(String right, String wrong) throws IOException {
        JsonNode asset = Examples.tree(
                Files.readString(Outside.root().resolve("examples/stay.yaml")).replace(right, wrong));
        assertThatThrownBy(() -> AssetFile.parse(asset)).isInstanceOf(BadInputException.class);
        assertThat(SCHEMA.validate(asset)).isNotEmpty();
    }

    /** The reader lists the keys of a mapping when it meets one that it does not know. */
    @Test
    void hasTheSameKeysAsTheReader() throws IOException {
        Map<String, Set<String>> reader = new TreeMap<>();
        List<JsonNode> definitions =
                new ArrayList<>(Examples.all().stream().map(Asset::definition).toList());
        definitions.add(Examples.tree(Files.readString(Outside.root().resolve("examples/stay.yaml"))
                + "discard-rules: [{set: strength-loss}]"));
        definitions.add(Examples.tree(Files.readString(Outside.root().resolve("examples/whole-life/line.yaml"))
                        .replaceAll("reliability:.*", "")
                + """
                reliability: {segments: {top-chain: {links: 80}}, methods: {crack-test: {f0: 0.8}, close-visual: {p: 0.5}}}
                chain: {zones: [{name: splash, segment: top-chain, to: 12 m}], grades: {light: 2}}
                design: {warn-above: 3}
                seasons: {peak: 15 January, ratio: 7}
                """));
        definitions.add(Examples.tree(Files.readString(Outside.root().resolve("examples/floater/line-west.yaml"))
                + "estimate: {damage-factor: 3}"));
        definitions.add(Examples.tree("""
                id: screened
                kind: stay-cable
                length: 96 m
                rope: {construction: locked-coil, diameter: 80 mm, metal-area: 4350 mm2, wires: 211, breaking-load: 6300 kN}
                fatigue: {curve: pren-1993-1-11-locked-coil}
                channels: {acc: {measures: acceleration, unit: m/s2}}
                vibration: {ends: pinned}
                pipe: {diameter: 125 mm}
                vibration-screen: {sensor-at: 5 m}
                """));
        definitions.forEach(definition -> probe(definition, definition, AssetShape.ASSET, reader));

        Map<String, Set<String>> schema = new TreeMap<>(Map.of("asset", keys(TREE)));
        TREE.path("$defs").properties().stream()
                .filter(entry -> entry.getValue().has("properties"))
                .forEach(entry -> schema.put(entry.getKey(), keys(entry.getValue())));
        assertThat(schema.keySet()).isEqualTo(reader.keySet());
        schema.forEach(
                (title, keys) -> assertThat(keys).as(title).containsExactlyInAnyOrderElementsOf(reader.get(title)));
    }

    private static Set<String> keys(JsonNode schema) {
        return schema.path("properties").properties().stream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static void probe(JsonNode root, JsonNode node, KeyShape given, Map<String, Set<String>> found) {
        KeyShape shape = given instanceof KeyShape.Either either ? either.mapping() : given;
        if (shape instanceof KeyShape.Listed list) {
            node.forEach(item -> probe(root, item, list.item(), found));
        } else if (shape instanceof KeyShape.Named named) {
            node.forEach(item -> probe(root, item, named.value(), found));
        } else if (shape instanceof KeyShape.Mapping mapping && node instanceof ObjectNode object) {
            object.put("zzzzzzzzzzzzzzzzzzzz", 1);
            String message = org.assertj.core.api.Assertions.catchThrowable(() -> AssetFile.parse(root))
                    .getMessage();
            object.remove("zzzzzzzzzzzzzzzzzzzz");
            found.computeIfAbsent(mapping.title(), title -> new TreeSet<>())
                    .addAll(List.of(message.replaceFirst("(?s).*Known: ", "").split(", ", -1)));
            mapping.keys().forEach((key, value) -> probe(root, node.path(key), value, found));
        }
    }
}
