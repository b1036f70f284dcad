package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.data.tables.Readings;
import io.wearbench.data.tables.TransferCurves;
import io.wearbench.physics.GateSweep;
import io.wearbench.physics.Threshold;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "vth", description = "Finds the threshold voltage in a saved transfer curve.")
public final class VthCommand implements Callable<Integer> {
  private static final String CURRENT = "--current";

  @Parameters(paramLabel = "FILE", description = "An EasyEXPERT export or a table, as text.")
  Path path;

  @Option(
      names = CURRENT,
      paramLabel = "AMPS",
      required = true,
      description = "The drain current that defines V_th, such as 1e-3 or 1mA, of either sign.")
  String current;

  @Option(
      names = TransferCurves.GATE_OPTION,
      paramLabel = "C",
      description = "The gate voltage's column, by its name or its number from 1.")
  @Nullable String gateColumn;

  @Option(
      names = TransferCurves.DRAIN_OPTION,
      paramLabel = "C",
      description = "The drain current's column.")
  @Nullable String drainColumn;

  @Mixin TableOptions reading;
  @Mixin Console console;

  private record Pass(Readings curve, GateSweep sweep, OptionalDouble thresholdV) {
    String describe() {
      return "from " + figures(sweep.fromV(), 4) + " V to " + figures(sweep.toV(), 4) + " V";
    }

    Map<String, @Nullable Object> json() {
      Map<String, @Nullable Object> json = new LinkedHashMap<>();
      json.put("from_v", sweep.fromV());
      json.put("to_v", sweep.toV());
      json.put("v_th_v", thresholdV.isPresent() ? thresholdV.getAsDouble() : null);
      return json;
    }
  }

  @Override
  public Integer call() {
    double currentA = Math.abs(OptionNumbers.nonZero(CURRENT, current, Dimension.CURRENT, 1));
    TransferCurves file =
        TransferCurves.read(
            reading.read(path, console::warn),
            Optional.ofNullable(gateColumn),
            Optional.ofNullable(drainColumn));
    List<String> warnings = new ArrayList<>();
    List<Pass> passes = new ArrayList<>();
    for (Readings curve : file.curves()) {
      warnings.addAll(curve.warnings());
      for (GateSweep sweep : GateSweep.split(curve.x(), curve.y())) {
        passes.add(new Pass(curve, sweep, Threshold.at(sweep, currentA)));
      }
    }
    if (file.otherRecords() > 0) {
      warnings.add(
          "Left out " + Words.count(file.otherRecords(), "record") + " of other measurements.");
    }
    List<Pass> crossing = passes.stream().filter(pass -> pass.thresholdV.isPresent()).toList();
    if (passes.size() > 1 && !crossing.isEmpty()) {
      warnings.add(
          "The file has "
              + passes.size()
              + " sweeps; V_th is from the first that crosses the current.");
    }
    warnings.forEach(console::warn);
    if (crossing.isEmpty()) {
      throw noCrossing(file.curves().get(0), passes, currentA);
    }

    Pass first = crossing.get(0);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("v_th_v", first.thresholdV.orElseThrow());
    json.put("current_a", currentA);
    json.put("gate_column", first.curve.xName());
    json.put("drain_column", first.curve.yName());
    json.put("sweeps", passes.stream().map(Pass::json).toList());
    json.put("warnings", console.warnings());
    console.result(lines(first, passes, currentA), json);
    return Exit.DONE;
  }

  private static List<String> lines(Pass first, List<Pass> passes, double currentA) {
    List<String> lines = new ArrayList<>();
    lines.add("V_th = " + volts(first) + " at " + figures(currentA, 6) + " A");
    lines.add(first.curve.yName() + " against " + first.curve.xName() + ", " + first.describe());
    for (int i = 0; passes.size() > 1 && i < passes.size(); i++) {
      Pass pass = passes.get(i);
      lines.add("  sweep " + (i + 1) + ", " + pass.describe() + ": " + volts(pass));
    }
    return lines;
  }

  private static String volts(Pass pass) {
    return pass.thresholdV.isPresent()
        ? figures(pass.thresholdV.getAsDouble(), 6) + " V"
        : "no crossing";
  }

  private BadInputException noCrossing(Readings curve, List<Pass> passes, double currentA) {
    if (passes.isEmpty()) {
      return new BadInputException(
          path,
          curve.headerLine(),
          "the gate voltage, " + curve.xName() + ", does not change",
          "Use a sweep of the gate, or name its column with " + TransferCurves.GATE_OPTION);
    }
    DoubleSummaryStatistics range =
        passes.stream()
            .flatMap(pass -> pass.sweep.points().stream())
            .mapToDouble(GateSweep.Point::magnitudeA)
            .summaryStatistics();
    boolean outside = currentA > range.getMax() || currentA < range.getMin();
    return new BadInputException(
        path,
        curve.headerLine(),
        (outside ? "the sweep never reaches " : "only noise, leakage or a jump crosses ")
            + figures(currentA, 6)
            + " A: its drain current lies between "
            + figures(range.getMin(), 4)
            + " A and "
            + figures(range.getMax(), 4)
            + " A",
        "Give a " + CURRENT + " that the channel passes through, or measure a wider sweep");
  }
}
