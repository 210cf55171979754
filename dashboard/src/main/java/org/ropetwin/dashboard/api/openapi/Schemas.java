package org.ropetwin.dashboard.api.openapi;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    private void describe(String name, Class<?> record) {
        ObjectNode schema = components.putObject(name).put("type", "object");
        ObjectNode properties = schema.putObject("properties");
        ArrayNode required = schema.putArray("required");
        for (RecordComponent field : record.getRecordComponents()) {
            properties.set(field.getName(), of(field.getAnnotatedType()));
            if (!field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                required.add(field.getName());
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
            }
            return arguments.length == 2
                    ? schema.put("type", "object").set("additionalProperties", each)
                    : schema.put("type", "array").set("items", each);
        }
        return type.getType() instanceof Class<?> plain ? of(plain) : schema;
    }

    private ObjectNode of(Class<?> type) {
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (type.isRecord()) {
            return schema.put("$ref", "#/components/schemas/" + nameOf(type));
        } else if (type.isEnum()) {
            return schema.put("type", "string").set("enum", Json.tree(type.getEnumConstants()));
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
            default -> schema;
        };
    }

    private String nameOf(Class<?> record) {
        String name = names.get(record);
        if (name == null) {
            Class<?> outer = record.getEnclosingClass();
            name = (outer == null ? "" : names.getOrDefault(outer, outer.getSimpleName()) + ".")
                    + record.getSimpleName();
            names.put(record, name);
            describe(name, record);
        }
        return name;
    }
}
