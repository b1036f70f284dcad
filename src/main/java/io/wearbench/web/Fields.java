package io.wearbench.web;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object. A number that is not finite becomes null. */
final class Fields {
  @JsonValue final Map<String, @Nullable Object> map = new LinkedHashMap<>();

  Fields put(String key, @Nullable Object value) {
    map.put(key, value instanceof Double number && !Double.isFinite(number) ? null : value);
    return this;
  }
}
