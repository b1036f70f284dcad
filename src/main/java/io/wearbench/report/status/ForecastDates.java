package io.wearbench.report.status;

import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunSummary;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts as dates, if the run goes on from its last entry at the pace that it has kept. Empty
 * means unknown.
 */
public record ForecastDates(RunSummary.Snapshot now) {
  /** No plan reaches further. */
  private static final double MOST_MS = 100 * 365.25 * 86_400_000;

  /** When a device is forecast to reach its limit, by one of its forecast's numbers. */
  public Optional<Instant> wearOut(
      RunSummary.Device device, Function<ForecastMade, @Nullable Double> number) {
    return date(msToWearOut(device, number));
  }

  /** When the last device has worn out, by that number, or has done what was planned. */
  public Optional<Instant> campaignEnd(Function<ForecastMade, @Nullable Double> number) {
    return date(
        now.devices().stream()
            .filter(device -> device.end() == null)
            .mapToDouble(device -> Math.min(msToWearOut(device, number), msToPlannedEnd(device)))
            .max()
            .orElse(Double.POSITIVE_INFINITY));
  }

  /** Whether its median forecast falls before its planned end. */
  public boolean wearsOutFirst(RunSummary.Device device) {
    return msToWearOut(device, ForecastMade::median) < msToPlannedEnd(device);
  }

  private static double msToWearOut(
      RunSummary.Device device, Function<ForecastMade, @Nullable Double> number) {
    ForecastMade forecast = device.forecast();
    Double left = forecast == null ? null : number.apply(forecast);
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
    return inMs < MOST_MS
        ? Optional.of(Instant.ofEpochSecond((now.lastEpochMs() + (long) inMs) / 1000))
        : Optional.empty();
  }
}
