package io.wearbench.data.records;

import io.wearbench.base.input.Dimension;

/** Something measured that a criterion can bound: a {@link Signal}, or one that a program names. */
public interface Metric {
  /** How a campaign file spells it. */
  String key();

  String label();

  Dimension dimension();

  default String format(double value) {
    return dimension().format(value);
  }
}
