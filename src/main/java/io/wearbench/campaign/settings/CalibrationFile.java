package io.wearbench.campaign.settings;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.Value;
import io.wearbench.base.input.YamlFile;
import io.wearbench.bench.instrument.Board;
import io.wearbench.physics.DiodeCalibration;
import io.wearbench.physics.DiodeFit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The file that {@code calibrate} writes, with the conditions under which the diodes were read. */
public record CalibrationFile(
    TextFile source,
    boolean simulated,
    double senseA,
    double gateOffV,
    Map<String, DiodeCalibration> devices) {
  static CalibrationFile read(TextFile file, Problems problems) {
    return YamlFile.read(
        file,
        problems,
        top -> {
          Map<String, DiodeCalibration> devices = new LinkedHashMap<>();
          top.get("devices")
              .section()
              .entries()
              .forEach((name, value) -> devices.put(name, CalibrationReader.line(value)));
          return new CalibrationFile(
              file,
              top.find("simulated").map(Value::flag).orElse(false),
              top.get("sense_current").positive(Dimension.CURRENT),
              top.get("gate_off").quantity(Dimension.VOLTAGE),
              devices);
        });
  }

  /** The text of such a file, with each fit's largest residual as a comment. */
  public static String text(boolean simulated, Board.Sensing sensing, Map<String, DiodeFit> fits) {
    StringBuilder text = new StringBuilder("# Written by 'wearbench calibrate'.\n");
    text.append(
        String.format(
            Locale.ROOT,
            "simulated: %b\nsense_current: %s A\ngate_off: %s V\ndevices:\n",
            simulated,
            sensing.currentA(),
            sensing.gateOffV()));
    fits.forEach(
        (name, fit) ->
            text.append(
                String.format(
                    Locale.ROOT,
                    "  '%s': {voltage: %.6f V, at: %.2f °C, slope: %.5f mV/K}  # within %.2f K\n",
                    name.replace("'", "''"),
                    fit.line().voltageV(),
                    fit.line().atC(),
                    1000 * fit.line().slopeVPerK(),
                    fit.worstK())));
    return text.toString();
  }
}
