package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Non-parametric estimates from censored lives. */
public final class Empirical {
  private static final int MAX_ROUNDS = 1000;

  /** The fraction that has failed by a time. */
  public record Point(double time, double fraction) {}

  /** The fraction of all devices that fails between two times, which may be equal. */
  private record Mass(double from, double to, double fraction) {}

  private Empirical() {}

  /**
   * Returns the points of a probability plot. If all failure times are exact, these are Benard's
   * median ranks with Johnson's adjustment. Otherwise they are Turnbull's estimate.
   */
  public static List<Point> positions(List<Life> lives) {
    List<Point> points = new ArrayList<>();
    if (hasIntervals(lives)) {
      double maxFraction = 1 - 0.5 / Life.devices(lives);
      double fraction = 0;
      for (Mass mass : turnbull(lives)) {
        fraction += mass.fraction;
        // 100 % cannot be shown on the paper, so the last half of a device is left out.
        if (Double.isFinite(mass.to) && mass.fraction > 1e-6 * fraction) {
          points.add(new Point(mass.to, Math.min(fraction, maxFraction)));
        }
      }
      return points;
    }
    double all = (double) Life.devices(lives);
    double atRisk = all;
    double surviving = 1;
    for (Life life : inOrder(lives)) {
      if (life.failed()) {
        surviving *= (atRisk - life.count() + 1) / (atRisk + 1);
        points.add(new Point(life.upper(), ((all + 1) * (1 - surviving) - 0.3) / (all + 0.4)));
      }
      atRisk -= life.count();
    }
    return points;
  }

  /**
   * Returns n ∫ (F_n − u)² / (u (1 − u)) du, from 0 to the last observed fraction, or to 1 if the
   * last device failed. For complete lives this is the usual A². For a test that was stopped, it is
   * the statistic of Pettitt and Stephens.
   */
  static double andersonDarling(List<Life> fractions) {
    double sum = 0;
    double at = 0;
    double below = 0;
    for (Mass mass : hasIntervals(fractions) ? turnbull(fractions) : kaplanMeier(fractions)) {
      sum += integral(at, mass.from, below, below);
      if (Double.isInfinite(mass.to)) {
        return Life.devices(fractions) * sum;
      }
      sum += integral(mass.from, mass.to, below, below + mass.fraction);
      below += mass.fraction;
      at = mass.to;
    }
    return Life.devices(fractions) * (sum - Math.log(at) - (1 - at));
  }

  /** One piece of the integral, with F_n linear from {@code first} to {@code last}. */
  private static double integral(double from, double to, double first, double last) {
    // On a narrow interval the closed form loses precision, and the weight is nearly constant.
    if (to - from <= 1e-4 * Math.min(from, 1 - to)) {
      double a = first - from;
      double b = last - to;
      return to == from ? 0 : (to - from) * (a * a + a * b + b * b) / 3 / (to * (1 - to));
    }
    double slope = (last - first) / (to - from) - 1;
    double atZero = first - from - slope * from;
    return (atZero == 0 ? 0 : atZero * atZero * Math.log(to / from))
        + Math.pow(atZero + slope, 2) * (Math.log1p(-from) - Math.log1p(-to))
        - slope * slope * (to - from);
  }

  private static boolean hasIntervals(List<Life> lives) {
    return lives.stream().anyMatch(life -> life.failed() && !life.isExact());
  }

  /** Sorts by time. At equal times, failures come before survivors. */
  private static List<Life> inOrder(List<Life> lives) {
    return lives.stream()
        .sorted(Comparator.comparingDouble(Life::lower).thenComparingDouble(Life::upper))
        .toList();
  }

  private static List<Mass> kaplanMeier(List<Life> lives) {
    List<Mass> masses = new ArrayList<>();
    long atRisk = Life.devices(lives);
    double surviving = 1;
    for (Life life : inOrder(lives)) {
      if (life.failed() || atRisk == life.count()) {
        double fraction = surviving * life.count() / atRisk;
        masses.add(new Mass(life.lower(), life.upper(), fraction));
        surviving -= fraction;
      }
      atRisk -= life.count();
    }
    return masses;
  }

  /** Turnbull's estimate. The interval of a life excludes its lower end. */
  private static List<Mass> turnbull(List<Life> lives) {
    double[] starts =
        lives.stream()
            .mapToDouble(life -> life.isExact() ? life.lower() : Math.nextUp(life.lower()))
            .toArray();
    TreeSet<Double> opening = new TreeSet<>(DoubleStream.of(starts).boxed().toList());
    TreeMap<Double, Double> innermost = new TreeMap<>();
    lives.forEach(life -> innermost.merge(opening.floor(life.upper()), life.upper(), Math::min));
    double[] froms = innermost.keySet().stream().mapToDouble(from -> from).toArray();
    double[] tos = innermost.values().stream().mapToDouble(to -> to).toArray();
    int[] firsts = DoubleStream.of(starts).mapToInt(start -> countBelow(froms, start)).toArray();
    int[] ends =
        lives.stream()
            .mapToInt(
                life -> life.failed() ? countBelow(tos, Math.nextUp(life.upper())) : tos.length)
            .toArray();
    double all = (double) Life.devices(lives);
    double[] fractions = Statistics.tabulate(tos.length, k -> 1.0 / tos.length);
    double change = 1;
    for (int round = 0; round < MAX_ROUNDS && change > 1e-8; round++) {
      double[] below = new double[fractions.length + 1];
      Arrays.setAll(below, k -> k == 0 ? 0 : below[k - 1] + fractions[k - 1]);
      double[] differences = new double[fractions.length + 1];
      for (int i = 0; i < lives.size(); i++) {
        double term = lives.get(i).count() / all / (below[ends[i]] - below[firsts[i]]);
        differences[firsts[i]] += term;
        differences[ends[i]] -= term;
      }
      change = 0;
      double factor = 0;
      for (int k = 0; k < fractions.length; k++) {
        factor += differences[k];
        change = Math.max(change, Math.abs(factor - 1) * fractions[k]);
        fractions[k] *= factor;
      }
    }
    return IntStream.range(0, tos.length)
        .mapToObj(
            k ->
                new Mass(
                    froms[k] == tos[k] ? tos[k] : Math.nextDown(froms[k]), tos[k], fractions[k]))
        .toList();
  }

  private static int countBelow(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : -found - 1;
  }
}
