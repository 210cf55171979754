package org.ropetwin.core.view;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One piece of an alert's evidence, or one cell of a table. In JSON it is the bare value. */
public sealed interface Value {
    record Real(@JsonValue double value) implements Value {
        @Override
        public String toString() {
            return String.valueOf(value);
        }
    }

    record Whole(@JsonValue long value) implements Value {
        @Override
        public String toString() {
            return String.valueOf(value);
        }
    }

    record Text(@JsonValue String value) implements Value {
        @Override
        public String toString() {
            return value;
        }
    }

    record Flag(@JsonValue boolean value) implements Value {
        @Override
        public String toString() {
            return String.valueOf(value);
        }
    }

    record Names(@JsonValue List<String> value) implements Value {
        @Override
        public String toString() {
            return value.toString();
        }
    }

    record ByName(@JsonValue Map<String, Double> value) implements Value {
        @Override
        public String toString() {
            return value.toString();
        }
    }

    static Value of(double value) {
        return new Real(value);
    }

    static Value of(long value) {
        return new Whole(value);
    }

    static Value of(String value) {
        return new Text(value);
    }

    static Value of(boolean value) {
        return new Flag(value);
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Value read(JsonNode json) {
        if (json.isArray()) {
            return new Names(json.valueStream().map(JsonNode::asText).toList());
        } else if (json.isObject()) {
            Map<String, Double> byName = new LinkedHashMap<>();
            json.forEachEntry((name, number) -> byName.put(name, number.asDouble()));
            return new ByName(byName);
        } else if (json.isNumber()) {
            return json.isIntegralNumber() ? of(json.asLong()) : of(json.asDouble());
        }
        return json.isBoolean() ? of(json.asBoolean()) : of(json.asText());
    }

    /** Null unless it is a number. */
    default @Nullable Double number() {
        if (this instanceof Real real) {
            return real.value();
        }
        return this instanceof Whole whole ? Double.valueOf((double) whole.value()) : null;
    }
}
