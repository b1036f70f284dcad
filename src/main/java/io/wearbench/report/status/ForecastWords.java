package io.wearbench.report.status;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Signal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Puts forecasts into plain words. The statuses are for programs, and appear only in JSON. */
public final class ForecastWords {
  /** Two significant figures are enough, unless they could make an interval's ends the same. */
  private static final double NARROW_SPAN = 1.1;

  private ForecastWords() {}

  /**
   * The remaining life. Only a forecast that history supports shows its upper end, because any
   * other is too far away to plan by.
   */
  static String lifeLeft(ForecastMade forecast) {
    Double median = forecast.median();
    Double lower = forecast.lower();
    Double upper = forecast.upper();
    if (!hasNumbers(forecast) || median == null || lower == null) {
      return status(forecast);
    }
    boolean inSeconds = forecast.unit().equals(ForecastMade.SECONDS);
    int figures = upper != null && upper < NARROW_SPAN * lower ? 3 : 2;
    DoubleFunction<String> text =
        left -> inSeconds ? time(left, figures) : rounded(Math.rint(left), figures);
    if (lower < 1) {
      return "may end at any moment";
    }
    String atLeast = "at least " + text.apply(lower) + (inSeconds ? "" : " cycles");
    if (median > Forecast.MAX_USEFUL_SPAN * lower) {
      return atLeast;
    }
    boolean supported = forecast.status().equals(Forecast.Status.OK.label());
    return supported && upper != null && upper <= Forecast.MAX_USEFUL_SPAN * lower
        ? text.apply(median) + " (" + text.apply(lower) + " to " + text.apply(upper) + ")"
        : "about " + text.apply(median) + ", " + atLeast;
  }

  /** Whether this is a forecast of an end that lies ahead, and not only a status. */
  public static boolean hasNumbers(ForecastMade forecast) {
    return forecast.median() != null && !forecast.status().equals(Forecast.Status.FAILED.label());
  }

  /** What a forecast is based on, or why there is none, in a few words. */
  public static String status(ForecastMade forecast) {
    Forecast.Status status =
        Stream.of(Forecast.Status.values())
            .filter(each -> each.label().equals(forecast.status()))
            .findFirst()
            .orElseThrow();
    return switch (status) {
      case OK -> "history";
      case NO_HISTORY -> "no history";
      case NO_TREND -> "no wear yet";
      case TOO_EARLY -> "too early to say";
      case FAILED -> "at its limit";
    };
  }

  /** The name of the criterion that is likeliest to end the device. Empty if it is unknown. */
  public static String criterion(ForecastMade forecast) {
    return Signal.INDICATORS.stream()
        .filter(signal -> signal.key().equals(forecast.criterion()))
        .map(Signal::label)
        .findFirst()
        .orElse("");
  }

  private static String time(double seconds, int figures) {
    return seconds < 60
        ? rounded(seconds, figures) + " s"
        : seconds < 3600
            ? rounded(seconds / 60, figures) + " min"
            : rounded(seconds / 3600, figures) + " h";
  }

  private static String rounded(double value, int figures) {
    BigDecimal number =
        BigDecimal.valueOf(value).round(new MathContext(figures)).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, number.scale()) + "f", number);
  }
}
