package io.wearbench.app.study;

import io.wearbench.analysis.forecast.RunStresses;
import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.study.DeviceLife;
import io.wearbench.analysis.study.LifeLaw;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Chooses the terms of a stress law from the user's options and from what the data have. */
record StressChoice(LifeSource source, LifeResult.Settings settings, Consumer<String> warnings) {
  private static final String ASSUME = "--assume";
  private static final String TESTED_AT = "--tested-at";

  /** The terms that the options name, before the data are known. */
  List<StressTerm> wanted() {
    return Stream.concat(lawTerms(Set.of()).stream(), settings.stresses().stream()).toList();
  }

  /** Gives each device the stresses that the user has stated because the data lack them. */
  LifeSource.Lives completed(LifeSource.Lives lives) {
    List<String> names =
        Stream.concat(wanted().stream().map(StressTerm::name), LifeLaw.SOURCES.stream())
            .distinct()
            .toList();
    Map<String, Double> stated = StressInput.parseKnown(TESTED_AT, settings.testedAt(), names);
    List<DeviceLife> devices = lives.devices();
    // They are added one at a time, because one temperature and the swing give the others.
    for (String name : stated.keySet()) {
      double value = stated.getOrDefault(name, Double.NaN);
      if (devices.stream().allMatch(device -> device.stress().containsKey(name))) {
        throw new BadInputException(
            TESTED_AT, 0, Words.quote(name) + " is known already", "Leave it out");
      }
      if (value <= 0 && name.matches(".*_[sk]")) {
        throw new BadInputException(
            TESTED_AT, 0, Words.quote(name) + " is not above zero", "Give a positive value");
      }
      devices = devices.stream().map(device -> device.withDefault(name, value)).toList();
    }
    return lives.with(devices);
  }

  Stresses choose(LifeSource.Lives lives) {
    Set<String> known = new HashSet<>();
    lives.devices().forEach(device -> known.addAll(device.stress().keySet()));
    List<StressTerm> ofLaw = lawTerms(known);
    Map<String, Double> assumed = assumed(ofLaw);
    List<StressTerm> terms = keepUsable(ofLaw, assumed.keySet(), lives);
    terms.addAll(settings.stresses());
    for (StressTerm term : terms) {
      if (!known.contains(term.name())) {
        throw source.error(
            "the data give no " + Words.quote(term.name()),
            assumed.containsKey(term.name())
                ? "Say what it was in the tests, with "
                    + TESTED_AT
                    + " "
                    + Words.printable(term.name())
                    + "=X"
                : Words.printable(Words.suggest(term.name(), lives.stressNames()))
                    + ", with --stress");
      }
    }
    for (DeviceLife device : lives.devices()) {
      StressInput.require(device.source(), device.line(), "this device", device.stress(), terms);
    }
    Stresses stresses = new Stresses(terms, assumed);
    warnOfOneLevel(lives, stresses);
    return stresses;
  }

  private List<StressTerm> lawTerms(Set<String> known) {
    return settings.law().map(law -> law.terms(known)).orElse(List.of());
  }

  private Map<String, Double> assumed(List<StressTerm> ofLaw) {
    if (settings.assume().isEmpty()) {
      return Map.of();
    }
    if (source.compareColumn() != null || !settings.family().distribution().isLogarithmic()) {
      throw new BadInputException(
          ASSUME,
          0,
          "this does not work with --compare, nor with a normal or logistic distribution",
          "Leave one of them out");
    }
    List<StressTerm> terms = Stream.concat(ofLaw.stream(), settings.stresses().stream()).toList();
    Map<String, Double> assumed =
        StressInput.parseValues(
            ASSUME,
            settings.assume(),
            new Stresses(terms).names(),
            (name, text) -> StressInput.parseCoefficient(text));
    assumed.forEach(
        (name, coefficient) -> {
          StressTerm term =
              terms.stream()
                  .filter(each -> each.name().equals(name))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              ASSUME,
                              0,
                              "the law has no term in " + Words.quote(name),
                              "Add one, as in --stress " + Words.printable(name) + ":power"));
          try {
            StressInput.checkCoefficient(term, coefficient);
          } catch (BadValueException e) {
            throw new BadInputException(ASSUME, 0, e.fault(), e.remedy());
          }
        });
    return assumed;
  }

  /** Keeps a named law's first term, and each later term that is assumed or varies in the data. */
  private List<StressTerm> keepUsable(
      List<StressTerm> ofLaw, Set<String> assumed, LifeSource.Lives lives) {
    List<StressTerm> kept = new ArrayList<>();
    List<String> added = new Stresses(settings.stresses()).names();
    List<String> dropped = new ArrayList<>();
    for (StressTerm term : ofLaw) {
      if (added.stream().anyMatch(term.name()::equalsIgnoreCase)) {
        throw new BadInputException(
            "--stress",
            0,
            Words.quote(term.name()) + " is a term of the law already",
            "Leave it out, or give every term with --stress");
      }
      double[] values =
          lives.devices().stream()
              .map(device -> device.stress().get(term.name()))
              .filter(Objects::nonNull)
              .mapToDouble(value -> value)
              .toArray();
      if (kept.isEmpty() || assumed.contains(term.name()) || Regression.varies(values)) {
        kept.add(term);
      } else {
        dropped.add(term.name());
      }
    }
    if (!dropped.isEmpty()) {
      warnings.accept(
          "the law is fitted without "
              + Words.quoteAll(dropped)
              + ", which the data lack or have at a single level; the fitted lives hold only where"
              + " these stresses are as in the tests");
    }
    return kept;
  }

  private void warnOfOneLevel(LifeSource.Lives lives, Stresses stresses) {
    List<DeviceLife> failed =
        lives.devices().stream().filter(device -> device.life().failed()).toList();
    boolean oneSetting =
        failed.stream().map(DeviceLife::settings).distinct().count() == 1
            && !failed.get(0).settings().isEmpty();
    // A factor without a unit is no setting, but the user may still name it as a stress.
    if (oneSetting
        && stresses.fitted().stream().anyMatch(term -> !RunStresses.isLabel(term.name()))) {
      warnings.accept(
          "all failures come from a single stress level, so the law rests on the devices' own small"
              + " differences, which may have the same cause as their lives; test another level"
              + " until devices fail there");
    }
  }
}
