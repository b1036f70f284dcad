package io.wearbench.app.study;

import io.wearbench.analysis.forecast.TableDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.arima.ArimaFit;
import io.wearbench.analysis.model.arima.EvenSteps;
import io.wearbench.analysis.model.arima.Order;
import io.wearbench.analysis.model.arima.OrderSearch;
import io.wearbench.base.CommandException;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An ARIMA model of one device's path.
 *
 * @param step the time between the evenly spaced readings that the model was fitted to
 */
public record ArimaResult(ArimaFit fit, double lastTime, double step) {
  private static final int MAX_READINGS = 200_000;

  /** A forecast reading with its 95 % interval. The components' names are JSON keys. */
  public record Point(double time, double mean, double lower, double upper) {}

  /** Fits the given order, or searches for the best one. A single device needs no name. */
  public static ArimaResult of(
      PathSource data, @Nullable String deviceName, Optional<Order> order, Messages messages)
      throws IOException {
    Series path = choosePath(data, data.readDevices(messages), deviceName);
    int minReadings = order.orElse(Order.of(0, 1, 0)).fewestValues();
    if (path.size() < minReadings || path.size() > MAX_READINGS) {
      throw data.error(
          "the unit has " + Words.count(path.size(), "reading"),
          "Give " + minReadings + " to " + MAX_READINGS + " for this model");
    }
    EvenSteps even = EvenSteps.of(path);
    if (even.interpolated()) {
      messages.warn(
          "the times are uneven, so the readings are interpolated at steps of "
              + Words.figures(even.step(), 4)
              + "; that makes the intervals too narrow");
    }
    Optional<ArimaFit> fit =
        order.isPresent()
            ? ArimaFit.of(even.values(), order.get())
            : OrderSearch.best(even.values(), 0, Order.MAX_TERMS);
    if (fit.isEmpty()) {
      throw new CommandException("the fit does not converge. Try a lower --order");
    }
    double largest = Arrays.stream(even.values()).map(Math::abs).max().orElseThrow();
    if (!(Math.sqrt(fit.get().variance()) > 1e-12 * largest)) {
      throw data.error(
          "the readings are constant or lie exactly on a curve, so there is no noise to model",
          "Give measured readings");
    }
    return new ArimaResult(fit.get(), path.lastTime(), even.step());
  }

  public List<Point> forecast(int steps) {
    List<Point> points = new ArrayList<>();
    for (ArimaFit.Step next : fit.forecast(steps)) {
      double time = lastTime + (points.size() + 1) * step;
      double margin = Statistics.Z_975 * next.deviation();
      points.add(new Point(time, next.mean(), next.mean() - margin, next.mean() + margin));
    }
    return points;
  }

  private static Series choosePath(
      PathSource data, List<TableDevice> devices, @Nullable String name) {
    List<TableDevice> matches =
        devices.stream().filter(device -> name == null || device.name().equals(name)).toList();
    if (matches.size() != 1) {
      List<String> names = devices.stream().map(TableDevice::name).toList();
      throw data.error(
          name == null
              ? "there are " + devices.size() + " units, and ARIMA is fitted to one"
              : "there is no unit " + Words.quote(name),
          "Choose with --unit. " + Words.suggest("", names));
    }
    Series path = matches.get(0).readings();
    // A long path from a run holds block means. Its last point has fewer readings, and is dropped.
    return path.size() > 1 && path.count(0) > 1 ? path.range(0, path.size() - 1) : path;
  }
}
