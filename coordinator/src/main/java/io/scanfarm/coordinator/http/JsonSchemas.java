package io.scanfarm.coordinator.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.json.Json;
import java.lang.reflect.RecordComponent;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes records as {@link Json} writes them. */
final class JsonSchemas {
    private final ObjectNode named;

    /** Records go into {@code named}, under their simple names. */
    JsonSchemas(ObjectNode named) {
        this.named = named;
    }

    static ObjectNode reference(String name) {
        return Json.mapper().createObjectNode().put("$ref", "#/components/schemas/" + name);
    }

    ObjectNode of(Class<?> type) {
        return of(Json.mapper().constructType(type));
    }

    private ObjectNode of(JavaType type) {
        Class<?> raw = type.getRawClass();
        ObjectNode schema = Json.mapper().createObjectNode();
        if (raw == String.class || raw == Digest.class || raw == byte[].class) {
            return schema.put("type", "string");
        } else if (raw.isEnum()) {
            return schema.put("type", "string").set("enum", Json.mapper().valueToTree(raw.getEnumConstants()));
        } else if (type.isCollectionLikeType()) {
            return schema.put("type", "array").set("items", of(type.getContentType()));
        } else if (type.isMapLikeType()) {
            return schema.put("type", "object").set("additionalProperties", of(type.getContentType()));
        } else if (raw.isSealed()) {
            return oneOf(raw);
        } else if (!raw.isRecord()) {
            return schema.put("type", raw == boolean.class ? "boolean" : raw == double.class ? "number" : "integer");
        }
        if (!named.has(raw.getSimpleName())) {
            describe(type, named.putObject(raw.getSimpleName()));
        }
        return reference(raw.getSimpleName());
    }

    private void describe(JavaType record, ObjectNode schema) {
        ObjectNode properties = schema.put("type", "object").putObject("properties");
        ArrayNode required = schema.putArray("required");
        Set<String> optional = Stream.of(record.getRawClass().getRecordComponents())
                .filter(component -> component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                        || component.getAccessor().isAnnotationPresent(JsonInclude.class))
                .map(RecordComponent::getName)
                .collect(Collectors.toSet());
        for (BeanPropertyDefinition property :
                Json.mapper().getSerializationConfig().introspect(record).findProperties()) {
            properties.set(property.getName(), of(property.getPrimaryType()));
            if (!optional.contains(property.getInternalName())) {
                required.add(property.getName());
            }
        }
    }

    private ObjectNode oneOf(Class<?> sealed) {
        String tag = sealed.getAnnotation(JsonTypeInfo.class).property();
        ObjectNode schema = Json.mapper().createObjectNode();
        for (JsonSubTypes.Type kind : sealed.getAnnotation(JsonSubTypes.class).value()) {
            ObjectNode tagged = schema.withArrayProperty("oneOf").addObject();
            tagged.putArray("allOf").add(of(kind.value()));
            tagged.putArray("required").add(tag);
            tagged.putObject("properties")
                    .putObject(tag)
                    .put("type", "string")
                    .putArray("enum")
                    .add(kind.name());
        }
        return schema;
    }
}
