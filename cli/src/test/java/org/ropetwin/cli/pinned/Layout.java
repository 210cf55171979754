package org.ropetwin.cli.pinned;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.TextNode;
import org.ropetwin.core.Json;

/** Writes outputs as short text whose diff a person can read. */
final class Layout {
    static final String FILE_HEADING = "==> ";

    private static final int LINE_WIDTH = 200;
    private static final int KEPT_AT_EACH_END = 12;

    private Layout() {}

    /** A long list, unless of numbers, keeps its ends and its length. */
    static String ofJson(JsonNode json) {
        return indented(json, "") + "\n";
    }

    private static String indented(JsonNode json, String indent) {
        String compact = json.toString();
        if (compact.length() <= LINE_WIDTH || json.valueStream().allMatch(JsonNode::isNumber)) {
            return compact;
        }
        String inner = indent + " ";
        return json.isArray()
                ? ends(json.valueStream().toList(), Json::tree)
                        .map(item -> inner + indented(item, inner))
                        .collect(joining(",\n", "[\n", "\n" + indent + "]"))
                : json.propertyStream()
                        .map(field -> inner + '"' + field.getKey() + "\": " + indented(field.getValue(), inner))
                        .collect(joining(",\n", "{\n", "\n" + indent + "}"));
    }

    /** What a reader sees: a line for each block, table row and drawing. Of a drawing, only its words are kept. */
    static String ofHtml(String html) {
        Document page = Jsoup.parse(html);
        page.select("style, script").remove();
        page.traverse((node, depth) -> {
            if (node instanceof TextNode text) {
                text.text(text.text());
            }
        });
        page.select("th, td, dt, svg text, svg title, svg desc").forEach(cell -> cell.appendText(" | "));
        page.select("title, h1, h2, h3, h4, p, li, tr, caption, figcaption, svg, div, section")
                .not("svg title")
                .forEach(block -> block.prependText("\n").appendText("\n"));
        page.select("dd").forEach(value -> value.appendText("\n"));
        return page.wholeText()
                .lines()
                .map(line -> line.replaceAll(" +", " ").replaceAll("\\| $", "").strip())
                .filter(line -> !line.isEmpty())
                .collect(joining("\n", "", "\n"));
    }

    /** The name of each file, and the rows of each CSV file. A long one keeps its ends and its length. */
    static String ofArchive(Path archive) {
        StringBuilder text = new StringBuilder();
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                text.append(FILE_HEADING).append(entry.getName()).append('\n');
                if (entry.getName().endsWith(".csv")) {
                    String rows = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
                    ends(rows.lines().toList(), note -> note)
                            .forEach(row -> text.append(row).append('\n'));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static <T> Stream<T> ends(List<T> all, Function<String, T> note) {
        int between = all.size() - 2 * KEPT_AT_EACH_END;
        return between <= 0
                ? all.stream()
                : Stream.of(
                                all.subList(0, KEPT_AT_EACH_END),
                                List.of(note.apply("(" + between + " more)")),
                                all.subList(KEPT_AT_EACH_END + between, all.size()))
                        .flatMap(List::stream);
    }
}
