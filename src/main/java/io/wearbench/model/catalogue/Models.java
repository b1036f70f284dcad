package io.wearbench.model.catalogue;

import io.wearbench.model.Forecaster;
import io.wearbench.model.Screened;
import io.wearbench.model.arima.ArimaForecaster;
import io.wearbench.model.auto.AutoForecaster;
import io.wearbench.model.gamma.GammaForecaster;
import io.wearbench.model.gamma.TimeLaw;
import io.wearbench.model.particle.ParticleForecaster;
import io.wearbench.model.wiener.WienerForecaster;
import java.util.List;

/** Every model, by its name. */
public record Models(long seed, List<TimeLaw> timeLaws, ParticleForecaster.Settings particles) {
  /** As a campaign runs them. */
  public static Models usual(long seed) {
    return new Models(seed, List.of(TimeLaw.values()), ParticleForecaster.Settings.USUAL);
  }

  public static List<String> names() {
    return ModelKind.labels();
  }

  /** By one of the {@link #names}. */
  public Forecaster named(String name) {
    return get(ModelKind.of(name).orElseThrow());
  }

  public Forecaster get(ModelKind kind) {
    return new Screened(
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
