package io.wearbench.analysis.model;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * A remaining life with its 95 % interval, in the time unit of the series. An empty value is
 * unknown or unbounded.
 *
 * @param basis a sentence that says what the forecast is based on
 * @param criterion the key of the stop criterion that is likeliest to end the device, or empty
 */
public record Forecast(
    Status status,
    OptionalDouble median,
    OptionalDouble lower,
    OptionalDouble upper,
    String basis,
    String criterion) {
  /** An interval whose ends differ by more than this factor is too wide to plan by. */
  public static final double MAX_USEFUL_SPAN = 100;

  /** At a random moment of life, 97.5 % of devices have this fraction of their age left. */
  public static final double NO_TREND_LOWER_FRACTION = 0.025 / 0.975;

  /** How far the numbers of a forecast can be trusted. */
  public enum Status {
    OK,
    /** No other device has helped to make the forecast, or they have not made it useful. */
    NO_HISTORY,
    /** The forecast has only a lower bound. */
    NO_TREND,
    TOO_EARLY,
    /** The threshold has been reached. */
    FAILED;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public static Forecast tooEarly(String basis) {
    return of(Status.TOO_EARLY, Double.NaN, Double.NaN, Double.NaN, basis);
  }

  public static Forecast failed(String basis) {
    return of(Status.FAILED, 0, 0, 0, basis);
  }

  public static Forecast noTrend(double age, String basis) {
    return of(Status.NO_TREND, Double.NaN, NO_TREND_LOWER_FRACTION * age, Double.NaN, basis);
  }

  /** A number that is not finite becomes empty. */
  public static Forecast of(
      Status status, double median, double lower, double upper, String basis) {
    return new Forecast(status, finite(median), finite(lower), finite(upper), basis, "");
  }

  public Forecast by(String likelyCriterion) {
    return new Forecast(status, median, lower, upper, basis, likelyCriterion);
  }

  /** Whether the interval spans more than {@link #MAX_USEFUL_SPAN}, or is unbounded. */
  public boolean isVague() {
    return upper.orElse(Double.POSITIVE_INFINITY) > MAX_USEFUL_SPAN * lower.orElse(0);
  }

  /**
   * Takes the status "ok" from a vague forecast.
   *
   * @param cause completes the sentence "The history does not help, because …"
   */
  public Forecast withoutOkIfVague(String cause) {
    if (status != Status.OK || !isVague()) {
      return this;
    }
    String text = basis + " The history does not help, because " + cause + ".";
    return new Forecast(Status.NO_HISTORY, median, lower, upper, text, criterion);
  }

  /** Returns this forecast counted from a time that is {@code elapsed} later. */
  public Forecast after(double elapsed) {
    boolean mayHaveFailed =
        status != Status.FAILED && elapsed > lower.orElse(Double.POSITIVE_INFINITY);
    String text = mayHaveFailed ? basis + " It may have worn out since its last reading." : basis;
    return new Forecast(
            status,
            minus(median, elapsed),
            minus(lower, elapsed),
            minus(upper, elapsed),
            text,
            criterion)
        .withoutOkIfVague("the device may end at any moment");
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private static OptionalDouble minus(OptionalDouble remaining, double elapsed) {
    return finite(Math.max(0, remaining.orElse(Double.NaN) - elapsed));
  }
}
