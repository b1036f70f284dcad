package io.wearbench.campaign.program;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Describes a program's steps and limits in words. */
record ProgramPlan(Program program) {
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Each pass begins with everything off, and the plate set to " + program.plate().describe());
    steps(program.steps(), "  ", lines);
    lines.add("One pass counts as one cycle. Its signals are:");
    program.signals().forEach(signal -> lines.add("  " + signal.label() + ": " + source(signal)));
    return lines;
  }

  List<String> limits(double currentLimitA) {
    List<String> lines = new ArrayList<>();
    if (Double.isFinite(currentLimitA)) {
      lines.add("Trips above " + amps(currentLimitA) + " from the supply");
    }
    for (Program.NamedSignal signal : program.signals()) {
      if (Double.isFinite(signal.max())) {
        lines.add("Trips if " + signal.label() + " exceeds " + signal.format(signal.max()));
      }
    }
    for (Program.NamedSignal signal : program.signals()) {
      if (Double.isFinite(signal.min())) {
        lines.add(
            "Holds if " + signal.label() + " is measured below " + signal.format(signal.min()));
      }
    }
    return lines;
  }

  private static String source(Program.NamedSignal signal) {
    String quantity = Words.key(signal.source()).replace('_', ' ');
    return switch (signal.source()) {
      case VOLTAGE, CASE_TEMPERATURE -> "each device's own " + quantity;
      case SENSOR -> "the sensor " + Words.quote(signal.sensor());
      default -> "the " + quantity + " of all devices together";
    };
  }

  private static void steps(List<Program.Step> steps, String indent, List<String> lines) {
    for (Program.Step step : steps) {
      lines.add(indent + step(step));
      if (step instanceof Program.Repeat repeat) {
        steps(repeat.steps(), indent + "  ", lines);
      }
    }
  }

  private static String step(Program.Step step) {
    if (step instanceof Program.SetPlate set) {
      return "plate to " + Dimension.TEMPERATURE.format(set.celsius());
    }
    if (step instanceof Program.SetSupply set) {
      return set.voltageV() == 0
          ? "supply off"
          : "supply on at " + volts(set.voltageV()) + ", up to " + amps(set.currentA());
    }
    if (step instanceof Program.SetLoad set) {
      return set.currentA() == 0 ? "load off" : "load on at " + amps(set.currentA());
    }
    if (step instanceof Program.Wait wait) {
      return "wait " + Words.duration(wait.seconds());
    }
    if (step instanceof Program.WaitUntil until) {
      return "wait until "
          + until.signal().label()
          + (until.above() ? " is above " : " is below ")
          + until.signal().format(until.level())
          + ", at most "
          + Words.duration(until.timeoutS());
    }
    if (step instanceof Program.Measure measure) {
      return "measure "
          + measure.signals().stream()
              .map(Program.NamedSignal::label)
              .collect(Collectors.joining(", "));
    }
    return Words.count(((Program.Repeat) step).times(), "time") + ":";
  }

  private static String amps(double value) {
    return Dimension.CURRENT.format(value);
  }

  private static String volts(double value) {
    return Dimension.VOLTAGE.format(value);
  }
}
