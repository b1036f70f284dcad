package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.BoardRecord;
import io.wearbench.bench.safety.TemperatureWatch;
import io.wearbench.physics.DiodeCalibration;
import io.wearbench.physics.TurnOffFit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds T_j from the body diode, and rejects readings that a cooling die cannot give. */
final class DiodeThermometer {
  static final String METHOD = "body-diode-sqrt-t";

  private static final double MAX_SCATTER_K = 2;
  private static final double MIN_SWING_K = 0.2;

  private DiodeThermometer() {}

  /** {@code cooled} is false if the cooling was cut short, so that there is no cold reading. */
  static CycleMeasurement.Junction read(
      BoardRecord.Channel channel, boolean cooled, DiodeCalibration calibration, double senseA) {
    List<BoardRecord.Point> points = channel.cooling();
    double[] delaysS = new double[points.size()];
    double[] voltagesV = new double[points.size()];
    Arrays.setAll(delaysS, i -> points.get(i).delayS());
    Arrays.setAll(voltagesV, i -> points.get(i).voltageV().orNaN());
    Optional<TurnOffFit> fit = TurnOffFit.of(delaysS, voltagesV);
    double coldV = channel.coldV().orNaN();
    if (fit.isEmpty() || (cooled && Double.isNaN(coldV))) {
      return invalid("its diode cannot be read");
    }
    double lastV = voltagesV[voltagesV.length - 1];
    double maxC = calibration.temperatureC(fit.get().voltageV());
    double minC = calibration.temperatureC(coldV);
    if (isImplausible(maxC) || isImplausible(minC)) {
      return invalid(
          "its diode reads " + Dimension.TEMPERATURE.format(isImplausible(maxC) ? maxC : minC));
    }
    if (coldV == lastV || Arrays.stream(voltagesV).allMatch(voltageV -> voltageV == lastV)) {
      return invalid("its diode reading is frozen");
    }
    if (maxC - minC < MIN_SWING_K) {
      return invalid("heating does not raise its temperature");
    }
    if (fit.get().scatterV() > MAX_SCATTER_K * Math.abs(calibration.slopeVPerK())) {
      return invalid("its diode readings scatter; switching may still ring at 'sense_from'");
    }
    return new CycleMeasurement.Junction(
        minC, maxC, fit.get().voltageV(), coldV, senseA * coldV, "", true);
  }

  private static boolean isImplausible(double celsius) {
    return !Double.isNaN(celsius) && !TemperatureWatch.isPlausible(celsius);
  }

  private static CycleMeasurement.Junction invalid(String problem) {
    return CycleMeasurement.Junction.invalid(problem, true);
  }
}
