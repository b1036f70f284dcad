package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.Series;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * How well a fit follows the readings. Each device's mean path starts at its own first reading.
 *
 * @param autocorrelation the correlation of neighbouring residual increments; the model assumes 0
 * @param deviceScatter the scatter of the devices' own rises, relative to what σ alone would give
 * @param sigmaRatio σ of the roughest condition over σ of the smoothest, less a margin for chance
 */
public record GoodnessOfFit(
    double rmse, double rSquared, double autocorrelation, double deviceScatter, double sigmaRatio) {
  private static final double MAX_AUTOCORRELATION = 0.3;
  private static final double MAX_DEVICE_SCATTER = 1.5;
  private static final double MAX_SIGMA_RATIO = 2;
  private static final double MIN_R_SQUARED = 0.5;
  private static final int MIN_INCREMENTS = 10;

  public static GoodnessOfFit of(WienerFit fit, List<WienerFit.Track> tracks) {
    SummaryStatistics readings = new SummaryStatistics();
    double squares = 0;
    double lagged = 0;
    double increments = 0;
    double between = 0;
    for (WienerFit.Track track : tracks) {
      Series path = track.path();
      Drift drift = fit.drift(track.factors());
      Series residuals = new Drift(-drift.rise(), drift.span(), drift.exponent(), 0).addedTo(path);
      double previous = 0;
      for (int i = 1; i < path.size(); i++) {
        readings.addValue(path.value(i));
        squares += Math.pow(residuals.value(i) - residuals.value(0), 2);
        double step =
            (residuals.value(i) - residuals.value(i - 1))
                / Math.sqrt(path.time(i) - path.time(i - 1));
        lagged += step * previous;
        increments += step * step;
        previous = step;
      }
      RiseFit own = RiseFit.of(path, fit.span(), fit.exponent());
      between += own.squaresAbout(drift.rise()) - own.squares();
    }
    return new GoodnessOfFit(
        Math.sqrt(squares / readings.getN()),
        1 - squares / readings.getSecondMoment(),
        lagged / increments,
        Math.sqrt(between / tracks.size()) / fit.sigma(),
        sigmaRatio(fit, tracks));
  }

  private static double sigmaRatio(WienerFit fit, List<WienerFit.Track> tracks) {
    double highest = Double.NEGATIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    for (List<WienerFit.Track> devices : Grouping.by(tracks, WienerFit.Track::factors).values()) {
      double dof = devices.stream().mapToDouble(device -> device.path().size() - 2).sum();
      double squares =
          devices.stream()
              .mapToDouble(
                  device -> RiseFit.of(device.path(), fit.span(), fit.exponent()).squares())
              .sum();
      if (dof >= MIN_INCREMENTS) {
        // The margin is two standard errors of ln σ.
        highest = Math.max(highest, Math.log(squares / dof) / 2 - Math.sqrt(2 / dof));
        lowest = Math.min(lowest, Math.log(squares / dof) / 2 + Math.sqrt(2 / dof));
      }
    }
    return Math.exp(highest - lowest);
  }

  /** Returns a warning for each departure from the model that is significant and large. */
  public List<String> warnings(long increments, int devices) {
    List<String> warnings = new ArrayList<>();
    if (rSquared < MIN_R_SQUARED) {
      warnings.add(
          "the fitted drift explains less than half of the readings' variance, so there is no clear"
              + " trend; do not rely on the parameters or the lives");
    }
    if (sigmaRatio > MAX_SIGMA_RATIO) {
      warnings.add(
          "the paths at some conditions are several times rougher than at others, but the model has"
              + " one sigma; so early lives are too short at smooth conditions and too long at"
              + " rough ones");
    }
    if (Math.abs(autocorrelation)
        > Math.max(MAX_AUTOCORRELATION, 3 / Math.sqrt((double) increments))) {
      warnings.add(
          autocorrelation < 0
              ? "neighbouring increments cancel, as measurement noise does. The model counts that"
                  + " as scatter of the wear, so sigma is too large and R(t) too wide; thin or"
                  + " average the readings"
              : "neighbouring increments are correlated, so the paths leave the fitted law for long"
                  + " periods");
    }
    if (deviceScatter > Math.max(MAX_DEVICE_SCATTER, 1 + 2 / Math.sqrt(devices))) {
      warnings.add(
          "the units' drifts differ from the fit more than sigma explains, so lives will scatter"
              + " more than R(t) shows; a factor may be missing, or need another law");
    }
    return warnings;
  }
}
