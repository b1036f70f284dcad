package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;

/** Attributes the differences in fitted drift between the tested devices to the factors. */
public final class Shapley {
  /** The work doubles with each factor. */
  public static final int MAX_FACTORS = 12;

  private Shapley() {}

  /** Each factor's mean absolute Shapley value, as a fraction of the total of all factors. */
  public static double[] fractions(WienerFit fit, List<List<Double>> devices) {
    double[][] values = values(fit, devices);
    double[] sums = new double[devices.get(0).size()];
    Arrays.setAll(sums, j -> Stream.of(values).mapToDouble(device -> Math.abs(device[j])).sum());
    double total = StatUtils.sum(sums);
    return DoubleStream.of(sums).map(sum -> total > 0 ? sum / total : 0).toArray();
  }

  /**
   * The Shapley values by device and factor. The value of a coalition is the mean drift with its
   * factors at the device's values, and the other factors at those of each tested device in turn.
   */
  static double[][] values(WienerFit fit, List<List<Double>> devices) {
    int count = devices.get(0).size();
    int all = (1 << count) - 1;
    double[] background = new double[all + 1];
    for (List<Double> device : devices) {
      double[] effects = effects(fit, device);
      Arrays.setAll(background, set -> background[set] + effects[all ^ set] / devices.size());
    }
    double[] weights =
        Statistics.tabulate(
            count,
            size -> 1 / (count * CombinatoricsUtils.binomialCoefficientDouble(count - 1, size)));
    double[][] values = new double[devices.size()][count];
    for (int i = 0; i < devices.size(); i++) {
      double[] coalitionValues = MathArrays.ebeMultiply(effects(fit, devices.get(i)), background);
      for (int set = 0; set < all; set++) {
        for (int j = 0; j < count; j++) {
          values[i][j] +=
              weights[Integer.bitCount(set)]
                  * (coalitionValues[set | 1 << j] - coalitionValues[set]);
        }
      }
    }
    return values;
  }

  /** The multiplier of the drift for each set of factors. A set is a bit mask. */
  private static double[] effects(WienerFit fit, List<Double> device) {
    double[] singly =
        Statistics.tabulate(device.size(), j -> Math.exp(fit.beta(j) * device.get(j)));
    double[] effects = Statistics.ones(1 << device.size());
    for (int set = 1; set < effects.length; set++) {
      effects[set] = effects[set & (set - 1)] * singly[Integer.numberOfTrailingZeros(set)];
    }
    return effects;
  }
}
