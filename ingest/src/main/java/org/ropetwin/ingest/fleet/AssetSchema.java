package org.ropetwin.ingest.fleet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.units.Dimension;
import org.ropetwin.core.units.Units;

/** The JSON Schema of asset files. It knows keys, choices and where a unit is due; how keys depend on each other is left to the reader. */
public final class AssetSchema {
    private static final String NUMBER = "^\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?\\s*";
    private static final String UNIT = "(1/K|[^\\s\\d,.eE].*)";

    private final ObjectNode definitions = Json.MAPPER.createObjectNode();

    private AssetSchema() {}

    public static String text() {
        AssetSchema writer = new AssetSchema();
        ObjectNode schema = node().put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("title", "ropetwin asset")
                .put(
                        "description",
                        "A stay cable, mooring line, hoist rope or conductor, with its channels. See docs/assets.md.");
        schema.setAll(writer.mapping(AssetShape.ASSET));
        schema.withObject("/properties/id").put("pattern", "^[A-Za-z0-9._-]{1,100}$");
        ArrayNode forms = schema.putArray("oneOf");
        forms.addObject().putArray("required").add("length").add("rope").add("fatigue");
        forms.addObject().putArray("required").add("segments");
        forms.addObject().putArray("required").add("length").add("conductor");
        schema.set("$defs", writer.definitions);
        return schema.toPrettyString() + "\n";
    }

    private static ObjectNode node() {
        return Json.MAPPER.createObjectNode();
    }

    private ObjectNode mapping(KeyShape.Mapping mapping) {
        ObjectNode node = node().put("type", "object").put("additionalProperties", false);
        mapping.required().forEach(key -> node.withArrayProperty("required").add(key));
        mapping.keys()
                .forEach((key, shape) -> node.withObjectProperty("properties").set(key, of(shape)));
        return node;
    }

    private ObjectNode of(KeyShape shape) {
        ObjectNode node = node();
        if (shape instanceof KeyShape.Mapping mapping) {
            return shared(mapping.title(), mapping(mapping));
        } else if (shape instanceof KeyShape.Quantity quantity) {
            return quantity(quantity);
        } else if (shape instanceof KeyShape.Listed list) {
            node.put("type", "array").set("items", of(list.item()));
        } else if (shape instanceof KeyShape.Named named) {
            node.put("type", "object").set("additionalProperties", of(named.value()));
        } else if (shape instanceof KeyShape.Either either) {
            node.putArray("anyOf").add(of(either.text())).add(of(either.mapping()));
        } else if (shape instanceof KeyShape.Count) {
            node.put("minimum", 0)
                    .put("pattern", "^\\d+$")
                    .putArray("type")
                    .add("integer")
                    .add("string");
        } else if (shape instanceof KeyShape.Text text && text.choices().isEmpty()) {
            node.putArray("type").add("string").add("number");
        } else if (shape instanceof KeyShape.Text text) {
            text.choices().forEach(node.putArray("enum")::add);
        } else {
            node.putArray("enum").add(true).add(false).add("true").add("false");
        }
        return node;
    }

    private ObjectNode quantity(KeyShape.Quantity quantity) {
        Dimension dimension = quantity.dimension();
        boolean bare = dimension == null || dimension == Dimension.RATIO;
        ObjectNode node = node().put("pattern", NUMBER + UNIT + (bare ? "?$" : "$"));
        node.put(
                "description",
                dimension == null
                        ? "A number with a unit of what the channel or the curve measures"
                        : (bare ? "A number, alone or in " : "A number with its unit: ")
                                + String.join(", ", Units.symbols(dimension))
                                + (quantity.diameters() ? ", or d for rope diameters" : ""));
        ArrayNode types = node.putArray("type").add("string");
        if (bare) {
            types.add("number");
        }
        ObjectNode reference = shared(
                (dimension == null ? "reading" : Fields.word(dimension))
                        + (quantity.diameters() ? "-or-diameters" : ""),
                node);
        if (quantity.word() == null) {
            return reference;
        }
        ObjectNode either = node();
        ArrayNode words = either.putArray("anyOf")
                .add(reference)
                .addObject()
                .putArray("enum")
                .add(quantity.word());
        if (quantity.word().equals("off")) {
            // YAML 1.1 reads a bare off as false.
            words.add(false);
        }
        return either;
    }

    private ObjectNode shared(String name, ObjectNode definition) {
        definitions.set(name, definition);
        return node().put("$ref", "#/$defs/" + name);
    }
}
