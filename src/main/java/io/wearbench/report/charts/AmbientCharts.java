package io.wearbench.report.charts;

import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.life.DistributionFit;
import io.wearbench.analysis.study.AmbientStudy;
import io.wearbench.analysis.study.Coupling;
import io.wearbench.base.Words;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Mark;
import io.wearbench.report.plot.Xy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Draws the charts of an ambient study. */
public final class AmbientCharts {
  private static final int MAX_BINS = 40;

  private AmbientCharts() {}

  public static List<Chart> of(AmbientStudy study) {
    List<Chart> charts = new ArrayList<>();
    study.coupling().ifPresent(coupling -> charts.add(coupling(study.readings(), coupling)));
    List<AmbientStudy.Level> levels = study.levels();
    for (AmbientStudy.Level level : levels.subList(levels.size() > 1 ? 1 : 0, levels.size())) {
      if (!level.fits().isEmpty()) {
        charts.add(histogram(level));
      }
    }
    return charts;
  }

  private static Chart coupling(List<Coupling.Reading> readings, Coupling coupling) {
    var range = readings.stream().mapToDouble(Coupling.Reading::ambientC).summaryStatistics();
    double[] ends = {range.getMin(), range.getMax()};
    List<Mark> marks = new ArrayList<>();
    List<Xy> peaks = readings.stream().map(each -> new Xy(each.ambientC(), each.peakC())).toList();
    List<Xy> peakLine = Xy.along(ends, coupling.peak()::at);
    boolean hasTroughs = coupling.trough().isPresent();
    marks.add(Mark.of(Mark.Kind.DOTS, 1, peaks).named(hasTroughs ? "Tj,max" : "Tj"));
    marks.add(Mark.of(Mark.Kind.LINE, Mark.INK, peakLine).named("least squares"));
    if (hasTroughs) {
      List<Xy> troughs =
          readings.stream().map(each -> new Xy(each.ambientC(), each.troughC())).toList();
      marks.add(Mark.of(Mark.Kind.DOTS, 0, troughs).named("Tj,min"));
      marks.add(Mark.of(Mark.Kind.LINE, Mark.INK, Xy.along(ends, coupling.trough().get()::at)));
    }
    return new Chart(
        "coupling",
        "Junction temperature against ambient",
        "Coupling factor " + Words.figures(coupling.factor().value(), 4) + " K/K",
        Axis.linear("Ambient (°C)"),
        Axis.linear("Junction temperature (°C)"),
        marks);
  }

  private static Chart histogram(AmbientStudy.Level level) {
    List<Double> peaksC = level.peaksC();
    double low = Collections.min(peaksC);
    double binCount = Math.min(MAX_BINS, Math.ceil(Math.sqrt(peaksC.size())));
    double width = (Collections.max(peaksC) - low) / binCount;
    double lastCentre = Collections.max(peaksC) - width / 2;
    Map<Double, Integer> counts = new TreeMap<>();
    for (double peakC : peaksC) {
      counts.merge(Math.floor((Math.min(peakC, lastCentre) - low) / width), 1, Integer::sum);
    }
    List<Mark> marks = new ArrayList<>();
    for (var bin : counts.entrySet()) {
      double left = low + bin.getKey() * width;
      double height = bin.getValue() / width / peaksC.size();
      double[] xs = {left, left, left + width, left + width};
      marks.add(Mark.of(Mark.Kind.BAND, Mark.INK, Xy.of(xs, new double[] {0, height, height, 0})));
    }
    double[] xs = Statistics.evenlySpaced(low - 2 * width, lastCentre + 2.5 * width, 5 * MAX_BINS);
    for (DistributionFit fit :
        level.fits().stream()
            .sorted(Comparator.comparing(DistributionFit::distribution))
            .toList()) {
      Mark.Kind kind = fit.distribution().equals("gamma") ? Mark.Kind.DASHED_LINE : Mark.Kind.LINE;
      int colour = List.of("normal", "gamma", "weibull").indexOf(fit.distribution());
      String label = fit.distribution() + " (" + Words.figures(fit.logLikelihood(), 5) + ")";
      marks.add(Mark.of(kind, colour, Xy.along(xs, fit.density())).named(label));
    }
    return new Chart(
        "distribution",
        "Junction temperature: " + level.name(),
        Words.count(peaksC.size(), "reading") + "; maximum likelihood, with each log-likelihood",
        Axis.linear("Junction temperature (°C)"),
        Axis.linear("Density (1/K)").including(0.0),
        marks);
  }
}
