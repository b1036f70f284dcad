package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Statistics;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The statistics of one device's true wear that the likelihood of equation 9 needs.
 *
 * @param logSteps the expected logarithm of each increment
 * @param ends equally likely values of the wear at the last reading
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Increments(WearPath path, double[] logSteps, double[] ends) {
  /** Takes readings that have no noise, and therefore rise strictly. */
  static Increments exact(WearPath path) {
    double[] logSteps = Statistics.tabulate(path.size(), i -> Math.log(path.increment(i)));
    return new Increments(path, logSteps, new double[] {path.wear(path.size() - 1)});
  }

  /** The terms are arranged to stay accurate for a κ of 10⁵ and more. */
  double logLikelihood(GammaProcess process) {
    double total = process.gain(path.origin(), path.readings().lastTime());
    double sum = LogGamma.value(total) - LogBeta.value(total, process.kappa());
    for (int i = 0; i < logSteps.length; i++) {
      double gain = process.gain(path.timeBefore(i), path.readings().time(i));
      sum += (gain - 1) * logSteps[i] - LogGamma.value(gain);
    }
    for (double end : ends) {
      double kappaTerm = process.kappa() * Math.log1p(end / process.lambda());
      sum -= (kappaTerm + total * Math.log(process.lambda() + end)) / ends.length;
    }
    return sum;
  }
}
