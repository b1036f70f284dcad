package io.wearbench.app.study;

import io.wearbench.analysis.model.Regression;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** Builds the function from a device's baseline to the level at which the device is worn out. */
final class WearLimits {
  private WearLimits() {}

  /** Parses {@code --threshold}, which is a stop criterion as in a campaign, or a plain level. */
  static DoubleUnaryOperator parse(
      String typed, Signal indicator, Supplier<List<DevicePath>> devices) {
    try {
      String text = typed.strip();
      Criterion criterion =
          Criterion.parse(
              indicator,
              OptionNumbers.isBare(text) ? text + " " + indicator.dimension().unit() : text);
      if (criterion.kind() == Criterion.Kind.ABSOLUTE
          && criterion.upper()
          && devices.get().stream().anyMatch(path -> path.baseline() > 2 * criterion.amount())) {
        throw new BadValueException(
            Words.quote(typed) + " is far below the baseline of " + indicator.label(),
            "Write a change from the baseline with its sign, such as +" + text);
      }
      return baseline -> criterion.limit(baseline).orElseThrow();
    } catch (BadValueException e) {
      throw new BadInputException("--threshold", 0, e.fault(), e.remedy());
    }
  }

  /** Fits the limit as a straight line in the baseline. Empty unless all devices share the line. */
  static Optional<DoubleUnaryOperator> common(List<DevicePath> devices) {
    List<Double> line =
        Regression.of(
                devices.stream().map(path -> new double[] {path.baseline()}).toList(),
                devices.stream().mapToDouble(DevicePath::limit).toArray())
            .coefficients();
    DoubleUnaryOperator limit = baseline -> line.get(0) + line.get(1) * baseline;
    for (DevicePath path : devices) {
      double error = Math.abs(limit.applyAsDouble(path.baseline()) - path.limit());
      if (!(error < 1e-6 * Math.abs(path.limit() - path.baseline()))) {
        return Optional.empty();
      }
    }
    return Optional.of(limit);
  }
}
