package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Series;

/**
 * One path's increments against (t / span)^exponent, by weighted least squares, which is their
 * likelihood (equation 7).
 *
 * @param size the multiple of that law which fits best
 * @param information σ² over the variance of the size
 * @param squares what is left: σ² times a χ²
 */
record Rise(double size, double information, double squares) {
  /** The path has two points or more. */
  static Rise of(Series path, double span, double exponent) {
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
      double left = path.value(i) - path.value(i - 1) - size * steps[i];
      squares += left * left / (path.time(i) - path.time(i - 1));
    }
    return new Rise(size, information, squares);
  }

  double squaresAbout(double otherSize) {
    return squares + information * (size - otherSize) * (size - otherSize);
  }
}
