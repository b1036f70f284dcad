package io.wearbench.campaign.settings;


import java.util.Map;

/** One kind of test, with its settings. */
public interface Stress {
  Plate plate();

  /** The settings that a model may use as factors. */
  Map<String, Double> factors();

  default double hottestC() {
    return plate().hottestC();
  }
}
