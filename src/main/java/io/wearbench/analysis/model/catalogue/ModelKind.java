package io.wearbench.analysis.model.catalogue;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The models that can forecast remaining life. */
public enum ModelKind {
  AUTO,
  GAMMA,
  /** The gamma process on a moving average, which is the baseline for {@link #GAMMA}. */
  GAMMA_MA,
  PARTICLE,
  AR,
  ARIMA,
  WIENER;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> labels() {
    return Stream.of(values()).map(ModelKind::label).toList();
  }

  /** Finds a model by its label, in any letter case. */
  public static Optional<ModelKind> of(String label) {
    return Stream.of(values()).filter(kind -> kind.label().equalsIgnoreCase(label)).findFirst();
  }
}
