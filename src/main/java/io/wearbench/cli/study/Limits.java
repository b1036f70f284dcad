package io.wearbench.cli.study;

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

/** Where a run's devices count as worn out, from the level that each began at. */
final class Limits {
  private Limits() {}

  /** As a campaign writes a limit, or a bare level. */
  static DoubleUnaryOperator typed(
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

  /** Every kind of limit is a straight line in the baseline. Empty unless the devices share one. */
  static Optional<DoubleUnaryOperator> own(List<DevicePath> devices) {
    List<Double> line =
        Regression.of(
                devices.stream().map(path -> new double[] {path.baseline()}).toList(),
                devices.stream().mapToDouble(DevicePath::limit).toArray())
            .coefficients();
    DoubleUnaryOperator limit = baseline -> line.get(0) + line.get(1) * baseline;
    return Optional.of(limit)
        .filter(
            unused ->
                devices.stream()
                    .allMatch(
                        path ->
                            Math.abs(limit.applyAsDouble(path.baseline()) - path.limit())
                                < 1e-6 * Math.abs(path.limit() - path.baseline())));
  }
}
