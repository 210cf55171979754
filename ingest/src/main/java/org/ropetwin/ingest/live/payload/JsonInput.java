package org.ropetwin.ingest.live.payload;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ropetwin.core.Json;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.BadInputException;

/** The steps that the JSON payloads share. Our own stream, with no trees and no boxed numbers. */
public final class JsonInput {
    @FunctionalInterface
    interface Item {
        /** Starts on the object's opening brace and ends on its closing one. {@code index} is -1 outside a list. */
        void read(JsonParser json, int index) throws IOException;
    }

    // Python and many loggers write NaN for a missing value, though JSON has no such word.
    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(30)
                    .maxNumberLength(100)
                    .maxNameLength(1000)
                    .build())
            .build();

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(?:\\d{1,40}+(?:\\.\\d{0,60}+)?|\\.\\d{1,60}+)(?:[eE][-+]?\\d{1,3})?");

    private JsonInput() {}

    /** Reads one object, a list of them, or several one after another as in JSON Lines. */
    static void eachObject(byte[] payload, Item item) {
        try (JsonParser json = FACTORY.createParser(payload)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token != JsonToken.START_ARRAY) {
                    object(json, item, -1);
                    continue;
                }
                for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
                    try {
                        object(json, item, index);
                    } catch (BadInputException e) {
                        throw new BadInputException("item " + (index + 1) + ": " + e.getMessage(), e);
                    }
                }
            }
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException json
                    ? json.getOriginalMessage()
                    : String.valueOf(e.getMessage());
            throw new BadInputException(
                    "the payload is malformed JSON: "
                            + cause.replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", ""),
                    e);
        }
    }

    /** The same, with each object as a tree. */
    public static void eachTree(byte[] payload, Consumer<JsonNode> item) {
        eachObject(payload, (json, index) -> item.accept(Json.MAPPER.readTree(json)));
    }

    private static void object(JsonParser json, Item item, int index) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw new BadInputException(
                    "expected an object such as {\"time\": ..., \"value\": ...}, found " + found(json));
        }
        item.read(json, index);
    }

    static String text(JsonParser json, String field) throws IOException {
        if (json.currentToken() != JsonToken.VALUE_STRING) {
            throw new BadInputException(field + ": expected text, found " + found(json));
        }
        return json.getText();
    }

    /** NaN for null. */
    static double number(JsonParser json, String field) throws IOException {
        JsonToken token = json.currentToken();
        if (token == JsonToken.VALUE_NUMBER_FLOAT || token == JsonToken.VALUE_NUMBER_INT) {
            return json.getDoubleValue();
        }
        if (token == JsonToken.VALUE_NULL) {
            return Double.NaN;
        }
        if (token == JsonToken.VALUE_STRING) {
            return number(json.getText(), field + ": expected a number or null, found ");
        }
        throw new BadInputException(field + ": expected a number or null, found " + found(json));
    }

    public static double number(String text, String complaint) {
        String number = text.strip();
        if (DECIMAL.matcher(number).matches()) {
            return JavaDoubleParser.parseDouble(number);
        }
        return switch (number.toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "null" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw new BadInputException(complaint + quoted(text));
        };
    }

    static double[] numbers(JsonParser json, String field) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw new BadInputException(field + ": expected a list of numbers, found " + found(json));
        }
        double[] values = new double[128];
        int size = 0;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (size == values.length) {
                values = Arrays.copyOf(values, size * 4);
            }
            values[size++] = number(json, field);
        }
        return Arrays.copyOf(values, size);
    }

    /** ISO 8601 with a zone, or Unix time in the given unit. The unit is never guessed from the size of the number. */
    static long time(JsonParser json, String field, double microsPerUnit) throws IOException {
        JsonToken token = json.currentToken();
        if (token != JsonToken.VALUE_STRING && !token.isNumeric()) {
            throw new BadInputException(field + ": expected a time such as 2026-01-01T12:00:00Z, found " + found(json));
        }
        return time(json.getText(), field, microsPerUnit);
    }

    public static long time(String text, String field, double microsPerUnit) {
        long utc = UtcTime.parse(text);
        if (utc != UtcTime.OTHER) {
            return utc;
        }
        if (!DECIMAL.matcher(text).matches()) {
            return Times.parse(field, text);
        }
        BigDecimal micros = new BigDecimal(text).multiply(BigDecimal.valueOf(microsPerUnit));
        return micros.min(BigDecimal.valueOf(Times.END))
                .max(BigDecimal.valueOf(Times.DAWN))
                .setScale(0, RoundingMode.HALF_UP)
                .longValue();
    }

    private static String found(JsonParser json) throws IOException {
        return quoted(String.valueOf(json.getText()));
    }

    public static String quoted(String text) {
        String start = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return "'" + start.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
