package io.wearbench.data.database;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A column of a {@link Rowset}. */
public record Field(String name, Type type) {
  /** The type of a column's values. Null is a missing value of any type. */
  public enum Type {
    /** Strings. In a user's file there may be numbers among them. */
    TEXT,
    /** Longs. */
    INTEGER,
    /** Finite doubles. */
    NUMBER,
    /** OffsetDateTimes. */
    TIME
  }

  String sqlType() {
    return switch (type) {
      case TEXT -> "VARCHAR";
      case INTEGER -> "BIGINT";
      case NUMBER -> "DOUBLE PRECISION";
      case TIME -> "TIMESTAMP(3) WITH TIME ZONE";
    };
  }

  /** Adds a number to each name that repeats an earlier name, ignoring case. */
  public static List<Field> distinct(List<Field> fields) {
    Set<String> taken = new HashSet<>();
    fields.forEach(field -> taken.add(field.name.toLowerCase(Locale.ROOT)));
    Map<String, Integer> counts = new HashMap<>();
    List<Field> renamed = new ArrayList<>();
    for (Field field : fields) {
      String key = field.name.toLowerCase(Locale.ROOT);
      int count = counts.merge(key, 1, Integer::sum);
      while (count > 1 && !taken.add(key + "_" + count)) {
        count = counts.merge(key, 1, Integer::sum);
      }
      renamed.add(count == 1 ? field : new Field(field.name + "_" + count, field.type));
    }
    return renamed;
  }
}
