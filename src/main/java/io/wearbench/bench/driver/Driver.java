package io.wearbench.bench.driver;

import io.wearbench.base.input.TextFile;
import io.wearbench.bench.link.LinkSettings;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * One instrument model, as its driver file describes it.
 *
 * @param models the ratings of each variant; the rig must name one, unless {@code ofEveryModel} is
 *     present
 * @param ofEveryModel the ratings that apply if the rig names no known variant
 * @param channels the channels of a meter; empty if they depend on its cards
 * @param coarse whether a valid reading may repeat to the last digit
 * @param levelsNeedOutput whether an SMU accepts a level only while its output is on
 * @param written the steps for every choice of settings
 * @param operations the steps for the default settings, or for the settings given to {@link #with}
 * @param simulateAs the simulated instrument that understands this driver's commands
 */
public record Driver(
    String name,
    TextFile source,
    String title,
    Set<Role> roles,
    LinkSettings link,
    Dialect dialect,
    Map<String, Setting> settings,
    Ratings ratings,
    Map<String, Ratings> models,
    Optional<Ratings> ofEveryModel,
    List<Integer> channels,
    boolean coarse,
    boolean levelsNeedOutput,
    double shortestWatchdogS,
    double longestWatchdogS,
    Optional<GeneratorLimits> generator,
    Optional<DigitiserLimits> digitiser,
    String simulateAs,
    Map<Operation, List<WrittenStep>> written,
    Map<Operation, List<Step>> operations) {

  /** Whether this is a supply that reports the state of its own interlock input. */
  public boolean reportsInterlock() {
    return operations.getOrDefault(Operation.SUPPLY_STATUS, List.of()).stream()
        .anyMatch(step -> step.returns("interlock"));
  }

  /** The driver for a rig's settings. An operation that loses all its steps is not offered. */
  public Driver with(Map<String, String> chosen) {
    Map<Operation, List<Step>> kept = new EnumMap<>(Operation.class);
    written.forEach(
        (operation, all) -> {
          List<Step> steps =
              all.stream().filter(step -> step.appliesTo(chosen)).map(WrittenStep::step).toList();
          if (all.isEmpty() || !steps.isEmpty()) {
            kept.put(operation, steps);
          }
        });
    return new Driver(
        name,
        source,
        title,
        roles,
        link,
        dialect,
        settings,
        ratings,
        models,
        ofEveryModel,
        channels,
        coarse,
        levelsNeedOutput,
        shortestWatchdogS,
        longestWatchdogS,
        generator,
        digitiser,
        simulateAs,
        written,
        kept);
  }

  /** A variant also stands for each model whose name contains it, as 2612 does for 2612B. */
  public Optional<Ratings> ratingsOf(String model) {
    return Optional.ofNullable(models.get(model))
        .or(
            () ->
                models.entrySet().stream()
                    .filter(variant -> model.contains(variant.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst());
  }

  public boolean offers(Operation operation) {
    return operations.containsKey(operation);
  }

  public List<Step> steps(Operation operation) {
    return Objects.requireNonNull(operations.get(operation), () -> name + " has no " + operation);
  }

  /** Each setting's default, in the order in which commands take them. */
  public Map<String, String> defaultSettings() {
    Map<String, String> defaults = new LinkedHashMap<>();
    settings.forEach((key, setting) -> defaults.put(key, setting.defaultChoice()));
    return defaults;
  }
}
