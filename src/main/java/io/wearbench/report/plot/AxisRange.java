package io.wearbench.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The range of an axis that a chart shows. */
record AxisRange(Scale scale, double unitSize, double from, double to) {
  private static final double MARGIN = 0.04;

  /** Points further outside than this many chart widths are clamped to that distance. */
  private static final double FAR = 20;

  static AxisRange over(Axis axis, DoubleStream values) {
    Scale scale = axis.scale();
    var span =
        DoubleStream.concat(values, axis.included().stream().mapToDouble(value -> value))
            .map(value -> scale.position(value / axis.unitSize()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = span.getCount() == 0 ? 0 : span.getMin();
    double high = span.getCount() == 0 ? 1 : span.getMax();
    double margin =
        high - low > 1e-9 * Math.abs(high)
            ? MARGIN * (high - low)
            : low == 0 ? 1 : Math.abs(low) / 10;
    boolean fromZero = low == 0 && scale instanceof Scale.Linear && axis.included().contains(0.0);
    return new AxisRange(scale, axis.unitSize(), fromZero ? 0 : low - margin, high + margin);
  }

  /** The position of a value, from 0 to 1 within the chart. NaN for an unknown value. */
  double fraction(double value) {
    double position =
        scale instanceof Scale.Logarithmic && value < 0
            ? Double.NEGATIVE_INFINITY
            : scale.position(value / unitSize);
    return Math.max(-FAR, Math.min(FAR, (position - from) / (to - from)));
  }

  /** The ticks that lie within the range and whose labels do not overlap. */
  List<Scale.Tick> ticks(ToDoubleFunction<Scale.Tick> labelWidth) {
    List<Scale.Tick> kept = new ArrayList<>();
    List<Scale.Tick> all = scale.ticks(from, to);
    // Evenly spaced ticks stay evenly spaced only if all claim the same room.
    double minGap =
        scale instanceof Scale.Linear ? all.stream().mapToDouble(labelWidth).max().orElse(0) : 0;
    for (Scale.Tick shown : all) {
      Scale.Tick tick = new Scale.Tick(shown.value() * unitSize, shown.text());
      double at = fraction(tick.value());
      boolean fits = at >= 0 && at <= 1;
      for (Scale.Tick other : kept) {
        double needed =
            Math.max(
                minGap, (labelWidth.applyAsDouble(tick) + labelWidth.applyAsDouble(other)) / 2);
        fits &= Math.abs(fraction(other.value()) - at) >= needed;
      }
      if (fits) {
        kept.add(tick);
      }
    }
    return kept;
  }
}
