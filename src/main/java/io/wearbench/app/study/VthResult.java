package io.wearbench.app.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.tables.Readings;
import io.wearbench.data.tables.TransferCurves;
import io.wearbench.physics.GateSweep;
import io.wearbench.physics.Threshold;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The threshold voltages in a file of transfer curves.
 *
 * @param first the first sweep that crosses the current. Its threshold is the V_th of the file.
 */
public record VthResult(Sweep first, List<Sweep> sweeps) {
  /** One direction of a curve. The threshold is empty if the sweep does not cross the current. */
  public record Sweep(Readings curve, GateSweep gate, OptionalDouble thresholdV) {}

  public static VthResult of(Path path, TransferCurves file, double currentA, Messages messages) {
    List<Sweep> sweeps = new ArrayList<>();
    for (Readings curve : file.curves()) {
      curve.warnings().forEach(messages::warn);
      for (GateSweep gate : GateSweep.split(curve.x(), curve.y())) {
        sweeps.add(new Sweep(curve, gate, Threshold.at(gate, currentA)));
      }
    }
    if (file.otherRecords() > 0) {
      messages.warn(
          "Left out " + Words.count(file.otherRecords(), "record") + " of other measurements.");
    }
    Sweep first =
        sweeps.stream()
            .filter(sweep -> sweep.thresholdV.isPresent())
            .findFirst()
            .orElseThrow(() -> noCrossing(path, file.curves().get(0), sweeps, currentA));
    if (sweeps.size() > 1) {
      String count = Words.count(sweeps.size(), "sweep");
      messages.warn("The file has " + count + "; V_th is from the first that crosses the current.");
    }
    return new VthResult(first, sweeps);
  }

  private static BadInputException noCrossing(
      Path path, Readings curve, List<Sweep> sweeps, double currentA) {
    if (sweeps.isEmpty()) {
      return new BadInputException(
          path,
          curve.headerLine(),
          "the gate voltage, " + curve.xName() + ", does not change",
          "Use a sweep of the gate, or name its column with " + TransferCurves.GATE_OPTION);
    }
    DoubleSummaryStatistics range =
        sweeps.stream()
            .flatMap(sweep -> sweep.gate.points().stream())
            .mapToDouble(GateSweep.Point::magnitudeA)
            .summaryStatistics();
    boolean outside = currentA > range.getMax() || currentA < range.getMin();
    String problem = outside ? "the sweep never reaches" : "only noise, leakage or a jump crosses";
    String span = figures(range.getMin(), 4) + " A and " + figures(range.getMax(), 4) + " A";
    return new BadInputException(
        path,
        curve.headerLine(),
        problem + " " + figures(currentA, 6) + " A: its drain current lies between " + span,
        "Give a --current that the channel passes through, or measure a wider sweep");
  }
}
