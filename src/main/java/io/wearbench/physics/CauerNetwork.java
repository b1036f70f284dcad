package io.wearbench.physics;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/** A thermal ladder network. Unlike Foster stages, its stages are layers from junction to sink. */
public final class CauerNetwork {
  /** A remaining resistance below this fraction of the total is rounding error. */
  private static final double NEGLIGIBLE = 1e-10;

  /** A capacitance from a node to ambient, and the resistance from that node to the next. */
  public record Stage(double rKPerW, double cJPerK) {}

  private CauerNetwork() {}

  /**
   * Returns the ladder with the same impedance, from the junction outwards. Stages with the same
   * time constant are merged.
   *
   * <p>The ladder's matrix is BᵀB, where B is bidiagonal with squares 1/(R_k C_k) on the diagonal
   * and 1/(R_k C_k+1) beside it. Golub-Kahan-Lanczos bidiagonalisation of diag(1/√τ) gives B, and R
   * and C follow by products alone. Dividing polynomials would lose every digit on a fine spectrum.
   */
  public static List<Stage> of(List<FosterNetwork.Stage> foster) {
    int n = foster.size();
    double[] rates = new double[n];
    double[] start = new double[n];
    double totalKPerW = 0;
    for (int i = 0; i < n; i++) {
      FosterNetwork.Stage stage = foster.get(i);
      if (!(stage.rKPerW() > 0 && stage.tauS() > 0)) {
        throw new IllegalArgumentException("a stage is not positive: " + stage);
      }
      rates[i] = 1 / Math.sqrt(stage.tauS());
      start[i] = Math.sqrt(stage.rKPerW() / stage.tauS());
      totalKPerW += stage.rKPerW();
    }
    List<double[]> right = new ArrayList<>();
    List<double[]> left = new ArrayList<>();
    List<Stage> ladder = new ArrayList<>();
    double cJPerK = 1 / extend(right, start);
    double restKPerW = totalKPerW;
    for (int k = 0; k < n && restKPerW > NEGLIGIBLE * totalKPerW && Double.isFinite(cJPerK); k++) {
      double rKPerW = 1 / (cJPerK * extend(left, MathArrays.ebeMultiply(rates, right.get(k))));
      ladder.add(new Stage(rKPerW, cJPerK));
      restKPerW -= rKPerW;
      cJPerK = 1 / (rKPerW * extend(right, MathArrays.ebeMultiply(rates, left.get(k))));
    }
    return List.copyOf(ladder);
  }

  /** Orthonormalises a vector and adds it to the basis. Returns the new part's squared length. */
  private static double extend(List<double[]> basis, double[] vector) {
    // The second pass removes the rounding error of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (double[] known : basis) {
        double overlap = Vectors.dot(known, vector);
        for (int i = 0; i < vector.length; i++) {
          vector[i] -= overlap * known[i];
        }
      }
    }
    double square = Vectors.dot(vector, vector);
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= Math.sqrt(square);
    }
    basis.add(vector);
    return square;
  }
}
