package io.wearbench.analysis.model.catalogue;

import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.ScreenedForecaster;
import io.wearbench.analysis.model.arima.ArimaForecaster;
import io.wearbench.analysis.model.auto.AutoForecaster;
import io.wearbench.analysis.model.gamma.GammaForecaster;
import io.wearbench.analysis.model.gamma.TimeLaw;
import io.wearbench.analysis.model.particle.ParticleForecaster;
import io.wearbench.analysis.model.wiener.WienerForecaster;
import java.util.List;

/** Creates the forecasting models. */
public record Models(long seed, List<TimeLaw> timeLaws, ParticleForecaster.Settings particles) {
  /** Returns the settings that a campaign uses. */
  public static Models withDefaults(long seed) {
    return new Models(seed, List.of(TimeLaw.values()), ParticleForecaster.Settings.DEFAULT);
  }

  public static List<String> names() {
    return ModelKind.labels();
  }

  /** The name must be one of {@link #names}. */
  public Forecaster named(String name) {
    return get(ModelKind.of(name).orElseThrow());
  }

  public Forecaster get(ModelKind kind) {
    return new ScreenedForecaster(
        switch (kind) {
          case AUTO -> new AutoForecaster();
          case GAMMA -> new GammaForecaster(timeLaws, false, seed);
          case GAMMA_MA -> new GammaForecaster(timeLaws, true, seed);
          case PARTICLE -> new ParticleForecaster(particles, seed);
          case WIENER -> new WienerForecaster(seed);
          case AR -> ArimaForecaster.AR;
          case ARIMA -> ArimaForecaster.ARIMA;
        });
  }
}
