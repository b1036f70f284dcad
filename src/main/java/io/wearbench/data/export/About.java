package io.wearbench.data.export;

import io.wearbench.base.Json;
import io.wearbench.data.database.Field;
import io.wearbench.data.database.Rowset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The metadata of an export. Each item is a text, a number or a list of texts. */
public record About(Map<String, Object> items) {
  /** The metadata of a table that does not come from a run. */
  public static final About NOTHING = new About(Map.of());

  public About with(String item, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(items);
    more.put(item, value);
    return new About(more);
  }

  /** Has one row for each line of text, because a spreadsheet's cell may not hold a whole file. */
  public Rowset table() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    items.forEach(
        (item, value) ->
            (value instanceof List<?> list ? list.stream() : Stream.of(value))
                .flatMap(each -> each.toString().lines())
                .forEach(line -> rows.add(Arrays.asList(item, line))));
    List<Field> fields =
        List.of(new Field("item", Field.Type.TEXT), new Field("text", Field.Type.TEXT));
    return Rowset.of("about", fields, rows);
  }

  String json() throws IOException {
    return Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(items) + "\n";
  }
}
