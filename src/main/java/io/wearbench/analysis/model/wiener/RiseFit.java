package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Series;

/**
 * A fit of one path's increments to (t / span)^exponent by weighted least squares, which maximises
 * their likelihood (equation 7).
 *
 * @param size the best-fitting multiple of that law
 * @param information σ² divided by the variance of the size
 * @param squares the residual sum of squares, which is σ² times a χ² variate
 */
record RiseFit(double size, double information, double squares) {
  /** The path must have two points or more. */
  static RiseFit of(Series path, double span, double exponent) {
    double[] steps = new double[path.size()];
    double information = 0;
    double product = 0;
    double before = Math.pow(path.time(0) / span, exponent);
    for (int i = 1; i < path.size(); i++) {
      double now = Math.pow(path.time(i) / span, exponent);
      double elapsed = path.time(i) - path.time(i - 1);
      steps[i] = now - before;
      information += steps[i] * steps[i] / elapsed;
      product += steps[i] * (path.value(i) - path.value(i - 1)) / elapsed;
      before = now;
    }
    double size = information > 0 ? product / information : 0;
    double squares = 0;
    for (int i = 1; i < path.size(); i++) {
      double residual = path.value(i) - path.value(i - 1) - size * steps[i];
      squares += residual * residual / (path.time(i) - path.time(i - 1));
    }
    return new RiseFit(size, information, squares);
  }

  double squaresAbout(double otherSize) {
    return squares + information * (size - otherSize) * (size - otherSize);
  }
}
