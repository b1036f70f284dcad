package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Which of a device's recorded conditions its life depends on, and by what law. */
public final class RunStresses {
  /** The stresses of a cycled device that are measured at its baseline. */
  public static final List<Signal> MEASURED =
      List.of(Signal.DELTA_TJ, Signal.TJ_MIN, Signal.TJ_MAX, Signal.T_ON);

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
          "delta_tc_k",
          "delta_tj_k",
          "tj_min_c",
          "tj_max_c",
          "t_on_s");

  private RunStresses() {}

  public static List<StressTerm> of(RunStarted run, List<ObservedDevice> devices) {
    boolean cycling = !run.agesInSeconds();
    List<StressTerm> terms = new ArrayList<>(cycling ? CYCLING_TERMS : List.of());
    Set<String> names = new TreeSet<>();
    devices.forEach(device -> names.addAll(device.stress().keySet()));
    names.removeIf(name -> cycling && INDIRECT_SETTINGS.contains(name));
    names.forEach(name -> terms.add(StressTerm.unknown(name, law(name))));
    return terms;
  }

  private static StressTerm.Law law(String name) {
    return name.endsWith("_c")
        ? StressTerm.Law.ARRHENIUS
        : name.endsWith("_hz") ? StressTerm.Law.POWER : StressTerm.Law.LINEAR;
  }
}
