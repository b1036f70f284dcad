package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Forecast;

/** A remaining life with its 95 % interval, and the criterion that is likeliest to end it. */
record Remaining(double median, double lower, double upper, String criterion) {
  Remaining widenedTo(double earliest, double latest) {
    return new Remaining(median, Math.min(lower, earliest), Math.max(upper, latest), criterion);
  }

  Forecast toForecast(Forecast.Status status, String basis) {
    return Forecast.of(status, median, lower, upper, basis).by(criterion);
  }
}
