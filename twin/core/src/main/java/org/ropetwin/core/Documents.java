package org.ropetwin.core;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.ropetwin.mechanics.BadInputException;

/** Reads YAML or JSON that a person saved. It builds the tree itself, since starting a mapper costs a short command 0.2 s. */
public final class Documents {
    private static final int MOST_BYTES = 1 << 18;
    private static final int DEEPEST = 30;

    private Documents() {}

    public static JsonNode read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return parse(in.readNBytes(MOST_BYTES + 1), file.toString());
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": no such file", e);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** {@code source} names the document in errors. */
    public static JsonNode parse(byte[] document, String source) {
        if (document.length > MOST_BYTES) {
            throw new BadInputException(
                    source + ": is larger than " + MOST_BYTES / 1024 + " KiB, too large for a definition");
        }
        String text = decode(document).replace("\uFEFF", "").replace('\u00A0', ' ');
        // JSON may be indented with tabs, which YAML forbids.
        boolean json = text.matches("(?s)\\s*(\\[\\s*)?\\{\\s*\".*");
        JsonFactory factory = json ? new JsonFactory() : new YAMLFactory();
        try (JsonParser parser = factory.createParser(text)) {
            parser.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION.mappedFeature());
            if (parser.nextToken() == null) {
                throw new BadInputException(source + ": is empty");
            }
            JsonNode tree = value(parser, source, 0);
            if (parser.nextToken() != null && !parser.getText().isEmpty()) {
                throw new BadInputException(source + ": holds more than one document. Keep one to a file");
            }
            return tree;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new BadInputException(
                    source + (at == null ? "" : ", line " + at.getLineNr()) + ": not valid "
                            + (json ? "JSON: " : "YAML: ")
                            + e.getOriginalMessage().strip().replaceAll("\\s+", " "),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode value(JsonParser parser, String source, int depth) throws IOException {
        if (depth > DEEPEST || (parser instanceof YAMLParser yaml && yaml.isCurrentAlias())) {
            throw new BadInputException(source + ", line "
                    + parser.currentLocation().getLineNr() + ": "
                    + (depth > DEEPEST ? "is nested too deeply" : "YAML aliases are not read. Write the value out"));
        }
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                ObjectNode object = nodes.objectNode();
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    String key = parser.currentName();
                    parser.nextToken();
                    object.set(key, value(parser, source, depth + 1));
                }
                return object;
            }
            case START_ARRAY -> {
                ArrayNode array = nodes.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(value(parser, source, depth + 1));
                }
                return array;
            }
            case VALUE_NULL -> {
                return nodes.nullNode();
            }
            default -> {
                return scalar(parser);
            }
        }
    }

    /** Whatever would not read back as it was written stays text: an id of 007 or 1.10, a name of "no". */
    private static JsonNode scalar(JsonParser parser) throws IOException {
        String text = parser.getText();
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (parser.currentToken().isBoolean() && (text.equals("true") || text.equals("false"))) {
            return nodes.booleanNode(text.equals("true"));
        }
        if (parser.currentToken().isNumeric() && text.matches("0|-?[1-9]\\d{0,8}")) {
            return nodes.numberNode(Integer.parseInt(text));
        }
        boolean decimal =
                parser.currentToken().isNumeric() && text.matches("-?\\d+\\.(0|\\d*[1-9])([eE][-+]?\\d{1,2})?");
        return decimal ? nodes.numberNode(Double.parseDouble(text)) : nodes.textNode(text);
    }

    private static String decode(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
