package io.wearbench.analysis.model;

/** A model of remaining life. The same history and unit always give the same forecast. */
public interface Forecaster {
  /** What has been learnt. It is for one thread at a time. */
  interface Predictor {
    /** Forecasts from the last point of the unit's path. */
    Outlook predict(ObservedDevice unit);
  }

  Predictor learn(History history);
}
