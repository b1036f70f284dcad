package io.wearbench.base;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.type.TypeReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that keeps its keys in order, and writes an unknown or unbounded number as null.
 */
public final class JsonObject {
  private static final TypeReference<Map<String, Object>> FIELDS = new TypeReference<>() {};

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public static JsonObject of(Record parts) {
    return of(Json.MAPPER.convertValue(parts, FIELDS), part -> part);
  }

  public static <T> JsonObject of(Map<String, T> values, Function<T, Object> change) {
    JsonObject json = new JsonObject();
    values.forEach((key, value) -> json.put(key, change.apply(value)));
    return json;
  }

  /** Null if it is unknown or unbounded, and without a point if it is whole. */
  public static @Nullable Number number(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return (long) value;
    }
    return Double.isFinite(value) ? value : null;
  }

  /** A record becomes an object by the same rules, and an empty optional becomes null. */
  public JsonObject put(String key, @Nullable Object value) {
    Object present = value instanceof Optional<?> maybe ? maybe.orElse(null) : value;
    fields.put(
        key,
        present instanceof Double amount
            ? number(amount)
            : present instanceof Record parts ? of(parts) : present);
    return this;
  }

  public JsonObject putAll(JsonObject other) {
    fields.putAll(other.fields);
    return this;
  }

  @JsonValue
  Map<String, @Nullable Object> fields() {
    return fields;
  }
}
