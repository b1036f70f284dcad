package io.wearbench.analysis.model.catalogue;

import io.wearbench.analysis.model.EarliestCriterion;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.ScreenedForecaster;
import io.wearbench.analysis.model.arima.ArimaForecaster;
import io.wearbench.analysis.model.auto.AutoForecaster;
import io.wearbench.analysis.model.gamma.GammaForecaster;
import io.wearbench.analysis.model.gamma.TimeLaw;
import io.wearbench.analysis.model.particle.ParticleForecaster;
import io.wearbench.analysis.model.wiener.WienerForecaster;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Creates the forecasting models.
 *
 * @param expectedLife the whole life that the user expects, which only {@code auto} uses
 */
public record Models(
    long seed,
    List<TimeLaw> timeLaws,
    ParticleForecaster.Settings particles,
    OptionalDouble expectedLife) {
  /** Returns the settings that a campaign uses. */
  public static Models withDefaults(long seed) {
    return new Models(
        seed,
        List.of(TimeLaw.values()),
        ParticleForecaster.Settings.DEFAULT,
        OptionalDouble.empty());
  }

  public Models expecting(OptionalDouble life) {
    return new Models(seed, timeLaws, particles, life);
  }

  public static List<String> names() {
    return ModelKind.labels();
  }

  /** The name must be one of {@link #names}. */
  public Forecaster named(String name) {
    return get(ModelKind.of(name).orElseThrow());
  }

  public Forecaster get(ModelKind kind) {
    return switch (kind) {
      case AUTO -> new ScreenedForecaster(new AutoForecaster(get(ModelKind.WIENER), expectedLife));
      case GAMMA -> forEachCriterion(new GammaForecaster(timeLaws, false, seed));
      case GAMMA_MA -> forEachCriterion(new GammaForecaster(timeLaws, true, seed));
      case PARTICLE -> forEachCriterion(new ParticleForecaster(particles, seed));
      case WIENER -> forEachCriterion(new WienerForecaster(seed));
      case AR -> forEachCriterion(ArimaForecaster.AR);
      case ARIMA -> forEachCriterion(ArimaForecaster.ARIMA);
    };
  }

  private static Forecaster forEachCriterion(Forecaster model) {
    return new EarliestCriterion(new ScreenedForecaster(model));
  }
}
