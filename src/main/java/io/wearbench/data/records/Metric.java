package io.wearbench.data.records;

import io.wearbench.base.input.Dimension;

/** A quantity that a stop criterion can limit: a {@link Signal}, or a signal of a program. */
public interface Metric {
  /** The metric's name in a campaign file. */
  String key();

  String label();

  Dimension dimension();

  default String format(double value) {
    return dimension().format(value);
  }
}
