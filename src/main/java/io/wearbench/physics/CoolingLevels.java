package io.wearbench.physics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a cooling curve begins and ends.
 *
 * @param startV the {@link TurnOffFit} over a window
 * @param endV the mean of the readings in the last tenth of the time
 */
public record CoolingLevels(double startV, double endV) {
  private static final double TAIL_FROM = 0.9;

  /** Keeps a sample on the window's edge inside the window, despite unit conversion. */
  private static final double ROUNDING = 1e-9;

  /** Empty if the window holds too few readings, or reaches into the last tenth of the time. */
  public static Optional<CoolingLevels> of(
      double[] timesS, double[] diodeV, double fitFromS, double fitToS) {
    int[] window = within(timesS, diodeV, fitFromS, fitToS);
    double lastS =
        Arrays.stream(within(timesS, diodeV, 0, Double.POSITIVE_INFINITY))
            .mapToDouble(i -> timesS[i])
            .max()
            .orElse(0);
    if (!(fitToS < TAIL_FROM * lastS)) {
      return Optional.empty();
    }
    double endV =
        Arrays.stream(select(diodeV, within(timesS, diodeV, TAIL_FROM * lastS, lastS)))
            .average()
            .orElseThrow();
    return TurnOffFit.of(select(timesS, window), select(diodeV, window))
        .map(fit -> new CoolingLevels(fit.voltageV(), endV));
  }

  /** The indices of the finite readings that were taken after turn-off and within a span. */
  public static int[] within(double[] timesS, double[] diodeV, double fromS, double toS) {
    if (timesS.length != diodeV.length) {
      throw new IllegalArgumentException("there must be one voltage for each time");
    }
    return IntStream.range(0, timesS.length)
        .filter(i -> Double.isFinite(diodeV[i]) && Double.isFinite(timesS[i]) && timesS[i] > 0)
        .filter(i -> timesS[i] >= fromS * (1 - ROUNDING) && timesS[i] <= toS * (1 + ROUNDING))
        .toArray();
  }

  /** The temperature drop. Negative if, with this slope, the junction warms. */
  public double swingK(double slopeVPerK) {
    return (startV - endV) / slopeVPerK;
  }

  private static double[] select(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
