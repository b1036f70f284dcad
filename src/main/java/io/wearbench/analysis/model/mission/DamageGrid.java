package io.wearbench.analysis.model.mission;

import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.life.LifeModel;
import io.wearbench.analysis.model.life.Uncertainty;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Gathers cycles of like stresses into cells, so that their damage can be summed again quickly for
 * each draw from a fit's uncertainty. The estimate itself stays exact.
 */
final class DamageGrid {
  /**
   * Across a cell, one standard error of a coefficient changes ln(life) by this much. A cell stands
   * at the centre of its damage, so even a draw three errors away is right within 0.4 %.
   */
  private static final double FIRST_WIDTH = 0.1;

  /** Beyond this many cells, they are made twice as wide. */
  private static final int MAX_CELLS = 1 << 14;

  private final double[] estimates;
  private final double[] errors;
  private double width = FIRST_WIDTH;

  /** Each cell has the sum of damage times row. A row begins with 1, so that is its damage. */
  private Map<List<Long>, double[]> cells = new HashMap<>();

  DamageGrid(LifeModel best, Uncertainty uncertainty) {
    estimates = best.weights();
    errors =
        Statistics.tabulate(
            estimates.length,
            j ->
                Math.sqrt(
                    uncertainty.mean(model -> Math.pow(model.weights()[j] - estimates[j], 2))));
  }

  /** Adds the damage that the estimate gives at a row of the law. */
  void add(double[] row, double damage) {
    if (damage == 0) {
      return;
    }
    List<Long> key = new ArrayList<>(row.length);
    for (int j = 1; j < row.length; j++) {
      key.add(Math.round(row[j] * errors[j] / width));
    }
    double[] sums = cells.computeIfAbsent(key, unused -> new double[row.length]);
    for (int j = 0; j < row.length; j++) {
      sums[j] += damage * row[j];
    }
    if (cells.size() > MAX_CELLS) {
      Collection<double[]> narrow = cells.values();
      cells = new HashMap<>();
      width *= 2;
      narrow.forEach(
          cell -> add(DoubleStream.of(cell).map(sum -> sum / cell[0]).toArray(), cell[0]));
    }
  }

  /** The damage of all cycles, if the law had this model's weights. */
  double damage(LifeModel model) {
    double[] shifts = MathArrays.ebeSubtract(model.weights(), estimates);
    double total = 0;
    for (double[] cell : cells.values()) {
      total += cell[0] * Math.exp(-Statistics.dot(cell, shifts) / cell[0]);
    }
    return total;
  }
}
