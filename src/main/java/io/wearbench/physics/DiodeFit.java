package io.wearbench.physics;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A straight line through a diode's voltages at several temperatures.
 *
 * @param residualsK for each point, the line's temperature minus the measured temperature
 */
public record DiodeFit(DiodeCalibration line, List<Double> residualsK) {
  // A forward voltage falls with temperature, by about 2 mV/K in silicon and up to 10 in SiC.
  public static final double STEEPEST_V_PER_K = -20e-3;
  public static final double FLATTEST_V_PER_K = -0.5e-3;

  private static final double AT_C = 25;

  public static DiodeFit of(double[] temperaturesC, double[] voltagesV) {
    SimpleRegression regression = new SimpleRegression();
    for (int i = 0; i < temperaturesC.length; i++) {
      regression.addData(temperaturesC[i], voltagesV[i]);
    }
    DiodeCalibration line =
        new DiodeCalibration(regression.predict(AT_C), AT_C, regression.getSlope());
    return new DiodeFit(
        line,
        IntStream.range(0, temperaturesC.length)
            .mapToObj(i -> line.temperatureC(voltagesV[i]) - temperaturesC[i])
            .toList());
  }

  /** The largest absolute residual. NaN if a reading failed. */
  public double worstK() {
    return residualsK.stream().mapToDouble(Math::abs).reduce(0, Math::max);
  }

  public boolean isDiode() {
    return line.slopeVPerK() >= STEEPEST_V_PER_K && line.slopeVPerK() <= FLATTEST_V_PER_K;
  }
}
