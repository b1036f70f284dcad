package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.RunStresses;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.study.AmbientStudy;
import io.wearbench.analysis.study.Coupling;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.cli.terminal.Console;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The question of what a move to another ambient does to life. */
final class AmbientMove {
  @Option(
      names = "--from",
      paramLabel = "°C",
      description = "The ambient at which the life is known.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "°C", description = "The other ambient.")
  @Nullable String to;

  @Option(
      names = "--exponent",
      paramLabel = "X",
      description = "Of ΔT_j in the life, as 'life' gives it. Default: that of CIPS 2008.")
  @Nullable String exponent;

  @Option(
      names = "--activation-ev",
      paramLabel = "E",
      description = "Of T_j,min in the life. Default: that of CIPS 2008.")
  @Nullable String activationEv;

  @Option(names = "--life", paramLabel = "CYCLES", description = "The whole life at --from.")
  @Nullable String life;

  @Option(
      names = "--done",
      paramLabel = "CYCLES",
      description = "How much of it has been used. Default: 0.")
  @Nullable String done;

  /** By their JSON keys. Empty if nothing was asked. */
  Map<String, Double> answers(AmbientStudy study, Console console) {
    Map<String, Double> answers = new LinkedHashMap<>();
    if (Stream.of(from, to, exponent, activationEv, life, done).allMatch(Objects::isNull)) {
      return answers;
    }
    if (from == null || to == null || (done != null && life == null)) {
      throw new BadInputException(
          from == null ? "--from" : to == null ? "--to" : "--life",
          0,
          "this is missing",
          "Give --from and --to, and --life with --done");
    }
    Coupling coupling =
        study
            .coupling()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--to",
                        0,
                        "a single level of ambient cannot show T_j at another",
                        "Add data at a second ambient"));
    double fromC = ambientC("--from", from, study, coupling, console);
    double toC = ambientC("--to", to, study, coupling, console);
    double power =
        exponent == null
            ? RunStresses.CIPS_SWING_EXPONENT
            : OptionNumbers.between("--exponent", exponent, -30, 0);
    double energyEv =
        activationEv == null
            ? RunStresses.CIPS_ACTIVATION_EV
            : OptionNumbers.between("--activation-ev", activationEv, 0, 3);
    if (exponent == null || activationEv == null) {
      console.warn(
          "a coefficient of CIPS 2008 is used, which is for silicon modules; give your own with"
              + " --exponent and --activation-ev");
    }
    if (coupling.trough().isEmpty()) {
      console.warn(
          "there is no T_j,min, so the device is taken to cool to the ambient in each cycle");
    }
    double factor = coupling.acceleration(fromC, toC, power, energyEv);
    answers.put("from_c", fromC);
    answers.put("to_c", toC);
    answers.put("from_delta_tj_k", coupling.swingK(fromC));
    answers.put("to_delta_tj_k", coupling.swingK(toC));
    answers.put("from_tj_min_c", coupling.troughC(fromC));
    answers.put("to_tj_min_c", coupling.troughC(toC));
    answers.put("exponent", power);
    answers.put("activation_ev", energyEv);
    answers.put("acceleration_factor", factor);
    if (life != null) {
      double whole = OptionNumbers.between("--life", life, 1, 1e15);
      double left = whole - (done == null ? 0 : OptionNumbers.between("--done", done, 0, whole));
      answers.put("to_life_cycles", whole / factor);
      answers.put("from_remaining_cycles", left);
      answers.put("to_remaining_cycles", left / factor);
    }
    return answers;
  }

  private static double ambientC(
      String option, String typed, AmbientStudy study, Coupling coupling, Console console) {
    double ambientC = OptionNumbers.between(option, typed.replaceFirst("\\s*°?C$", ""), -100, 300);
    if (!(coupling.swingK(ambientC) > 0
        && StressTerm.Law.ARRHENIUS.allows(coupling.troughC(ambientC)))) {
      throw new BadInputException(
          option,
          0,
          "the fitted lines give no swing of T_j at this ambient",
          "Check the columns, or keep nearer to the ambients of the data");
    }
    study.extrapolation(ambientC).ifPresent(console::warn);
    return ambientC;
  }
}
