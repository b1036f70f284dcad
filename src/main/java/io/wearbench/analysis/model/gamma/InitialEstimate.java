package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Finds the starting point for EM, which needs hundreds of rounds from a poor start. Increments are
 * approximated as normal with the same mean and variance, so that a Kalman filter gives the
 * likelihood. The filter's second state is the device's own scale.
 */
final class InitialEstimate {
  private InitialEstimate() {}

  static double[] find(List<WearPath> paths, ParameterSearch search) {
    double noise =
        Statistics.median(paths.stream().mapToDouble(path -> path.readings().noise()).toArray());
    double[] point =
        ParameterSearch.logs(
            100, 1, 10, 0.7, Math.pow(Math.max(1e-4, noise / search.wearScale()), 2));
    ToDoubleFunction<GammaProcess> posterior =
        process ->
            search.logPrior(process)
                + paths.stream().mapToDouble(path -> logLikelihood(path, process)).sum();
    point = search.maximise(posterior, point, 1, 1e-3);
    return search.maximise(posterior, point, 0.3, 1e-3);
  }

  private static double logLikelihood(WearPath path, GammaProcess process) {
    double meanScale = process.lambda() / process.kappa();
    double wear = 0;
    double scale = meanScale;
    double wearVariance = 0;
    double covariance = 0;
    double scaleVariance = meanScale * meanScale / process.kappa();
    double sum = 0;
    for (int i = 0; i < path.size(); i++) {
      double gain = process.gain(path.timeBefore(i), path.readings().time(i));
      wear += gain * scale;
      wearVariance +=
          gain * (2 * covariance + gain * scaleVariance + scale * scale + scaleVariance);
      covariance += gain * scaleVariance;
      double variance = wearVariance + process.noiseVariance() / path.readings().count(i);
      double residual = path.wear(i) - wear;
      sum -= (Math.log(variance) + residual * residual / variance) / 2;
      wear += wearVariance / variance * residual;
      scale += covariance / variance * residual;
      scaleVariance -= covariance * covariance / variance;
      covariance *= 1 - wearVariance / variance;
      wearVariance *= 1 - wearVariance / variance;
    }
    return sum;
  }
}
