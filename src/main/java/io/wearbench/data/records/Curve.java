package io.wearbench.data.records;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One complete curve from a read-out. A null in {@code y} is a failed reading.
 *
 * @param biasV the voltage at the device's other terminal, or null if that does not matter
 */
public record Curve(
    long epochMs,
    String device,
    long cycle,
    double stressTimeS,
    Kind kind,
    @Nullable Double biasV,
    List<Double> x,
    List<@Nullable Double> y)
    implements Entry {
  /** The table "curves" in docs/data.md says what x and y are for each kind. */
  public enum Kind {
    THRESHOLD("V", "A"),
    TRANSFER("V", "A"),
    OUTPUT("V", "A"),
    COOLING("s", "V"),
    ZTH("s", "K/W"),
    FOSTER("s", "K/W"),
    CAUER("K/W", "J/K"),
    STRUCTURE("K/W", "J/K");

    private final String xUnit;
    private final String yUnit;

    Kind(String xUnit, String yUnit) {
      this.xUnit = xUnit;
      this.yUnit = yUnit;
    }

    public String xUnit() {
      return xUnit;
    }

    public String yUnit() {
      return yUnit;
    }
  }
}
