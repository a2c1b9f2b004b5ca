package dev.lineclear.runtime.json;

import dev.lineclear.model.Textual;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.Named;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Describes a type's JSON as JSON Schema. Commands and events are referred to as OpenAPI and AsyncAPI both would. */
public final class Schemas {
    public static final String PATH = "#/components/schemas/";

    private Schemas() {}

    /** What is written, which a later release may add fields to. */
    public static ObjectNode ofOutput(Type type) {
        return of(type, false);
    }

    /** What {@link Shape} takes, in which an unknown field is an error. */
    public static ObjectNode ofInput(Type type) {
        return of(type, true);
    }

    public static ObjectNode reference(String name) {
        return Json.MAPPER.createObjectNode().put("$ref", PATH + name);
    }

    /** One schema for the family, and one such as {@code Command.offer} for each of its members. */
    public static Map<String, ObjectNode> ofFamily(Class<?> family, Map<String, ? extends Class<?>> members) {
        Map<String, ObjectNode> schemas = new LinkedHashMap<>();
        ObjectNode any = Json.MAPPER.createObjectNode();
        schemas.put(family.getSimpleName(), any);
        members.forEach((name, type) -> {
            schemas.put(family.getSimpleName() + "." + name, of(type, family == Command.class));
            any.withArrayProperty("oneOf").add(reference(family.getSimpleName() + "." + name));
        });
        return schemas;
    }

    private static ObjectNode of(Type type, boolean closed) {
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (type instanceof ParameterizedType generic) {
            Type[] parts = generic.getActualTypeArguments();
            return generic.getRawType() == Map.class
                    ? schema.put("type", "object").set("additionalProperties", of(parts[1], closed))
                    : schema.put("type", "array").set("items", of(parts[0], closed));
        }
        Class<?> plain = (Class<?>) type;
        if (plain == Command.class || plain == Event.class) {
            return reference(plain.getSimpleName());
        }
        if (plain == JsonNode.class) {
            return schema;
        }
        schema.put("type", jsonType(plain));
        if (plain.isEnum()) {
            schema.set("enum", Json.MAPPER.valueToTree(plain.getEnumConstants()));
        } else if (jsonType(plain).equals("object")) {
            addFields(schema, plain, closed);
        }
        return schema;
    }

    private static void addFields(ObjectNode schema, Class<?> record, boolean closed) {
        ObjectNode properties = (closed ? schema.put("additionalProperties", false) : schema).putObject("properties");
        ArrayNode required = schema.putArray("required");
        Named name = record.getAnnotation(Named.class);
        if (name != null) {
            String field = LogRecord.class.isAssignableFrom(record) ? "kind" : "type";
            properties.putObject(field).put("type", "string").putArray("enum").add(name.value());
            required.add(field);
        }
        for (RecordComponent component : record.getRecordComponents()) {
            properties.set(component.getName(), of(component.getGenericType(), closed));
            if (isRequired(component)) {
                required.add(component.getName());
            }
        }
    }

    static String jsonType(Class<?> type) {
        if (type == Boolean.class || type == boolean.class) {
            return "boolean";
        }
        if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
            return type == Double.class || type == double.class ? "number" : "integer";
        }
        return type == String.class || type == Instant.class || type.isEnum() || Textual.class.isAssignableFrom(type)
                ? "string"
                : "object";
    }

    static boolean isRequired(RecordComponent component) {
        return component.getType() != Map.class && !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }
}
