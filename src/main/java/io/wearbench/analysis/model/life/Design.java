package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Maps a device's covariates (its stresses or its group) to a row of the design matrix. */
public sealed interface Design {
  /** One location for all devices, with no covariates. */
  Design SINGLE = new Linear(List.of(), List.of());

  int width();

  /** Returns the row that is multiplied by the fitted weights to give the location. */
  double[] row(double[] covariates);

  /** The weights that give every device a location of 1. */
  double[] unitWeights();

  /** An intercept and a slope for each covariate. Covariates are scaled to run from −1 to 1. */
  record Linear(List<Double> centres, List<Double> halfRanges) implements Design {
    /** Every covariate must vary between the devices. */
    public static Linear over(List<double[]> covariateRows) {
      List<Double> centres = new ArrayList<>();
      List<Double> halfRanges = new ArrayList<>();
      for (int j = 0; j < covariateRows.get(0).length; j++) {
        double[] column = Regression.column(covariateRows, j);
        double min = StatUtils.min(column);
        double max = StatUtils.max(column);
        centres.add((max + min) / 2);
        halfRanges.add((max - min) / 2);
      }
      return new Linear(List.copyOf(centres), List.copyOf(halfRanges));
    }

    @Override
    public int width() {
      return 1 + centres.size();
    }

    @Override
    public double[] row(double[] covariates) {
      double[] row = unitWeights();
      for (int j = 0; j < centres.size(); j++) {
        row[j + 1] = (covariates[j] - centres.get(j)) / halfRanges.get(j);
      }
      return row;
    }

    @Override
    public double[] unitWeights() {
      double[] weights = new double[width()];
      weights[0] = 1;
      return weights;
    }

    /** The row that gives a coefficient: the intercept for 0, and then the slopes. */
    public double[] coefficient(int index) {
      if (index == 0) {
        return row(new double[centres.size()]);
      }
      double[] row = new double[width()];
      row[index] = 1 / halfRanges.get(index - 1);
      return row;
    }
  }

  /** A location for each group. The only covariate is the group's index. */
  record Groups(int width) implements Design {
    @Override
    public double[] row(double[] covariates) {
      double[] row = new double[width];
      row[(int) covariates[0]] = 1;
      return row;
    }

    @Override
    public double[] unitWeights() {
      return Statistics.ones(width);
    }
  }
}
