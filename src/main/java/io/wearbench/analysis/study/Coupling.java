package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressTerm;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How junction temperature follows the ambient, as straight lines (Hasan et al., equation 7).
 *
 * @param factor kelvin of T_j for each kelvin of ambient
 * @param trough the line for T_j,min, if that was read
 */
public record Coupling(
    Line peak, Interval factor, double rSquared, double residualK, Optional<Line> trough) {
  /** The temperatures of one cycle. {@code troughC} is NaN if it was not read. */
  public record Reading(double ambientC, double peakC, double troughC) {}

  public record Line(double interceptC, double slope) {
    public double at(double ambientC) {
      return interceptC + slope * ambientC;
    }

    static Line of(List<Reading> readings, ToDoubleFunction<Reading> junction) {
      SimpleRegression line = regression(readings, junction);
      return new Line(line.getIntercept(), line.getSlope());
    }
  }

  /** Needs three readings or more, in time order for each device, and an ambient that varies. */
  public static Coupling of(List<Reading> readings) {
    SimpleRegression peaks = regression(readings, Reading::peakC);
    double lagged = 0;
    double previous = 0;
    for (Reading reading : readings) {
      double residual = reading.peakC - peaks.predict(reading.ambientC);
      lagged += residual * previous;
      previous = residual;
    }
    // Autocorrelation reduces the degrees of freedom by the factor of a first-order process.
    double autocorrelation = lagged > 0 ? Math.min(1, lagged / peaks.getSumSquaredErrors()) : 0;
    double dof = Math.max(1, (readings.size() - 2) * (1 - autocorrelation) / (1 + autocorrelation));
    double margin =
        Statistics.studentQuantile(0.975, dof)
            * peaks.getSlopeStdErr()
            * Math.sqrt((readings.size() - 2) / dof);
    return new Coupling(
        new Line(peaks.getIntercept(), peaks.getSlope()),
        new Interval(peaks.getSlope(), peaks.getSlope() - margin, peaks.getSlope() + margin),
        peaks.getRSquare(),
        Math.sqrt(peaks.getMeanSquareError()),
        Optional.of(Line.of(readings, Reading::troughC))
            .filter(line -> Double.isFinite(line.slope)));
  }

  /** If T_j,min was not read, the device is assumed to cool to the ambient. */
  public double troughC(double ambientC) {
    return trough.map(line -> line.at(ambientC)).orElse(ambientC);
  }

  public double swingK(double ambientC) {
    return peak.at(ambientC) - troughC(ambientC);
  }

  /**
   * How many times faster a device wears at {@code toC}, for a life of ΔT_j^exponent · exp(E /
   * kT_j,min). It is equation 8 without its absolute value, so a milder ambient gives less than 1.
   */
  public double acceleration(double fromC, double toC, double exponent, double activationEv) {
    StressTerm.Law heat = StressTerm.Law.ARRHENIUS;
    return Math.pow(swingK(fromC) / swingK(toC), exponent)
        * Math.exp(activationEv * (heat.apply(troughC(fromC)) - heat.apply(troughC(toC))));
  }

  private static SimpleRegression regression(
      List<Reading> readings, ToDoubleFunction<Reading> junction) {
    SimpleRegression line = new SimpleRegression();
    readings.forEach(reading -> line.addData(reading.ambientC, junction.applyAsDouble(reading)));
    return line;
  }
}
