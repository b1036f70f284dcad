package io.wearbench.report.status;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunSummary;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Converts forecasts to dates. It assumes that the run continues from its last entry at its pace so
 * far. An empty result means that the date is unknown.
 */
public record ForecastDates(RunSummary.Snapshot now) {
  /** A date more than 100 years ahead counts as unknown. */
  private static final double MAX_MS = 100 * 365.25 * 86_400_000;

  /** When a device is forecast to reach its limit. {@code estimate} picks the median or a bound. */
  public Optional<Instant> wearOutDate(
      RunSummary.Device device, Function<ForecastMade, @Nullable Double> estimate) {
    return date(msToWearOut(device, estimate));
  }

  /** When the last device will have worn out, or will have reached its planned end. */
  public Optional<Instant> campaignEnd(Function<ForecastMade, @Nullable Double> estimate) {
    return date(
        now.devices().stream()
            .filter(device -> device.end() == null)
            .mapToDouble(device -> Math.min(msToWearOut(device, estimate), msToPlannedEnd(device)))
            .max()
            .orElse(Double.POSITIVE_INFINITY));
  }

  /** Whether the campaign's expected end is only the planned end, and not a forecast. */
  public boolean endsAsPlanned() {
    Optional<Instant> expected = campaignEnd(ForecastMade::median);
    return expected.isPresent() && expected.equals(campaignEnd(forecast -> null));
  }

  /** Whether the campaign's expected end rests on a forecast that no history supports. */
  boolean endIsGuessed() {
    return !endsAsPlanned()
        && now.devices().stream()
            .filter(device -> device.end() == null)
            .map(RunSummary.Device::forecast)
            .anyMatch(
                forecast ->
                    forecast != null
                        && forecast.status().equals(Forecast.Status.NO_HISTORY.label()));
  }

  /** Whether the device's median forecast is before its planned end. */
  public boolean wearsOutFirst(RunSummary.Device device) {
    return msToWearOut(device, ForecastMade::median) < msToPlannedEnd(device);
  }

  private static double msToWearOut(
      RunSummary.Device device, Function<ForecastMade, @Nullable Double> estimate) {
    ForecastMade forecast = device.forecast();
    Double left = forecast == null ? null : estimate.apply(forecast);
    return forecast == null || left == null
        ? Double.POSITIVE_INFINITY
        : msUntil(device, forecast.age() + left, forecast.unit());
  }

  private double msToPlannedEnd(RunSummary.Device device) {
    Long cycles = now.planned().cycles();
    Double timeS = now.planned().timeS();
    return Math.min(
        cycles == null
            ? Double.POSITIVE_INFINITY
            : msUntil(device, (double) cycles, ForecastMade.CYCLES),
        timeS == null ? Double.POSITIVE_INFINITY : msUntil(device, timeS, ForecastMade.SECONDS));
  }

  private static double msUntil(RunSummary.Device device, double age, String unit) {
    double done =
        unit.equals(ForecastMade.SECONDS) ? device.age().timeS() : (double) device.cycles();
    double ms = device.pace().msFor(Math.max(0, age - done), unit);
    return Double.isNaN(ms) ? Double.POSITIVE_INFINITY : ms;
  }

  private Optional<Instant> date(double inMs) {
    return inMs < MAX_MS
        ? Optional.of(Instant.ofEpochSecond((now.lastEpochMs() + (long) inMs) / 1000))
        : Optional.empty();
  }
}
