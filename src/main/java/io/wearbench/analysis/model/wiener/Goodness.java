package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.Series;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * How well a fit follows the readings. Each device's mean path starts at its own first reading.
 *
 * @param memory the correlation of neighbouring residual increments; the model assumes 0
 * @param unitScatter the scatter of the devices' own rises, relative to what σ alone would give
 * @param sigmaRatio σ of the roughest condition over σ of the smoothest, less a margin for chance
 */
public record Goodness(
    double rmse, double rSquared, double memory, double unitScatter, double sigmaRatio) {
  private static final double MOST_MEMORY = 0.3;
  private static final double MOST_UNIT_SCATTER = 1.5;
  private static final double MOST_SIGMA_RATIO = 2;
  private static final double LEAST_R_SQUARED = 0.5;
  private static final int FEWEST_INCREMENTS = 10;

  public static Goodness of(WienerFit fit, List<WienerFit.Track> tracks) {
    SummaryStatistics readings = new SummaryStatistics();
    double squares = 0;
    double lagged = 0;
    double increments = 0;
    double between = 0;
    for (WienerFit.Track track : tracks) {
      Series path = track.path();
      Drift drift = fit.drift(track.factors());
      Series left = new Drift(-drift.rise(), drift.span(), drift.exponent(), 0).addedTo(path);
      double previous = 0;
      for (int i = 1; i < path.size(); i++) {
        readings.addValue(path.value(i));
        squares += Math.pow(left.value(i) - left.value(0), 2);
        double step =
            (left.value(i) - left.value(i - 1)) / Math.sqrt(path.time(i) - path.time(i - 1));
        lagged += step * previous;
        increments += step * step;
        previous = step;
      }
      Rise own = Rise.of(path, fit.span(), fit.exponent());
      between += own.squaresAbout(drift.rise()) - own.squares();
    }
    return new Goodness(
        Math.sqrt(squares / readings.getN()),
        1 - squares / readings.getSecondMoment(),
        lagged / increments,
        Math.sqrt(between / tracks.size()) / fit.sigma(),
        sigmaRatio(fit, tracks));
  }

  private static double sigmaRatio(WienerFit fit, List<WienerFit.Track> tracks) {
    double highest = Double.NEGATIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    for (List<WienerFit.Track> units : Grouping.by(tracks, WienerFit.Track::factors).values()) {
      double freedom = units.stream().mapToDouble(unit -> unit.path().size() - 2).sum();
      double squares =
          units.stream()
              .mapToDouble(unit -> Rise.of(unit.path(), fit.span(), fit.exponent()).squares())
              .sum();
      if (freedom >= FEWEST_INCREMENTS) {
        // The margin is two standard errors of ln σ.
        highest = Math.max(highest, Math.log(squares / freedom) / 2 - Math.sqrt(2 / freedom));
        lowest = Math.min(lowest, Math.log(squares / freedom) / 2 + Math.sqrt(2 / freedom));
      }
    }
    return Math.exp(highest - lowest);
  }

  /** Returns a warning for each departure from the model that is significant and large. */
  public List<String> objections(long increments, int units) {
    List<String> found = new ArrayList<>();
    if (rSquared < LEAST_R_SQUARED) {
      found.add(
          "the fitted drift explains less than half of the readings' variance, so there is no clear"
              + " trend; do not rely on the parameters or the lives");
    }
    if (sigmaRatio > MOST_SIGMA_RATIO) {
      found.add(
          "the paths at some conditions are several times rougher than at others, but the model has"
              + " one sigma; so early lives are too short at smooth conditions and too long at"
              + " rough ones");
    }
    if (Math.abs(memory) > Math.max(MOST_MEMORY, 3 / Math.sqrt((double) increments))) {
      found.add(
          memory < 0
              ? "neighbouring increments cancel, as measurement noise does. The model counts that"
                  + " as scatter of the wear, so sigma is too large and R(t) too wide; thin or"
                  + " average the readings"
              : "neighbouring increments are correlated, so the paths leave the fitted law for long"
                  + " periods");
    }
    if (unitScatter > Math.max(MOST_UNIT_SCATTER, 1 + 2 / Math.sqrt(units))) {
      found.add(
          "the units' drifts differ from the fit more than sigma explains, so lives will scatter"
              + " more than R(t) shows; a factor may be missing, or need another law");
    }
    return found;
  }
}
