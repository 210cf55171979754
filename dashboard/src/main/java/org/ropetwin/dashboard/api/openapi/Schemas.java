package org.ropetwin.dashboard.api.openapi;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;

/** JSON Schemas of the records that routes answer with, read from the records so that the two cannot drift apart. */
final class Schemas {
    private final ObjectNode components;
    private final Map<Class<?>, String> names = new HashMap<>();

    Schemas(ObjectNode components) {
        this.components = components;
    }

    /** Adds records under the names given, and those within them under their own. */
    void add(Map<String, Class<?>> records) {
        records.forEach((name, type) -> names.put(type, name));
        records.forEach(this::describe);
    }

    private void describe(String name, Class<?> type) {
        ObjectNode schema = components.putObject(name);
        if (type.isEnum()) {
            schema.put("type", "string").set("enum", Json.tree(type.getEnumConstants()));
        } else if (type.isSealed()) {
            ArrayNode choices = schema.putArray("anyOf");
            for (Class<?> permitted : type.getPermittedSubclasses()) {
                choices.add(bareValue(permitted).map(this::of).orElseGet(() -> of(permitted)));
            }
        } else {
            describeRecord(schema.put("type", "object"), type);
        }
    }

    /** The type of the one component as which a record is written, if it has such a one. */
    private static Optional<AnnotatedType> bareValue(Class<?> type) {
        return Stream.ofNullable(type.getRecordComponents())
                .flatMap(Arrays::stream)
                .filter(field -> field.getAccessor().isAnnotationPresent(JsonValue.class))
                .map(RecordComponent::getAnnotatedType)
                .findFirst();
    }

    private void describeRecord(ObjectNode schema, Class<?> record) {
        ObjectNode properties = schema.putObject("properties");
        ArrayNode required = schema.putArray("required");
        for (RecordComponent field : record.getRecordComponents()) {
            JsonProperty renamed = field.getAccessor().getAnnotation(JsonProperty.class);
            String name = renamed == null || renamed.value().isEmpty() ? field.getName() : renamed.value();
            properties.set(name, of(field.getAnnotatedType()));
            if (!field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                required.add(name);
            }
        }
    }

    private ObjectNode of(AnnotatedType type) {
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            AnnotatedType held = arguments[arguments.length - 1];
            ObjectNode each = of(held);
            if (held.isAnnotationPresent(Nullable.class) && each.has("type")) {
                each.set("type", Json.tree(List.of(each.get("type").asText(), "null")));
            } else if (held.isAnnotationPresent(Nullable.class)) {
                each = Json.MAPPER.createObjectNode().set("anyOf", Json.tree(List.of(each, Map.of("type", "null"))));
            }
            return arguments.length == 2
                    ? schema.put("type", "object").set("additionalProperties", each)
                    : schema.put("type", "array").set("items", each);
        }
        return type.getType() instanceof Class<?> plain ? of(plain) : schema;
    }

    private ObjectNode of(Class<?> type) {
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (type.isRecord() || type.isEnum() || type.isSealed()) {
            return schema.put("$ref", "#/components/schemas/" + nameOf(type));
        } else if (type == byte[].class) {
            return schema.put("type", "string").put("contentEncoding", "base64");
        } else if (type.isArray()) {
            return schema.put("type", "array").set("items", of(type.getComponentType()));
        }
        return switch (type.getSimpleName()) {
            case "String" -> schema.put("type", "string");
            case "boolean", "Boolean" -> schema.put("type", "boolean");
            case "int", "Integer", "long", "Long" -> schema.put("type", "integer");
            case "double", "Double" -> schema.put("type", "number");
            case "JsonNode", "ObjectNode" -> schema.put("type", "object").put("additionalProperties", true);
            default -> schema;
        };
    }

    private String nameOf(Class<?> type) {
        String name = names.get(type);
        if (name == null) {
            Class<?> outer = type.getEnclosingClass();
            name = (outer == null ? "" : names.getOrDefault(outer, outer.getSimpleName()) + ".") + type.getSimpleName();
            names.put(type, name);
            describe(name, type);
        }
        return name;
    }
}
