package io.wearbench.app.study;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.study.LotComparison;
import io.wearbench.base.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What some lives show: a fitted distribution, or only lower bounds if nothing has failed. */
public sealed interface LifeAnswer permits LifeResult, SurvivalResult {
  /** Empty unless the user has named a column to compare. */
  List<LotComparison> comparisons();

  static LifeAnswer of(LifeSource source, LifeResult.Settings settings, Messages messages)
      throws IOException {
    List<StressTerm> wanted = new ArrayList<>();
    settings.law().ifPresent(law -> wanted.addAll(law.terms(Set.of())));
    wanted.addAll(settings.stresses());
    LifeSource.Lives lives = source.read(wanted, messages::warn);
    Family family = settings.family();
    boolean hasShape = family.knownSigma().isPresent() && !family.distribution().hasThreshold();
    if (hasShape
        && wanted.isEmpty()
        && settings.use().isEmpty()
        && lives.devices().stream().noneMatch(device -> device.life().failed())) {
      return SurvivalResult.of(source, lives, settings, messages);
    }
    return LifeResult.of(source, lives, settings, messages);
  }
}
