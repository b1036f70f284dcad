package io.wearbench.analysis.study;

import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.Mission;
import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.Rainflow;
import io.wearbench.analysis.model.mission.StressLaw;
import io.wearbench.analysis.model.mission.YearOfDamage;
import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says what a life in the field assumes, and where a reader should doubt it. */
public record MissionCaveats(
    SavedLaw model, Mission mission, Rainflow.Counting counting, int devices) {
  /** A larger share of the damage from outside a tested range gives a warning. */
  private static final double UNTESTED_SHARE = 0.1;

  /** No product is kept for so many years, and no test has shown what else wears in that time. */
  private static final double LONG_LIFE_YEARS = 50;

  /** Under a usual exponent of 4, a swing that is so much larger does 1.5 times the damage. */
  private static final double LARGER_SWING = 1.1;

  /** Few parts are rated for more. Any real junction temperature in kelvin is above this value. */
  public static final double HOT_C = 230;

  /** Few parts are rated for less, but loggers mark a fault with values such as −99.9. */
  private static final double COLD_C = -60;

  public List<String> assumptions() {
    List<String> lines = new ArrayList<>();
    lines.add("The damage of the cycles adds up in any order (Miner's rule).");
    lines.add("The law holds for every cycle, also for small swings and others that no test had.");
    lines.add("The devices wear out as those in the tests did, and by nothing else.");
    for (StressLaw.Term term : model.law().terms()) {
      if (term.assumed()) {
        lines.add(
            "The coefficient of %s is %s. It is assumed, and does not come from the tests."
                .formatted(Words.quote(term.name()), Words.figures(term.coefficient(), 4)));
      }
    }
    if (devices > 1) {
      lines.add(
          "The devices of a system have the same load, and fail independently of each other.");
    }
    if (counting == Rainflow.Counting.ONCE) {
      lines.add("The swing from the end of one pass to the start of the next does no damage.");
    }
    double hours = passes().stream().mapToDouble(pass -> pass.profile().hoursPerYear()).sum();
    if (Profile.YEAR_H - hours >= 1) {
      lines.add(
          "The other %s hours of the year do no damage. Switching on and off does no damage either."
              .formatted(Words.grouped(Math.round(Profile.YEAR_H - hours))));
    }
    return lines;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (model.simulated()) {
      warnings.add("the model comes from simulated devices, and says nothing of real ones");
    }
    model.warnings().forEach(warning -> warnings.add("from the model's fit: " + warning));
    model.law().terms().stream()
        .filter(term -> term.assumed() || model.law().summary().isEmpty())
        .forEach(
            term ->
                LifeWarnings.ofUnusualSign(term.stress(), term.coefficient())
                    .ifPresent(warnings::add));
    passes().forEach(pass -> warnings.addAll(ofProfile(pass)));
    if (mission.damage().total() == 0) {
      warnings.add("T_j never changes, so there is no cycle and this model gives no life");
      return warnings;
    }
    warnings.addAll(ofUntestedStresses());
    ofSwingBetweenProfiles().ifPresent(warnings::add);
    if (mission.years(0.1, 1).value() > LONG_LIFE_YEARS) {
      warnings.add(
          "B10 is above %s years. If the profile and the model are right, another kind of wear will end the device's life first"
              .formatted(Words.figures(LONG_LIFE_YEARS, 2)));
    }
    warnings.add(
        model.law().summary().isPresent()
            ? "the intervals cover only the uncertainty of the fit. They do not cover Miner's rule,"
                + " nor the use of the law for small swings"
            : "the model states no uncertainty, so there are no intervals. Miner's rule and the use"
                + " of the law for small swings are assumed too");
    return warnings;
  }

  private static List<String> ofProfile(YearOfDamage.Pass pass) {
    List<String> warnings = new ArrayList<>();
    String name = pass.profile().name();
    if (pass.maxC() > HOT_C) {
      warnings.add(
          "in %s, T_j reaches %s °C. Check the values, and the units in their headings"
              .formatted(name, Words.figures(pass.maxC(), 4)));
    }
    if (pass.minC() < COLD_C) {
      warnings.add(
          "in %s, T_j falls to %s °C. If that is a logger's code for a fault, remove the row"
              .formatted(name, Words.figures(pass.minC(), 4)));
    }
    if (pass.profile().passesPerYear() < 1 && pass.profile().hoursPerYear() < Profile.YEAR_H) {
      warnings.add(
          "%s gets %s hours a year, which is less than one pass through it"
              .formatted(name, Words.figures(pass.profile().hoursPerYear(), 4)));
    }
    return warnings;
  }

  private List<String> ofUntestedStresses() {
    List<String> warnings = new ArrayList<>();
    for (YearOfDamage.Untested stress : mission.damage().untested()) {
      double share = stress.belowShare() + stress.aboveShare();
      if (share > UNTESTED_SHARE) {
        warnings.add(
            "%s of the damage comes from cycles with %s outside the tested range. %s"
                .formatted(
                    MissionStudy.percent(share),
                    Words.quote(stress.stress()),
                    stress.inLaw()
                        ? "The law is extrapolated there"
                        : "The law assumes that this stress has no effect"));
      }
    }
    List<String> unknown =
        CycleStress.watchedWith(model.law().names()).stream()
            .filter(name -> !model.law().tested().containsKey(name))
            .toList();
    if (!unknown.isEmpty()) {
      warnings.add(
          "the model gives no tested range of "
              + Words.quoteAll(unknown)
              + ", so it is not known how much of the damage lies outside it");
    }
    return warnings;
  }

  private Optional<String> ofSwingBetweenProfiles() {
    double minC = passes().stream().mapToDouble(YearOfDamage.Pass::minC).min().orElseThrow();
    double maxC = passes().stream().mapToDouble(YearOfDamage.Pass::maxC).max().orElseThrow();
    if (maxC - minC <= LARGER_SWING * mission.damage().largestSwingK()) {
      return Optional.empty();
    }
    return Optional.of(
        "the change from one profile to another swings T_j by up to %s K, and is not counted. Such swings can do most of the damage, so add a profile that has them"
            .formatted(Words.figures(maxC - minC, 3)));
  }

  private List<YearOfDamage.Pass> passes() {
    return mission.damage().passes();
  }
}
