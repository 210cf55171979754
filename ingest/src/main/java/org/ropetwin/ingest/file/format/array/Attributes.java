package org.ropetwin.ingest.file.format.array;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.text.NumberParser;

/** The properties of an array or a group. Names match in any letter case and with any punctuation: sample_rate is SampleRate. */
public final class Attributes {
    /** Texts or numbers. {@code unit} is empty unless the value was a variable with a unit of its own. */
    public record Value(String name, List<String> texts, List<Double> numbers, String unit) {
        public String text() {
            return texts.size() == 1 ? texts.get(0).strip() : "";
        }

        /** NaN unless it is one number, which may be written as text. */
        public double number() {
            return numbers.size() == 1 ? numbers.get(0) : NumberParser.POINT.parse(text());
        }
    }

    private final Map<String, Value> values = new LinkedHashMap<>();

    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        name.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** Returns the value that it replaces. */
    public @Nullable Value put(Value value) {
        return values.put(key(value.name), value);
    }

    public Attributes put(String name, String text) {
        put(new Value(name, List.of(text), List.of(), ""));
        return this;
    }

    public Attributes put(String name, double number) {
        put(new Value(name, List.of(), List.of(number), ""));
        return this;
    }

    /** These, and those of {@code others} that these lack. */
    public Attributes over(Attributes others) {
        Attributes both = new Attributes();
        both.values.putAll(others.values);
        both.values.putAll(values);
        return both;
    }

    public Collection<Value> all() {
        return values.values();
    }

    public @Nullable Value get(String name) {
        return values.get(key(name));
    }

    /** The first of these that is there as a text, or empty. */
    public String text(String... names) {
        for (String name : names) {
            Value value = get(name);
            if (value != null && !value.text().isEmpty()) {
                return value.text();
            }
        }
        return "";
    }

    /** NaN if it is not there. */
    public double number(String name) {
        Value value = get(name);
        return value == null ? Double.NaN : value.number();
    }

    public List<Double> numbers(String name) {
        Value value = get(name);
        return value == null ? List.of() : value.numbers;
    }

    String unit() {
        return text(
                "unit_string",
                "units",
                "unit",
                "yunit",
                "yunits",
                "NI_UnitDescription",
                "engineering_unit",
                "eu",
                "uom",
                "einheit");
    }
}
