package io.wearbench.data.tables;

import io.wearbench.base.input.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a diode's voltage against the time since the heating stopped. */
public final class CoolingCurveTable {
  public static final String TIME_OPTION = "--time-column";
  public static final String VOLTAGE_OPTION = "--voltage-column";

  /** If time goes back more often than once in so many rows, the rows are merely out of order. */
  private static final int ROWS_PER_RESTART = 10;

  private CoolingCurveTable() {}

  /** Columns may be named by their heading, or by their number from 1. */
  public static Readings read(
      TableFile file, Optional<String> timeColumn, Optional<String> voltageColumn) {
    Column time =
        new Column(
            "time",
            TIME_OPTION,
            Measure.SECONDS,
            "t|(elapsed|relative|cooling)?time|elapsed|delay|seconds?|zeit|xvalue",
            "[vui]",
            timeColumn);
    Column voltage =
        new Column(
            "diode voltage",
            VOLTAGE_OPTION,
            Measure.VOLTS,
            "[vu](f|d|sd|ds|ce|be|diode|sens|sense|tse?p)?|(diode|forward|sense|sensor)?voltage"
                + "|diode|volts?|spannung|(ch|channel)\\d",
            "[vu](g|gs|ge)|gate.*",
            voltageColumn);
    List<Block> blocks = Block.find(file, time, voltage);
    Block block = blocks.get(0);
    if (blocks.size() > 1) {
      throw secondCurve(file, blocks.get(1).header().line());
    }
    Readings curve =
        new Readings(
            block.file(),
            block.header(),
            List.of(time, voltage),
            List.of(block.byPosition(0), block.byPosition(1)));
    double[] timesS = curve.x();
    int[] falls =
        IntStream.range(1, timesS.length).filter(i -> timesS[i] < timesS[i - 1]).toArray();
    for (int i : falls) {
      if (falls.length * ROWS_PER_RESTART < timesS.length && timesS[i] < timesS[i - 1] / 2) {
        throw secondCurve(file, curve.lineOf(i));
      }
    }
    return curve;
  }

  private static BadInputException secondCurve(TableFile file, int line) {
    return new BadInputException(
        file.name(), line, "the time starts again here", "Save each curve in a file of its own");
  }
}
