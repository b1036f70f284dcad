package io.wearbench.data.series;

import io.wearbench.data.records.Metric;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What the charts need to know of a campaign. */
public interface ChartSettings {
  /** What a stop criterion can bound. This includes the signals that the campaign names itself. */
  List<? extends Metric> metrics();

  /** The limit that a metric meets first as it rises, or as it falls. */
  OptionalDouble stopLimit(Metric metric, @Nullable Double baseline, boolean upper);
}
