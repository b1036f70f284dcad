package io.wearbench.data.records;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The first entry of a run.
 *
 * @param simulated whether the devices are simulated, in this process or another
 * @param indicator the main signal that is forecast, or null for no forecasts
 * @param everyCriterion whether the forecasts also follow the other signals that have a stop limit
 * @param expectedLife the life that the campaign expects, in {@code forecastUnit}, or null
 * @param forecastUnit the {@link ForecastMade#unit} of the run's forecasts
 */
public record RunStarted(
    long epochMs,
    String productVersion,
    String campaign,
    String partNumber,
    List<String> devices,
    boolean simulated,
    long seed,
    @Nullable Signal indicator,
    boolean everyCriterion,
    @Nullable Double expectedLife,
    String model,
    long forecastEveryCycles,
    String forecastUnit,
    PlannedEnd planned)
    implements Entry {
  public OptionalDouble expectation() {
    return expectedLife == null ? OptionalDouble.empty() : OptionalDouble.of(expectedLife);
  }

  /** Whether the devices' ages and lives are counted in seconds of stress, and not in cycles. */
  public boolean agesInSeconds() {
    return forecastUnit.equals(ForecastMade.SECONDS);
  }
}
