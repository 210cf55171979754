package org.ropetwin.ingest.file.text;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.mechanics.BadInputException;

/** Parses InfluxDB line protocol: {@code measurement,tag=value field=1.5,other=2i 1700000000000000000}. */
public final class LineProtocol {
    private static final int MOST_LINES = 50;
    private static final Pattern FLOAT = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,19}i|\\d{1,20}u");
    private static final Set<String> BOOLEANS =
            Set.of("t", "T", "true", "True", "TRUE", "f", "F", "false", "False", "FALSE");

    /**
     * One line.
     *
     * @param fields the numeric fields, in the order written.
     * @param texts the text and boolean fields, as written
     * @param time as written, in the writer's precision, or null
     */
    public record Point(
            String measurement,
            Map<String, String> tags,
            Map<String, Double> fields,
            Map<String, String> texts,
            @Nullable Long time) {}

    private final String line;
    private int at;
    private boolean inText;

    private LineProtocol(String line) {
        this.line = line;
    }

    /** Empty for a blank line or a comment. A malformed line is a {@link BadInputException} that says what is wrong. */
    public static Optional<Point> parse(String line) {
        String text = line.strip();
        return text.isEmpty() || text.startsWith("#") ? Optional.empty() : Optional.of(new LineProtocol(text).point());
    }

    /**
     * How many lines from {@code first} on make one point, since a text field may hold line ends. A line whose quote is never
     * closed properly stands alone, and so takes no good line with it.
     */
    public static int span(List<String> lines, int first) {
        if (lines.get(first).indexOf('"') < 0 || lines.get(first).strip().startsWith("#")) {
            return 1;
        }
        for (int count = 1; count <= Math.min(MOST_LINES, lines.size() - first); count++) {
            if (lines.get(first + count - 1).indexOf('"') < 0) {
                continue;
            }
            LineProtocol parser = new LineProtocol(
                    String.join("\n", lines.subList(first, first + count)).strip());
            try {
                var unused = parser.point();
                return count;
            } catch (BadInputException e) {
                if (!parser.inText) {
                    return 1;
                }
            }
        }
        return 1;
    }

    private Point point() {
        String measurement = word(", ", "a measurement");
        Map<String, String> tags = new TreeMap<>();
        while (take(',')) {
            tags.put(key("a tag"), word(", ", "a tag's value"));
        }
        skipBlanks();
        Map<String, Double> fields = new LinkedHashMap<>();
        Map<String, String> texts = new HashMap<>();
        do {
            String key = key("a field, as in tension=1.5");
            if (take('"')) {
                int start = at;
                skipText();
                texts.put(key, line.substring(start, at - 1));
            } else {
                String value = word(", ", "a field's value");
                if (BOOLEANS.contains(value)) {
                    texts.put(key, Boolean.toString(value.regionMatches(true, 0, "t", 0, 1)));
                } else {
                    fields.put(key, number(key, value));
                }
            }
        } while (take(','));
        skipBlanks();
        try {
            return new Point(
                    measurement, tags, fields, texts, at == line.length() ? null : Long.valueOf(line.substring(at)));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    "'" + TextInput.shown(line.substring(at)) + "' is not a timestamp, which is a whole number", e);
        }
    }

    private static double number(String key, String text) {
        double value = FLOAT.matcher(text).matches()
                ? Double.parseDouble(text)
                : INTEGER.matcher(text).matches()
                        ? Double.parseDouble(text.substring(0, text.length() - 1))
                        : Double.NaN;
        if (!(Math.abs(value) <= FileLimits.VALUE)) {
            throw new BadInputException("the field '" + TextInput.shown(key) + "' is '" + TextInput.shown(text)
                    + "', which is not a finite number");
        }
        return value;
    }

    private String key(String what) {
        String key = word(",= ", what);
        if (!take('=')) {
            throw expected("= after '" + TextInput.shown(key) + "'");
        }
        return key;
    }

    private String word(String stops, String what) {
        StringBuilder word = new StringBuilder();
        while (at < line.length() && stops.indexOf(line.charAt(at)) < 0) {
            boolean escape =
                    line.charAt(at) == '\\' && at + 1 < line.length() && ",= ".indexOf(line.charAt(at + 1)) >= 0;
            at += escape ? 1 : 0;
            word.append(line.charAt(at++));
        }
        if (word.isEmpty()) {
            throw expected(what);
        }
        return word.toString();
    }

    private void skipText() {
        while (!take('"')) {
            if (at >= line.length()) {
                inText = true;
                throw expected("a closing quote");
            }
            at += line.charAt(at) == '\\' ? 2 : 1;
        }
    }

    private void skipBlanks() {
        if (at < line.length() && line.charAt(at) != ' ') {
            throw expected("a blank");
        }
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
    }

    private boolean take(char expected) {
        boolean found = at < line.length() && line.charAt(at) == expected;
        at += found ? 1 : 0;
        return found;
    }

    private BadInputException expected(String what) {
        return new BadInputException("line protocol needs " + what + " at character " + (at + 1));
    }
}
