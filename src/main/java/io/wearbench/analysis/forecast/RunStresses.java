package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Background;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Which of a device's recorded conditions its life depends on, and by what law. */
public final class RunStresses {
  /** The stresses of a cycled device that are measured at its baseline. */
  static final List<Signal> MEASURED =
      List.of(Signal.DELTA_TJ, Signal.TJ_MIN, Signal.TJ_MAX, Signal.T_ON);

  /**
   * The baseline readings in which the devices of one test differ, and on which life may depend.
   */
  static final Map<Signal, StressTerm> CANDIDATES =
      new EnumMap<>(
          Map.of(
              Signal.V_ON, StressTerm.unknown("first_v_on_v", StressTerm.Law.POWER),
              Signal.POWER, StressTerm.unknown("first_power_w", StressTerm.Law.POWER)));

  /**
   * The coefficients of CIPS 2008 (Bayerer et al.), which are for silicon modules. Their priors are
   * therefore wide, and a few failures at two stresses overrule them.
   */
  public static final double CIPS_SWING_EXPONENT = -4.416;

  public static final double CIPS_ACTIVATION_EV = 0.111;

  private static final List<StressTerm> CYCLING_TERMS =
      List.of(
          new StressTerm(Signal.DELTA_TJ.column(), StressTerm.Law.POWER, CIPS_SWING_EXPONENT, 2),
          new StressTerm(Signal.TJ_MIN.column(), StressTerm.Law.ARRHENIUS, CIPS_ACTIVATION_EV, 0.3),
          new StressTerm(Signal.T_ON.column(), StressTerm.Law.POWER, -0.463, 0.3));

  /** Power-cycling settings that act only through the measured stresses. */
  private static final Set<String> INDIRECT_SETTINGS =
      Set.of(
          "current_a",
          "gate_on_v",
          "on_time_s",
          "off_time_s",
          "hot_c",
          "cold_c",
          "temperature_c",
          "power_w",
          "delta_tc_k");

  /** The settings of gate stress. A device that lacks one had another kind of gate stress. */
  private static final Set<String> GATE_SETTINGS =
      Set.of("gate_v", "gate_on_v", "gate_off_v", "frequency_hz", "duty_percent", "temperature_c");

  /** A factor is a quantity if its name ends in a unit. Any other, such as a lot, is a label. */
  private static final Pattern QUANTITY =
      Pattern.compile(".+_([pnumk]?(v|a|w|ohm|hz|s|f|h|m|n|nm|pa|j)|c|k|min|bar|percent)");

  private RunStresses() {}

  /** Whether a condition is measured at the baseline, and so is not a setting. */
  public static boolean isMeasured(String name) {
    return MEASURED.stream().anyMatch(signal -> signal.column().equals(name))
        || CANDIDATES.values().stream().anyMatch(term -> term.name().equals(name));
  }

  /** Whether a factor, such as a lot, only names the devices and is no stress. */
  public static boolean isLabel(String name) {
    return !QUANTITY.matcher(name).matches();
  }

  static List<StressTerm> terms(RunStarted run, List<ObservedDevice> devices) {
    boolean cycling = !run.agesInSeconds();
    List<StressTerm> terms = new ArrayList<>(cycling ? CYCLING_TERMS : List.of());
    for (String name : settings(run, devices)) {
      if (!cycling || !INDIRECT_SETTINGS.contains(name)) {
        terms.add(StressTerm.unknown(name, law(name)));
      }
    }
    return terms;
  }

  /** V_th drifts by a power of time in any test. Under gate stress, every indicator does. */
  static Background background(RunStarted run, List<ObservedDevice> devices) {
    List<Signal> drifting = run.agesInSeconds() ? Signal.INDICATORS : List.of(Signal.V_TH);
    return new Background(
        true,
        drifting.stream().map(Signal::key).collect(Collectors.toSet()),
        settings(run, devices),
        List.copyOf(CANDIDATES.values()));
  }

  /**
   * The bench's settings, and those of the user's factors that are stresses. A label is none, and a
   * factor that only some of the devices have cannot be compared.
   */
  private static Set<String> settings(RunStarted run, List<ObservedDevice> devices) {
    Set<String> ofBench = run.agesInSeconds() ? GATE_SETTINGS : INDIRECT_SETTINGS;
    Set<String> names = new TreeSet<>();
    devices.forEach(device -> names.addAll(device.stress().keySet()));
    names.removeIf(name -> !ofBench.contains(name) && !isComparableFactor(name, devices));
    return names;
  }

  private static boolean isComparableFactor(String name, List<ObservedDevice> devices) {
    return !isMeasured(name)
        && QUANTITY.matcher(name).matches()
        && devices.stream().allMatch(device -> device.stress().containsKey(name));
  }

  private static StressTerm.Law law(String name) {
    return name.endsWith("_c")
        ? StressTerm.Law.ARRHENIUS
        : name.endsWith("_hz") ? StressTerm.Law.POWER : StressTerm.Law.LINEAR;
  }
}
