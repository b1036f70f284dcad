package io.wearbench.data.records;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The read-outs of one file that was measured elsewhere. They count for no stop criterion and no
 * forecast, since they come late and from another instrument.
 *
 * @param origin the file's name and checksum, and what the user said of it
 */
public record Imported(long epochMs, String origin, List<Row> rows) implements Entry {
  /** The {@code source} of these rows in the table of read-outs. */
  public static final String SOURCE = "imported";

  /**
   * One read-out.
   *
   * @param takenEpochMs null if the file does not say
   */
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

    /** Each parameter with its device and moment, in a form by which a repeat is known. */
    public List<String> readings() {
      return Signal.PARAMETERS.stream()
          .filter(values::containsKey)
          .map(
              signal ->
                  Arrays.asList(
                          device, cycle, stressTimeS, takenEpochMs, signal, values.get(signal))
                      .toString())
          .toList();
    }
  }
}
