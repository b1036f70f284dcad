package io.wearbench.api;

import io.wearbench.analysis.forecast.Direction;
import io.wearbench.analysis.forecast.ForecastTime;
import io.wearbench.analysis.forecast.TableDevice;
import io.wearbench.analysis.forecast.TableStudy;
import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.catalogue.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How long a device will last after its last reading, in the unit of its times. It is what {@code
 * wearbench rul} gives for a table of that one device.
 *
 * <pre>{@code
 * RemainingLife left = RemainingLife.builder(cycles, volts, 2.1).addHistory(old, oldVolts).forecast();
 * }</pre>
 */
public final class RemainingLife {
  private final Forecast forecast;

  private RemainingLife(Forecast forecast) {
    this.forecast = forecast;
  }

  /**
   * Begins a forecast for one device.
   *
   * @param times the device's ages at the readings, which ascend strictly from zero or more
   * @param values the indicator of wear, one value for each time
   * @param threshold the value at which a device has worn out
   */
  public static Builder builder(double[] times, double[] values, double threshold) {
    return new Builder(
        path(times, values), Checks.number("threshold", threshold, any -> true, "finite"));
  }

  /**
   * Returns how far the numbers can be trusted. Later versions may add more values.
   *
   * <ul>
   *   <li>{@code ok}: the forecast uses devices that have failed, or are far ahead in wear.
   *   <li>{@code no-history}: no other device has helped, so plan by the lower end.
   *   <li>{@code no-trend}: the path does not move towards the threshold. There is only a lower
   *       end.
   *   <li>{@code too-early}: there are too few readings, and no numbers.
   *   <li>{@code failed}: a reading has reached the threshold. All numbers are zero.
   * </ul>
   */
  public String status() {
    return forecast.status().label();
  }

  /** Returns the median, which is empty if it is unknown. */
  public OptionalDouble median() {
    return forecast.median();
  }

  /** Returns the lower end of the 95 % interval, which is empty if it is unknown. */
  public OptionalDouble lower() {
    return forecast.lower();
  }

  /** Returns the upper end of the 95 % interval, which is empty if it is unknown or unbounded. */
  public OptionalDouble upper() {
    return forecast.upper();
  }

  /** Returns a sentence that says what the forecast is based on. Its wording may change. */
  public String basis() {
    return forecast.basis();
  }

  /** Returns readable text. Its format may change. */
  @Override
  public String toString() {
    return status()
        + ": "
        + median().orElse(Double.NaN)
        + " ("
        + lower().orElse(Double.NaN)
        + " to "
        + upper().orElse(Double.POSITIVE_INFINITY)
        + ")";
  }

  private static Series path(double[] times, double[] values) {
    double[] ages = Checks.numbers("times", times, time -> time >= 0, "finite, and zero or more");
    double[] levels = Checks.numbers("values", values, any -> true, "finite");
    Checks.oneForEachTime("values", levels.length, ages.length);
    for (int i = 1; i < ages.length; i++) {
      if (ages[i] <= ages[i - 1]) {
        throw new IllegalArgumentException(
            "times[" + i + "] is " + ages[i] + ", but must be later than " + ages[i - 1]);
      }
    }
    return new Series(ages, levels);
  }

  /** Collects the inputs of a forecast. A builder may be changed and used again. */
  public static final class Builder {
    private final Series path;
    private final double threshold;
    private final List<TableDevice> history = new ArrayList<>();
    private Optional<Direction> direction = Optional.empty();
    private OptionalDouble expectedLife = OptionalDouble.empty();
    private String model = "auto";
    private long seed = 1;

    private Builder(Series path, double threshold) {
      this.path = path;
      this.threshold = threshold;
    }

    /**
     * Adds an earlier device at a similar stress, worn out or not. History matters far more than
     * the choice of model. The arrays are as for {@link RemainingLife#builder}.
     */
    public Builder addHistory(double[] times, double[] values) {
      history.add(new TableDevice("earlier " + history.size(), path(times, values), Map.of(), ""));
      return this;
    }

    /**
     * Gives the whole life that is expected, from a data sheet or an earlier part, in the unit of
     * the times. The model {@code auto} uses it while there is no history.
     */
    public Builder expectedLife(double life) {
      expectedLife =
          OptionalDouble.of(
              Checks.number("life", life, value -> value > 0, "finite, and above zero"));
      return this;
    }

    /** Says that wear raises the values. By default the direction is inferred from the data. */
    public Builder rising() {
      direction = Optional.of(Direction.RISING);
      return this;
    }

    /** Says that wear lowers the values. By default the direction is inferred from the data. */
    public Builder falling() {
      direction = Optional.of(Direction.FALLING);
      return this;
    }

    /**
     * Chooses {@code auto}, which is the default, {@code wiener}, {@code gamma}, {@code gamma-ma},
     * {@code particle}, {@code ar} or {@code arima}.
     */
    public Builder model(String name) {
      model = Checks.choice("model", name, Models.names());
      return this;
    }

    /** Seeds the models that draw random numbers. The default is 1. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Makes the forecast. If the readings allow none, the status says so. Nothing is thrown. */
    public RemainingLife forecast() {
      List<TableDevice> device = List.of(new TableDevice("unit", path, Map.of(), ""));
      return new RemainingLife(
          new TableStudy(device, history, threshold, direction, List.of(), true)
              .forecasts(
                  Models.withDefaults(seed).expecting(expectedLife).named(model),
                  List.of(ForecastTime.END))
              .get(0)
              .forecast());
    }
  }
}
