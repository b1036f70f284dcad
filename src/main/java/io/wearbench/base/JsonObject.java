package io.wearbench.base;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.type.TypeReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object. Keys keep their order, and NaN or an infinite number becomes null. */
public final class JsonObject {
  private static final TypeReference<Map<String, Object>> FIELDS = new TypeReference<>() {};

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public static JsonObject of(Record record) {
    return of(Json.MAPPER.convertValue(record, FIELDS), part -> part);
  }

  public static <T> JsonObject of(Map<String, T> values, Function<T, Object> convert) {
    JsonObject json = new JsonObject();
    values.forEach((key, value) -> json.put(key, convert.apply(value)));
    return json;
  }

  /** Returns null for NaN or an infinite value, and a whole number without its decimal point. */
  public static @Nullable Number number(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return (long) value;
    }
    return Double.isFinite(value) ? value : null;
  }

  /** Converts a double by {@link #number}, a record to an object, and an empty optional to null. */
  public JsonObject put(String key, @Nullable Object value) {
    Object present = value instanceof Optional<?> maybe ? maybe.orElse(null) : value;
    fields.put(
        key,
        present instanceof Double amount
            ? number(amount)
            : present instanceof Record record ? of(record) : present);
    return this;
  }

  public JsonObject putAll(JsonObject other) {
    fields.putAll(other.fields);
    return this;
  }

  /** The object's own map of fields, and not a copy. */
  @JsonValue
  public Map<String, @Nullable Object> fields() {
    return fields;
  }
}
