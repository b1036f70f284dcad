package io.wearbench.data.series;

import io.wearbench.data.records.Metric;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What the charts need to know of a campaign. */
public interface ChartSettings {
  /** The metrics that a stop criterion can limit, including the campaign's own signals. */
  List<? extends Metric> metrics();

  /** The first limit that a metric reaches as it rises ({@code upper}) or as it falls. */
  OptionalDouble stopLimit(Metric metric, @Nullable Double baseline, boolean upper);
}
