package io.wearbench.app.study;

import io.wearbench.analysis.forecast.RunStresses;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.study.AmbientStudy;
import io.wearbench.analysis.study.Coupling;
import io.wearbench.base.Messages;
import io.wearbench.base.input.BadInputException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change from one ambient temperature to another, whose effect on life is wanted.
 *
 * @param exponent the exponent of ΔT_j in the life law, or null for the value of CIPS 2008
 * @param activationEv the activation energy for T_j,min, or null for the value of CIPS 2008
 * @param lifeCycles the whole life at {@code fromC}, or null if it is not known
 */
public record AmbientChange(
    double fromC,
    double toC,
    @Nullable Double exponent,
    @Nullable Double activationEv,
    @Nullable Double lifeCycles,
    double doneCycles) {
  /** Computes the temperatures, the acceleration factor and the lives, under their JSON keys. */
  public Map<String, Double> effect(AmbientStudy study, Messages messages) {
    if (study.coupling().isEmpty()) {
      throw new BadInputException(
          "--to",
          0,
          "a single level of ambient cannot show T_j at another",
          "Add data at a second ambient");
    }
    Coupling coupling = study.coupling().get();
    requireSwing("--from", fromC, coupling);
    study.extrapolation(fromC).ifPresent(messages::warn);
    requireSwing("--to", toC, coupling);
    study.extrapolation(toC).ifPresent(messages::warn);
    if (exponent == null || activationEv == null) {
      messages.warn(
          "a coefficient of CIPS 2008 is used, which is for silicon modules; give your own with"
              + " --exponent and --activation-ev");
    }
    if (coupling.trough().isEmpty()) {
      messages.warn(
          "there is no T_j,min, so the device is taken to cool to the ambient in each cycle");
    }
    double swingExponent = exponent == null ? RunStresses.CIPS_SWING_EXPONENT : exponent;
    double energyEv = activationEv == null ? RunStresses.CIPS_ACTIVATION_EV : activationEv;
    double factor = coupling.acceleration(fromC, toC, swingExponent, energyEv);
    Map<String, Double> effect = new LinkedHashMap<>();
    effect.put("from_c", fromC);
    effect.put("to_c", toC);
    effect.put("from_delta_tj_k", coupling.swingK(fromC));
    effect.put("to_delta_tj_k", coupling.swingK(toC));
    effect.put("from_tj_min_c", coupling.troughC(fromC));
    effect.put("to_tj_min_c", coupling.troughC(toC));
    effect.put("exponent", swingExponent);
    effect.put("activation_ev", energyEv);
    effect.put("acceleration_factor", factor);
    if (lifeCycles != null) {
      effect.put("to_life_cycles", lifeCycles / factor);
      effect.put("from_remaining_cycles", lifeCycles - doneCycles);
      effect.put("to_remaining_cycles", (lifeCycles - doneCycles) / factor);
    }
    return effect;
  }

  private static void requireSwing(String option, double ambientC, Coupling coupling) {
    if (!(coupling.swingK(ambientC) > 0
        && StressTerm.Law.ARRHENIUS.allows(coupling.troughC(ambientC)))) {
      throw new BadInputException(
          option,
          0,
          "the fitted lines give no swing of T_j at this ambient",
          "Check the columns, or keep nearer to the ambients of the data");
    }
  }
}
