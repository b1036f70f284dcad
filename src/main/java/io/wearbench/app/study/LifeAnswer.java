package io.wearbench.app.study;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.study.LotComparison;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.base.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What some lives show: a fitted distribution, or only lower bounds if nothing has failed. */
public sealed interface LifeAnswer permits LifeResult, SurvivalResult {
  /** Empty unless the user has named a column to compare. */
  List<LotComparison> comparisons();

  static LifeAnswer of(LifeSource source, LifeResult.Settings settings, Messages messages)
      throws IOException {
    // A saved law keeps the warnings about its data, but not those about this command's questions.
    List<String> dataWarnings = new ArrayList<>();
    Consumer<String> warnings = messages.keepingWarnings(dataWarnings);
    StressChoice choice = new StressChoice(source, settings, warnings);
    List<StressTerm> wanted = choice.wanted();
    if (settings.save().isPresent()) {
      LawSaver.check(settings.save().get(), settings.family(), wanted);
    }
    boolean allTemperatures = settings.save().isPresent() || !settings.testedAt().isEmpty();
    LifeSource.Lives lives = choice.completed(source.read(wanted, allTemperatures, warnings));
    Stresses stresses = choice.choose(lives);
    Family family = settings.family();
    boolean hasShape = family.knownSigma().isPresent() && !family.distribution().hasThreshold();
    if (hasShape
        && wanted.isEmpty()
        && settings.use().isEmpty()
        && lives.devices().stream().noneMatch(device -> device.life().failed())) {
      return SurvivalResult.of(source, lives, settings, messages);
    }
    LifeResult result = LifeResult.of(source, lives, stresses, settings, messages);
    if (settings.save().isPresent()) {
      new LawSaver(source, lives, result, dataWarnings).save(settings.save().get(), messages);
    }
    return result;
  }
}
