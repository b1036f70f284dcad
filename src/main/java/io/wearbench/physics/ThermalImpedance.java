package io.wearbench.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The thermal impedance from a cooling curve that follows heating to a steady state. */
public final class ThermalImpedance {
  /** The cooling that follows the window must be this many times the scatter of the readings. */
  private static final double MIN_SIGNAL_TO_NOISE = 4;

  /** The fraction of the swing that may fall in the second half of a settled record. */
  private static final double SETTLED_FRACTION = 0.03;

  /** The structure function's capacitance runs to infinity in this last fraction of R_th. */
  private static final double SINK_FRACTION = 1e-3;

  /** Z_th at a time after turn-off. */
  public record Point(double timeS, double kPerW) {}

  private final double deltaTjK;
  private final double rthKPerW;
  private final List<Point> zth;
  private final StepResponse response;
  private final List<FosterNetwork.Stage> foster;
  private final double residualKPerW;

  private ThermalImpedance(double deltaTjK, double rthKPerW, List<Point> zth) {
    this.deltaTjK = deltaTjK;
    this.rthKPerW = rthKPerW;
    this.zth = zth;
    this.response = new StepResponse(zth, rthKPerW);
    this.foster = scaled(FosterFit.of(response));
    double squares = 0;
    for (Point point : zth) {
      double residual = FosterNetwork.impedanceKPerW(foster, point.timeS()) - point.kPerW();
      squares += residual * residual;
    }
    this.residualKPerW = Math.sqrt(squares / zth.size());
  }

  /**
   * Analyses a curve, without the readings that are not finite. Empty if the window has fewer than
   * three readings, the record ends with the window, the junction warms, or noise hides the
   * cooling.
   *
   * @param timesS the times since turn-off, in any order
   * @param powerW the heating power before turn-off
   */
  public static Optional<ThermalImpedance> of(
      double[] timesS,
      double[] diodeV,
      double slopeVPerK,
      double powerW,
      double fitFromS,
      double fitToS) {
    CoolingLevels levels = CoolingLevels.of(timesS, diodeV, fitFromS, fitToS).orElse(null);
    if (levels == null) {
      return Optional.empty();
    }
    double deltaTjK = levels.swingK(slopeVPerK);
    double rthKPerW = deltaTjK / powerW;
    if (!(deltaTjK > 0 && rthKPerW > 0 && Double.isFinite(rthKPerW))) {
      return Optional.empty();
    }
    List<Point> zth =
        Arrays.stream(CoolingLevels.within(timesS, diodeV, fitFromS, Double.POSITIVE_INFINITY))
            .mapToObj(
                i -> new Point(timesS[i], (levels.startV() - diodeV[i]) / slopeVPerK / powerW))
            .sorted(Comparator.comparingDouble(Point::timeS))
            .toList();
    double earlyKPerW =
        zth.stream()
            .filter(point -> point.timeS() <= fitToS)
            .mapToDouble(Point::kPerW)
            .average()
            .orElse(0);
    return Optional.of(new ThermalImpedance(deltaTjK, rthKPerW, zth))
        .filter(result -> rthKPerW - earlyKPerW > MIN_SIGNAL_TO_NOISE * result.residualKPerW);
  }

  public double deltaTjK() {
    return deltaTjK;
  }

  public double rthKPerW() {
    return rthKPerW;
  }

  /** Every reading from the start of the window on, in order of time and not smoothed. */
  public List<Point> zth() {
    return zth;
  }

  /** {@link #zth} averaged in up to 200 equal steps of ln t. */
  public List<Point> thinned() {
    return IntStream.range(0, response.size())
        .mapToObj(i -> new Point(response.timesS[i], response.fractions[i] * rthKPerW))
        .toList();
  }

  /** The fewest stages that fit the curve, fastest first. They are positive and sum to R_th. */
  public List<FosterNetwork.Stage> foster() {
    return foster;
  }

  /** The root mean square of {@link #zth} about {@link #foster}. */
  public double residualKPerW() {
    return residualKPerW;
  }

  /** The ladder that has the impedance of {@link #foster}, from the junction outwards. */
  public List<CauerNetwork.Stage> cauer() {
    return CauerNetwork.of(foster);
  }

  /** Cumulative R and C from the junction outwards, from a fine spectrum of time constants. */
  public List<CauerNetwork.Stage> structureFunction() {
    List<CauerNetwork.Stage> sums = new ArrayList<>();
    double rKPerW = 0;
    double cJPerK = 0;
    for (CauerNetwork.Stage stage :
        CauerNetwork.of(scaled(Spectrum.of(response, residualKPerW / rthKPerW)))) {
      rKPerW += stage.rKPerW();
      cJPerK += stage.cJPerK();
      if (rKPerW > (1 - SINK_FRACTION) * rthKPerW) {
        sums.add(new CauerNetwork.Stage(rthKPerW, cJPerK));
        break;
      }
      sums.add(new CauerNetwork.Stage(rKPerW, cJPerK));
    }
    return List.copyOf(sums);
  }

  /** The fraction of the swing that came in the second half of the time. */
  public double lateFraction() {
    return 1 - response.fractionAt(zth.get(zth.size() - 1).timeS() / 2);
  }

  /** False if the junction was still cooling at the end, so that R_th is too low. */
  public boolean settled() {
    return lateFraction() <= Math.max(SETTLED_FRACTION, 2 * residualKPerW / rthKPerW);
  }

  private List<FosterNetwork.Stage> scaled(List<FosterNetwork.Stage> fractions) {
    double total = fractions.stream().mapToDouble(FosterNetwork.Stage::rKPerW).sum();
    return fractions.stream()
        .map(stage -> new FosterNetwork.Stage(stage.rKPerW() / total * rthKPerW, stage.tauS()))
        .toList();
  }
}
