package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.Prediction;
import java.util.OptionalDouble;

/**
 * The default model. A device whose indicators only drift, as under gate stress, is forecast by
 * {@code driftModel}. Any other is forecast from failed devices if there are any, otherwise from
 * devices that are far ahead in wear, and otherwise from its own paths.
 *
 * @param expectedLife the whole life that the user expects, for as long as there is no history
 */
public record AutoForecaster(Forecaster driftModel, OptionalDouble expectedLife)
    implements Forecaster {
  @Override
  public Predictor learn(History history) {
    Predictor drift = driftModel.learn(history);
    WithoutHistory alone = new WithoutHistory(history, expectedLife);
    WithHistory withOthers = new WithHistory(history, alone);
    return device -> {
      if (device.paths().keySet().stream().allMatch(alone::drifts)) {
        Prediction made = drift.predict(device);
        return made.life().median().isEmpty() && expectedLife.isPresent()
            ? alone.predict(device)
            : made;
      }
      return withOthers.predict(device).orElseGet(() -> alone.predict(device));
    };
  }
}
