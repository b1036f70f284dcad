package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.life.RatioTest;
import java.util.Optional;

/**
 * How the life of one lot compares with that of another.
 *
 * @param ratio the life of {@code group} divided by the life of {@code against}
 * @param test empty if the failures are too few
 */
public record LotComparison(
    String group, String against, Interval ratio, Optional<RatioTest> test, String conclusion) {}
