package io.wearbench.physics;

import io.wearbench.physics.FosterNetwork.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Fits a few Foster stages to a step response. Each number of stages starts from the merged lines
 * of the {@link Spectrum} and is refined by Levenberg-Marquardt. The Bayesian information criterion
 * picks the number. The parameters are ln R and ln τ, and the R are normalised, so that every stage
 * is positive and the stages sum to one.
 */
final class FosterFit {
  private static final int MAX_STAGES = 6;
  private static final int MAX_STEPS = 40;
  private static final double MIN_GAIN = 1e-4;

  /** A residual, as a fraction of R_th, below which another stage is of no use. */
  private static final double RESIDUAL_FLOOR = 1e-3;

  /** Keeps an unneeded stage from vanishing completely. */
  private static final double MIN_FRACTION = 1e-9;

  private final StepResponse response;
  private final List<Stage> stages;
  private final double[] residuals;
  private final double[][] derivatives;
  private final double squares;

  private FosterFit(StepResponse response, List<Stage> unscaled) {
    double total = 0;
    for (Stage stage : unscaled) {
      total += stage.rKPerW();
    }
    this.response = response;
    this.stages = new ArrayList<>();
    for (Stage stage : unscaled) {
      double tauS =
          Math.max(response.shortestTauS(), Math.min(response.longestTauS(), stage.tauS()));
      stages.add(new Stage(Math.max(MIN_FRACTION, stage.rKPerW() / total), tauS));
    }
    int n = stages.size();
    this.residuals = new double[response.size()];
    this.derivatives = new double[2 * n][response.size()];
    for (int i = 0; i < residuals.length; i++) {
      double fraction = 0;
      for (int j = 0; j < n; j++) {
        double x = response.timesS[i] / stages.get(j).tauS();
        double decayed = stages.get(j).rKPerW() * Math.exp(-x);
        derivatives[j][i] = stages.get(j).rKPerW() - decayed;
        derivatives[n + j][i] = -x * decayed;
        fraction += derivatives[j][i];
      }
      for (int j = 0; j < n; j++) {
        derivatives[j][i] -= stages.get(j).rKPerW() * fraction;
      }
      residuals[i] = response.fractions[i] - fraction;
    }
    this.squares = Vectors.dot(residuals, residuals);
  }

  /** Returns the stages, fastest first, with resistances as fractions of R_th. */
  static List<Stage> of(StepResponse response) {
    List<Stage> lines = Spectrum.of(response, RESIDUAL_FLOOR);
    // The fit needs at least one and a half readings for each parameter.
    int maxStages = Math.min(Math.min(MAX_STAGES, lines.size()), response.size() / 3);
    FosterFit best = new FosterFit(response, merged(lines, 1)).refined();
    for (int count = 2; count <= maxStages; count++) {
      FosterFit fit = new FosterFit(response, merged(lines, count)).refined();
      best = fit.criterion() < best.criterion() ? fit : best;
    }
    return best.stages.stream().sorted(Comparator.comparingDouble(Stage::tauS)).toList();
  }

  private double criterion() {
    int n = response.size();
    return n * Math.log(Math.max(squares / n, RESIDUAL_FLOOR * RESIDUAL_FLOOR))
        + 2 * stages.size() * Math.log(n);
  }

  private FosterFit refined() {
    FosterFit fit = this;
    double damping = 1e-3;
    for (int step = 0; step < MAX_STEPS; step++) {
      FosterFit next = fit.stepped(damping);
      if (next.squares > (1 - MIN_GAIN) * fit.squares && next.squares <= fit.squares) {
        return next;
      }
      damping *= next.squares < fit.squares ? 0.2 : 10;
      fit = next.squares < fit.squares ? next : fit;
    }
    return fit;
  }

  private FosterFit stepped(double damping) {
    int n = stages.size();
    double[][] normal = new double[2 * n][2 * n];
    double[] gradient = new double[2 * n];
    for (int j = 0; j < 2 * n; j++) {
      for (int k = 0; k <= j; k++) {
        normal[j][k] = Vectors.dot(derivatives[j], derivatives[k]) + (j == k ? damping : 0);
        normal[k][j] = normal[j][k];
      }
      gradient[j] = Vectors.dot(derivatives[j], residuals);
    }
    double[] step = Vectors.solve(normal, gradient);
    List<Stage> moved = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      Stage stage = stages.get(j);
      moved.add(
          new Stage(stage.rKPerW() * Math.exp(step[j]), stage.tauS() * Math.exp(step[n + j])));
    }
    return new FosterFit(response, moved);
  }

  /** Joins neighbours by Ward's criterion in ln τ. */
  private static List<Stage> merged(List<Stage> lines, int count) {
    List<Stage> stages = new ArrayList<>(lines);
    while (stages.size() > count) {
      int at = 0;
      for (int j = 1; j < stages.size() - 1; j++) {
        at = mergingCost(stages, j) < mergingCost(stages, at) ? j : at;
      }
      Stage fast = stages.get(at);
      Stage slow = stages.remove(at + 1);
      double sum = fast.rKPerW() + slow.rKPerW();
      double tauS = fast.tauS() * Math.pow(slow.tauS() / fast.tauS(), slow.rKPerW() / sum);
      stages.set(at, new Stage(sum, tauS));
    }
    return stages;
  }

  private static double mergingCost(List<Stage> stages, int at) {
    Stage fast = stages.get(at);
    Stage slow = stages.get(at + 1);
    double gap = Math.log(slow.tauS() / fast.tauS());
    return gap * gap / (1 / fast.rKPerW() + 1 / slow.rKPerW());
  }
}
