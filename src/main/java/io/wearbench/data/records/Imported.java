package io.wearbench.data.records;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Read-outs from a file that was measured elsewhere. Stop criteria and forecasts ignore them,
 * because they come late and from another instrument.
 *
 * @param origin the file's name and checksum, and the user's note about the file
 */
public record Imported(long epochMs, String origin, List<Row> rows) implements Entry {
  /** The {@code source} of these rows in the table of read-outs. */
  public static final String SOURCE = "imported";

  /** One read-out. {@code takenEpochMs} is null if the file gives no date. */
  public record Row(
      int line,
      String device,
      long cycle,
      double stressTimeS,
      @Nullable Long takenEpochMs,
      Map<Signal, Double> values,
      String note) {
    public Row {
      values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    /** Returns a key for each measured parameter, by which a repeated import is recognised. */
    public List<String> readingKeys() {
      return Signal.PARAMETERS.stream().filter(values::containsKey).map(this::key).toList();
    }

    private String key(Signal signal) {
      return Arrays.asList(device, cycle, stressTimeS, takenEpochMs, signal, values.get(signal))
          .toString();
    }
  }
}
