package org.ropetwin.core.statement;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;

/**
 * What one twin was sent by one upload: the files, and how they were read. The samples follow, each marked with the upload's id.
 *
 * @param reading the reading options, by name
 * @param samples how many this twin is about to be sent, missing ones too
 * @param structure if the upload was for a whole structure
 * @param assets in a structure's own entry, the ropes that have one with the same id
 */
public record Upload(
        String id,
        List<File> files,
        Map<String, String> reading,
        List<Column> columns,
        List<Content> contents,
        long samples,
        @Nullable String structure,
        List<String> assets) {
    static final List<String> KEYS =
            List.of("files", "reading", "columns", "contents", "samples", "structure", "assets");

    public record File(String name, String sha256, long bytes) {}

    /** {@code unit} is the one that the file gave, if it gave any. */
    public record Column(
            String column, String channel, @Nullable String unit) {}

    /** A hash of one channel's values in one file, whatever their times. {@code file} is its place in the upload, from 0. */
    public record Content(String channel, int file, String hash, String from, String to) {}

    /** A file's name without the folders or the archive that it was in. */
    public static String lastName(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** The statement to submit. */
    public JsonNode body() {
        return Json.MAPPER.createObjectNode().put("type", "upload").setAll((ObjectNode) Json.tree(this));
    }

    /** From the body of an entry of type {@code upload}. */
    public static Upload read(Fields fields) {
        Fields options = fields.section("reading");
        Map<String, String> reading = new LinkedHashMap<>();
        options.keys().forEach(key -> reading.put(key, options.text(key)));
        return new Upload(
                fields.text("id"),
                fields.sections("files").stream()
                        .map(file -> new File(
                                file.text("name"),
                                file.text("sha256"),
                                file.node().path("bytes").asLong()))
                        .toList(),
                reading,
                fields.sections("columns").stream()
                        .map(column -> new Column(
                                column.text("column"),
                                column.text("channel"),
                                column.optionalText("unit").orElse(null)))
                        .toList(),
                fields.sections("contents").stream()
                        .map(content -> new Content(
                                content.text("channel"),
                                content.count("file"),
                                content.text("hash"),
                                content.text("from"),
                                content.text("to")))
                        .toList(),
                fields.node().path("samples").asLong(),
                fields.optionalText("structure").orElse(null),
                fields.list("assets").stream().map(JsonNode::asText).toList());
    }
}
