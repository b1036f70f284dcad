package io.wearbench.analysis.model;

/** A model of remaining life. The same history and device always give the same forecast. */
public interface Forecaster {
  /** A trained model. A predictor is not thread-safe. */
  interface Predictor {
    /** Forecasts from the last point of the device's path. */
    Prediction predict(ObservedDevice device);
  }

  Predictor learn(History history);
}
