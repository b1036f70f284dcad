package io.wearbench.data.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A column of a {@link Rowset}. */
public record Field(String name, Type type) {
  /** What a column holds. Null is a missing value of any type. */
  public enum Type {
    /** Strings. In a user's file there may be numbers among them. */
    TEXT,
    /** Longs. */
    WHOLE,
    /** Finite doubles. */
    NUMBER,
    /** OffsetDateTimes. */
    TIME
  }

  /** The same columns, with a number after each name that an earlier one has, in any case. */
  public static List<Field> distinct(List<Field> fields) {
    Set<String> given = new HashSet<>();
    fields.forEach(field -> given.add(field.name.toLowerCase(Locale.ROOT)));
    Map<String, Integer> counts = new HashMap<>();
    List<Field> named = new ArrayList<>();
    for (Field field : fields) {
      String key = field.name.toLowerCase(Locale.ROOT);
      int count = counts.merge(key, 1, Integer::sum);
      while (count > 1 && !given.add(key + "_" + count)) {
        count = counts.merge(key, 1, Integer::sum);
      }
      named.add(count == 1 ? field : new Field(field.name + "_" + count, field.type));
    }
    return named;
  }
}
