package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Integrates a likelihood by importance sampling at Sobol points, so the result is not random. The
 * range of ln(1/σ) is cut into slices, each with its Laplace mass. Within a slice, the weights are
 * drawn about their maximum, along axes that are stretched to match the likelihood's skew.
 */
final class ImportanceSampler {
  /** Slices end where their log mass is this far below the largest. */
  private static final double NEGLIGIBLE = 10;

  private static final int MAX_SLICES = 80;
  private static final double SLICES_PER_DEVIATION = 2.5;

  /** The proposal is a little wider than the likelihood, which keeps the weights bounded. */
  private static final double WIDENING = 1.08;

  private static final double[] KNOTS = {0.5, 1, 1.5, 2, 3, 4, 6, 9, 14, 22};

  record Draw(LifeModel model, double logWeight) {}

  private record Slice(Likelihood.Peak peak, RealMatrix root, double logVolume, double logMass) {}

  private final Likelihood likelihood;
  private final Likelihood.Peak peak;
  private final int width;

  /** The spacing of the slices in ln(1/σ). Zero if σ is known. */
  private final double spacing;

  /** The measure is (1/σ)^−power, over ln(1/σ) and the other coordinates. */
  private final double power;

  private final List<Slice> slices = new ArrayList<>();

  /** The normal deviate that matches each knot, by axis and by side of the maximum. */
  private final double[][][] deviates;

  ImportanceSampler(Likelihood likelihood, Likelihood.Peak peak) {
    this.likelihood = likelihood;
    this.peak = peak;
    width = likelihood.width;
    spacing =
        likelihood.family.knownSigma().isPresent()
            ? 0
            : Math.min(1, Math.sqrt(peak.covariance().getEntry(width, width)) / peak.point()[width])
                / SLICES_PER_DEVIATION;
    // With too few bounded failure times, the usual measure would have no finite integral.
    power = Math.min(width, likelihood.boundedFailures() - 1);
    deviates = new double[width][2][];
    Slice middle = slice(peak.point()).orElse(null);
    if (middle != null) {
      slices.add(middle);
      for (int side = 0; side < 2; side++) {
        extend(middle, 2 * side - 1);
        for (int axis = 0; axis < width; axis++) {
          deviates[axis][side] = deviates(middle, axis, 2 * side - 1);
        }
      }
    }
  }

  /** To balance the points, both arguments must be multiples of the same power of two. */
  List<Draw> take(int skip, int count) {
    if (slices.isEmpty()) {
      return List.of();
    }
    double[] fractions =
        Statistics.normalisedWeights(slices.stream().mapToDouble(Slice::logMass).toArray());
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(width + 1);
    List<Draw> draws = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] uniform = i == 0 ? sobol.skipTo(skip) : sobol.nextVector();
      double offset = 0.5 / Math.max(count, 2 * Integer.highestOneBit(skip + count - 1));
      double remaining = uniform[0] + offset;
      int index = 0;
      while (index < fractions.length - 1 && remaining > fractions[index]) {
        remaining -= fractions[index++];
      }
      Slice slice = slices.get(index);
      double[] point =
          moved(slice.peak.point(), spacing * (Math.min(1, remaining / fractions[index]) - 0.5));
      double logWeight = slice.logVolume - Math.log(fractions[index]);
      double[] steps = new double[width];
      for (int axis = 0; axis < width; axis++) {
        double normal = Statistics.normalQuantile(uniform[axis + 1] + offset);
        double[] knotDeviates = deviates[axis][normal < 0 ? 0 : 1];
        double deviate = WIDENING * Math.abs(normal);
        int knot = 1;
        while (knot < knotDeviates.length - 1 && deviate > knotDeviates[knot]) {
          knot++;
        }
        double from = knot == 1 ? 0 : KNOTS[knot - 2];
        double slope = (KNOTS[knot - 1] - from) / (knotDeviates[knot] - knotDeviates[knot - 1]);
        steps[axis] = Math.signum(normal) * (from + slope * (deviate - knotDeviates[knot - 1]));
        logWeight += normal * normal / 2 + Math.log(slope);
      }
      point = shifted(point, slice.root.operate(steps));
      draws.add(
          new Draw(likelihood.model(point), logWeight + likelihood.at(point) + logMeasure(point)));
    }
    return draws;
  }

  private void extend(Slice middle, int direction) {
    double maxLogMass = middle.logMass;
    Optional<Slice> last = Optional.of(middle);
    for (int i = 0;
        i < MAX_SLICES
            && spacing > 0
            && last.isPresent()
            && last.get().logMass > maxLogMass - NEGLIGIBLE;
        i++) {
      maxLogMass = Math.max(maxLogMass, last.get().logMass);
      last = slice(moved(last.get().peak.point(), direction * spacing));
      last.ifPresent(slice -> slices.add(direction < 0 ? 0 : slices.size(), slice));
    }
  }

  private Optional<Slice> slice(double[] start) {
    return likelihood.maximise(start, width).map(this::sliceAt);
  }

  private Slice sliceAt(Likelihood.Peak top) {
    RealMatrix symmetric = top.covariance().add(top.covariance().transpose()).scalarMultiply(0.5);
    RealMatrix root = new CholeskyDecomposition(symmetric, 0, 0).getL();
    double logVolume =
        IntStream.range(0, width).mapToDouble(j -> Math.log(root.getEntry(j, j))).sum();
    double logMass = top.logLikelihood() + logVolume + logMeasure(top.point());
    return new Slice(top, root, logVolume + (spacing == 0 ? 0 : Math.log(spacing)), logMass);
  }

  /** The measure is flat in the unscaled weights, so that different thresholds are comparable. */
  private double logMeasure(double[] point) {
    return width * Math.log(likelihood.timeScale()) - power * Math.log(point[width]);
  }

  /** Changes ln(1/σ), and follows the ridge of the likelihood. */
  private double[] moved(double[] point, double by) {
    double[] next = point.clone();
    if (by != 0) {
      next[width] *= Math.exp(by);
      for (int j = 0; j < width; j++) {
        double covariance = peak.covariance().getEntry(j, width);
        next[j] +=
            (next[width] - point[width]) * covariance / peak.covariance().getEntry(width, width);
      }
    }
    return next;
  }

  /** The square root of twice the drop in log-likelihood, at the maximum and at each knot. */
  private double[] deviates(Slice middle, int axis, int direction) {
    double[] found = new double[KNOTS.length + 1];
    for (int k = 0; k < KNOTS.length; k++) {
      double[] point =
          shifted(
              middle.peak.point(),
              MathArrays.scale(direction * KNOTS[k], middle.root.getColumn(axis)));
      double deviate =
          Math.sqrt(2 * Math.max(0, middle.peak.logLikelihood() - likelihood.at(point)));
      found[k + 1] = Math.min(found[k] + 100, Math.max(found[k] + 1e-3, deviate));
    }
    return found;
  }

  private static double[] shifted(double[] point, double[] by) {
    return MathArrays.ebeAdd(point, Arrays.copyOf(by, point.length));
  }
}
