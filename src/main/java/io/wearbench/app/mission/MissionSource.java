package io.wearbench.app.mission;

import io.wearbench.analysis.model.mission.CycleDamage;
import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.Mission;
import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.Rainflow;
import io.wearbench.analysis.model.mission.StressLaw;
import io.wearbench.analysis.study.MissionCaveats;
import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.analysis.study.SavedLaw;
import io.wearbench.app.study.ModelFileReader;
import io.wearbench.app.study.StressInput;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.database.Rowset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The files and the options from which a life in the field is found.
 *
 * @param hoursPerYear one for each profile, or empty for a single profile that fills the year
 * @param use the stresses that are the same in every cycle, each as {@code COLUMN=X}
 * @param test the stresses of a test to compare with, in the same form; the model gives the others
 */
public record MissionSource(
    List<Path> profiles,
    List<Double> hoursPerYear,
    ProfileSource reading,
    Path modelFile,
    Rainflow.Counting counting,
    List<String> use,
    List<String> test) {
  private static final int MAX_PROFILES = 50;
  private static final String HOURS = "--hours-per-year";

  public MissionStudy study(MissionStudy.Questions questions, Messages messages) {
    List<Double> hours = checkedHours();
    SavedLaw model = ModelFileReader.read(modelFile);
    StressLaw law = model.law();
    List<String> uncounted =
        law.names().stream().filter(name -> CycleStress.named(name).isEmpty()).toList();
    Map<String, Double> constant = StressInput.parseKnown("--use", use, uncounted);
    Map<String, Double> testStresses = testStresses(law);

    List<String> warnings = new ArrayList<>();
    Consumer<String> warn = messages.keepingWarnings(warnings);
    Set<String> ofHeating = new LinkedHashSet<>();
    Optional<ProfileHeating> heating =
        reading.partFile().map(file -> new ProfileHeating(file, reading, ofHeating, warn));
    ProfileLoader loader = new ProfileLoader(reading, heating, uncounted, constant, warn);
    List<Profile> loaded =
        IntStream.range(0, profiles.size())
            .mapToObj(i -> loader.load(profiles.get(i), hours.get(i)))
            .toList();
    loader.warnOfUnusedOptions();
    requireLawOfCycles(model);

    Mission mission = count(law, loaded, questions.confidence());
    heating.ifPresent(
        known -> {
          mission.damage().passes().forEach(known::check);
          model.otherPartWarning(List.of(known.partNumber())).ifPresent(warn);
        });
    MissionCaveats caveats = new MissionCaveats(model, mission, counting, questions.devices());
    caveats.warnings().forEach(warn);
    return new MissionStudy(
        model,
        mission,
        questions,
        testStresses,
        Stream.concat(caveats.assumptions().stream(), ofHeating.stream()).toList(),
        warnings);
  }

  public Rowset cycles(MissionStudy study) {
    return new CycleTable(study, counting).rowset();
  }

  private Mission count(StressLaw law, List<Profile> loaded, double confidence) {
    try {
      return new Mission(law, loaded, counting, confidence);
    } catch (CycleDamage.UnusableStressException e) {
      throw new BadInputException(
          e.profile(),
          0,
          String.valueOf(e.getMessage()),
          "Check the model's stresses. One that comes from a column can have a fixed value, with"
              + " --use");
    }
  }

  private Map<String, Double> testStresses(StressLaw law) {
    Map<String, Double> stresses = law.referenceStresses();
    stresses.putAll(StressInput.parseKnown("--test", test, law.names()));
    StressInput.require("--test", 0, "the test", stresses, law.stressTerms());
    return stresses;
  }

  private void requireLawOfCycles(SavedLaw model) {
    String swing = CycleStress.DELTA_TJ_K.column();
    OptionalDouble coefficient = model.law().swingCoefficient();
    if (coefficient.isEmpty()) {
      throw new BadInputException(
          modelFile,
          0,
          "the model has no term in the swing "
              + Words.quote(swing)
              + ", so the smallest ripple would count as a whole test cycle",
          "Save a law that has one, such as coffin-manson");
    }
    if (coefficient.getAsDouble() >= 0) {
      throw new BadInputException(
          modelFile,
          0,
          "in this model, a larger swing does no more damage than the smallest ripple",
          "Test a wider range of swings, or take the exponent from the literature with 'life"
              + " --assume'");
    }
    if (!model.unit().equalsIgnoreCase(SavedLaw.CYCLES)) {
      throw new BadInputException(
          modelFile,
          0,
          "the model's lives are in " + Words.quote(model.unit()) + ", but a mission counts cycles",
          "Fit the law to lives in cycles");
    }
  }

  private List<Double> checkedHours() {
    if (profiles.size() > MAX_PROFILES) {
      throw new BadInputException(
          "PROFILE", 0, "there are " + profiles.size(), "Give at most " + MAX_PROFILES);
    }
    List<Double> hours =
        hoursPerYear.isEmpty() && profiles.size() == 1 ? List.of(Profile.YEAR_H) : hoursPerYear;
    if (hours.size() != profiles.size()) {
      throw new BadInputException(
          HOURS,
          0,
          "this gives "
              + Words.count(hours.size(), "value")
              + " for "
              + Words.count(profiles.size(), "profile"),
          "Give one for each profile, in the same order, as in 300,200. A comma separates values"
              + " here");
    }
    double total = hours.stream().mapToDouble(each -> each).sum();
    if (total > Profile.LONGEST_YEAR_H) {
      throw new BadInputException(
          HOURS,
          0,
          Words.figures(total, 6) + " hours are more than a year has",
          "Give at most " + Words.figures(Profile.YEAR_H, 4) + " in all");
    }
    return hours;
  }
}
