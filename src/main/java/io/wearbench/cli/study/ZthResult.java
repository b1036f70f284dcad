package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.data.tables.Readings;
import io.wearbench.physics.CauerNetwork;
import io.wearbench.physics.CoolingLevels;
import io.wearbench.physics.ThermalImpedance;
import io.wearbench.physics.TurnOffFit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What {@code zth} found, in words and as JSON. */
record ZthResult(
    Readings curve, FitWindow window, CoolingLevels levels, ThermalImpedance impedance) {
  /** No package survives a larger swing. */
  private static final double LARGEST_SWING_K = 400;

  /** As a share of the swing. */
  private static final double MOST_SCATTER = 0.02;

  /** Reasons not to trust the result, in sentences. */
  List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    if (!impedance.settled()) {
      doubts.add(
          "The junction was still cooling at the end ("
              + figures(100 * impedance.lateShare(), 2)
              + " % of the swing came in the second half), so R_th is too low. Record for longer.");
    }
    if (windowScatterKPerW() > MOST_SCATTER * impedance.rthKPerW()) {
      doubts.add(
          "The readings from "
              + window.describe()
              + " scatter about their line in √t by "
              + figures(100 * windowScatterKPerW() / impedance.rthKPerW(), 2)
              + " % of the swing. If the switching reaches into them, give a later "
              + FitWindow.OPTION
              + ".");
    }
    if (impedance.deltaTjK() > LARGEST_SWING_K) {
      doubts.add("No device survives this swing. Check the units of the slope and the voltage.");
    }
    return doubts;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("ΔT_j = " + figures(impedance.deltaTjK(), 4) + " K");
    lines.add("R_th = " + figures(impedance.rthKPerW(), 4) + " K/W");
    lines.add(
        curve.yName()
            + " against "
            + curve.xName()
            + ": "
            + figures(levels.startV(), 6)
            + " V at turn-off (fitted from "
            + window.describe()
            + "), "
            + figures(levels.endV(), 6)
            + " V at the end");
    lines.add("\nFoster network, within " + figures(impedance.residualKPerW(), 2) + " K/W rms");
    lines.add(row("R (K/W)", "τ (s)"));
    impedance.foster().forEach(s -> lines.add(row(figures(s.rKPerW(), 4), figures(s.tauS(), 4))));
    table(lines, "Cauer network, from the junction", "", impedance.cauer());
    table(lines, "Structure function", "Σ", impedance.structureFunction());
    return lines;
  }

  Map<String, Object> json(List<String> warnings) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("delta_tj_k", impedance.deltaTjK());
    json.put("rth_k_per_w", impedance.rthKPerW());
    json.put(
        "foster",
        impedance.foster().stream()
            .map(stage -> pair("r_k_per_w", stage.rKPerW(), "tau_s", stage.tauS()))
            .toList());
    json.put("cauer", ladder(impedance.cauer()));
    json.put("structure_function", ladder(impedance.structureFunction()));
    json.put(
        "zth",
        impedance.thinned().stream()
            .map(point -> pair("time_s", point.timeS(), "zth_k_per_w", point.kPerW()))
            .toList());
    json.put("residual_k_per_w", impedance.residualKPerW());
    json.put("settled", impedance.settled());
    json.put("start_v", levels.startV());
    json.put("end_v", levels.endV());
    json.put("fit_window_s", List.of(window.fromS(), window.toS()));
    json.put("time_column", curve.xName());
    json.put("voltage_column", curve.yName());
    json.put("warnings", warnings);
    return json;
  }

  private double windowScatterKPerW() {
    List<ThermalImpedance.Point> early =
        impedance.zth().stream().takeWhile(point -> point.timeS() <= window.toS()).toList();
    return TurnOffFit.of(
            early.stream().mapToDouble(ThermalImpedance.Point::timeS).toArray(),
            early.stream().mapToDouble(ThermalImpedance.Point::kPerW).toArray())
        .map(TurnOffFit::scatterV)
        .orElse(0.0);
  }

  private static void table(
      List<String> lines, String title, String sign, List<CauerNetwork.Stage> stages) {
    lines.add("\n" + title);
    lines.add(row(sign + "R (K/W)", sign + "C (J/K)"));
    stages.forEach(s -> lines.add(row(figures(s.rKPerW(), 4), figures(s.cJPerK(), 4))));
  }

  private static String row(String left, String right) {
    return String.format(Locale.ROOT, "  %-12s%s", left, right);
  }

  private static List<Map<String, Double>> ladder(List<CauerNetwork.Stage> stages) {
    return stages.stream()
        .map(s -> pair("r_k_per_w", s.rKPerW(), "c_j_per_k", s.cJPerK()))
        .toList();
  }

  private static Map<String, Double> pair(String key, double value, String next, double nextValue) {
    Map<String, Double> pair = new LinkedHashMap<>();
    pair.put(key, value);
    pair.put(next, nextValue);
    return pair;
  }
}
