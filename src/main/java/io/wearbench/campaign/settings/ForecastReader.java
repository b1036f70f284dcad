package io.wearbench.campaign.settings;

import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Quantity;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Optional;

/** Reads the {@code forecast} section of a campaign file. */
final class ForecastReader {
  private ForecastReader() {}

  static Campaign.Forecasts read(
      Section forecast, Campaign.Stop stop, Section stopKeys, Stress stress) {
    List<Metric> limited = stop.criteria().stream().map(Criterion::metric).toList();
    List<Signal> usable = Signal.INDICATORS.stream().filter(limited::contains).toList();
    Optional<Value> chosen = forecast.find("indicator");
    List<Signal> indicators = chosen.map(key -> named(key, usable, stopKeys)).orElse(usable);
    ModelKind model =
        forecast
            .find("model")
            .flatMap(key -> key.oneOf(ModelKind.labels()))
            .flatMap(ModelKind::of)
            .orElse(ModelKind.AUTO);
    return new Campaign.Forecasts(
        indicators,
        chosen.isEmpty(),
        forecast.find("expected_life").stream()
            .mapToDouble(key -> expectedLife(key, model, stress))
            .findFirst(),
        model,
        forecast.find("history").map(ForecastReader::folders),
        forecast.find("every").map(key -> key.whole(1, Integer.MAX_VALUE)).orElse(100L));
  }

  private static List<Signal> named(Value key, List<Signal> usable, Section stopKeys) {
    Optional<Signal> signal = key.among(Signal.INDICATORS);
    if (signal.isPresent()
        && !usable.contains(signal.get())
        && stopKeys.find(signal.get().key()).isEmpty()) {
      String remedy = "Add '" + signal.get().key() + "' under 'stop'";
      key.fault("there is no limit to forecast against", remedy);
    }
    return signal.stream().toList();
  }

  private static double expectedLife(Value key, ModelKind model, Stress stress) {
    if (model != ModelKind.AUTO) {
      key.fault(
          "the model '" + model.label() + "' cannot use an expected life",
          "Remove 'expected_life' or 'model'");
    }
    return stress.agesInSeconds()
        ? key.positive(Dimension.TIME)
        : (double) key.parse(Quantity::parseLifeInCycles).orElse(1L);
  }

  private static List<String> folders(Value list) {
    return list.items().stream()
        .map(Value::text)
        .filter(name -> !name.equalsIgnoreCase("none"))
        .toList();
  }
}
