package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.data.tables.CoolingCurveTable;
import io.wearbench.data.tables.Readings;
import io.wearbench.physics.CoolingLevels;
import io.wearbench.physics.ThermalImpedance;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "zth",
    description = "Finds R_th, thermal networks and the structure function in a cooling curve.")
public final class ZthCommand implements Callable<Integer> {
  private static final String SLOPE = "--slope-mv-per-k";
  private static final String POWER = "--power-w";

  @Parameters(
      paramLabel = "FILE",
      description = "A table of the diode's voltage against the time since turn-off, as text.")
  Path path;

  @Option(
      names = SLOPE,
      paramLabel = "S",
      required = true,
      description = "How that voltage changes with temperature, with its sign, such as -2.3.")
  String slope;

  @Option(
      names = POWER,
      paramLabel = "P",
      required = true,
      description = "The heating power before turn-off.")
  String power;

  @Option(
      names = FitWindow.OPTION,
      paramLabel = "FROM_S,TO_S",
      description =
          "The readings that lead back to turn-off, after the switching has died down. The default"
              + " is 0.0002,0.001.")
  String fitWindow = "0.0002,0.001";

  @Option(
      names = CoolingCurveTable.TIME_OPTION,
      paramLabel = "C",
      description = "The time's column, by its name or its number from 1.")
  @Nullable String timeColumn;

  @Option(
      names = CoolingCurveTable.VOLTAGE_OPTION,
      paramLabel = "C",
      description = "The diode voltage's column.")
  @Nullable String voltageColumn;

  @Mixin TableOptions reading;
  @Mixin Console console;

  @Override
  public Integer call() {
    double slopeVPerK = OptionNumbers.nonZero(SLOPE, slope, Dimension.VOLTAGE_SLOPE, 1e-3);
    double powerW = OptionNumbers.positive(POWER, power, Dimension.POWER);
    FitWindow window = FitWindow.parse(fitWindow);
    Readings curve =
        CoolingCurveTable.read(
            reading.read(path, console::warn),
            Optional.ofNullable(timeColumn),
            Optional.ofNullable(voltageColumn));
    curve.warnings().forEach(console::warn);
    double[] timesS = curve.x();
    double[] diodeV = curve.y();
    CoolingLevels levels =
        CoolingLevels.of(timesS, diodeV, window.fromS(), window.toS())
            .orElseThrow(() -> badWindow(curve, window));
    ThermalImpedance impedance =
        ThermalImpedance.of(timesS, diodeV, slopeVPerK, powerW, window.fromS(), window.toS())
            .orElseThrow(() -> noCooling(curve, levels, slopeVPerK));
    ZthResult result = new ZthResult(curve, window, levels, impedance);
    result.doubts().forEach(console::warn);
    console.result(result.lines(), result.json(console.warnings()));
    return Exit.DONE;
  }

  private BadInputException badWindow(Readings curve, FitWindow window) {
    double[] timesS = Arrays.stream(curve.x()).filter(t -> t > 0).sorted().toArray();
    return new BadInputException(
        path,
        curve.headerLine(),
        "the fit window, "
            + window.describe()
            + ", must hold three readings and end well before the curve does; it holds "
            + CoolingLevels.within(timesS, timesS, window.fromS(), window.toS()).length
            + (timesS.length == 0
                ? ", and no time is above zero"
                : ", and the times run from "
                    + new FitWindow(timesS[0], timesS[timesS.length - 1]).describe()),
        "Check that time counts from turn-off, in seconds or the header's unit, or give "
            + FitWindow.OPTION
            + " the first readings after the switching");
  }

  private BadInputException noCooling(Readings curve, CoolingLevels levels, double slopeVPerK) {
    boolean warms = levels.swingK(slopeVPerK) < 0;
    return new BadInputException(
        path,
        curve.headerLine(),
        "the voltage goes from "
            + figures(levels.startV(), 6)
            + " V to "
            + figures(levels.endV(), 6)
            + " V, "
            + (warms
                ? "which by this slope means that the junction warms"
                : "and no cooling after the fit window stands clear of the noise"),
        warms
            ? "Check the sign of "
                + SLOPE
                + ", and that the switching is over before the fit window"
            : "Check the column and " + FitWindow.OPTION + ", or heat with more power");
  }
}
