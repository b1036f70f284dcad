package io.wearbench.report.charts;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.StressLaw;
import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.base.Words;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Mark;
import io.wearbench.report.plot.Scale;
import io.wearbench.report.plot.Xy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws the charts of a life in the field. */
public record MissionCharts(MissionStudy study) {
  /**
   * A long profile is drawn as the lowest and the highest value in each of so many ranges of rows.
   */
  private static final int RANGES = 600;

  private static final int MAX_BARS = 40;
  private static final List<Integer> BAR_WIDTHS_K = List.of(1, 2, 5, 10, 25);
  private static final int POINTS = 60;

  /** The curves of reliability end where this share of the single devices has failed. */
  private static final double LAST_FRACTION = 0.99;

  public List<Chart> all() {
    List<Chart> charts = new ArrayList<>();
    study.damage().passes().forEach(pass -> charts.add(temperature(pass.profile())));
    if (study.damage().total() > 0) {
      charts.addAll(List.of(damage(), reliability()));
    }
    return charts;
  }

  private static Chart temperature(Profile profile) {
    int rowsPerRange = (profile.rows() + RANGES - 1) / RANGES;
    double startS = profile.timeS().applyAsDouble(0);
    List<Xy> points = new ArrayList<>();
    for (int from = 0; from < profile.rows(); from += rowsPerRange) {
      int lowest = from;
      int highest = from;
      for (int row = from; row < Math.min(profile.rows(), from + rowsPerRange); row++) {
        double tjC = profile.tjC().applyAsDouble(row);
        lowest = tjC < profile.tjC().applyAsDouble(lowest) ? row : lowest;
        highest = tjC > profile.tjC().applyAsDouble(highest) ? row : highest;
      }
      IntStream.of(lowest, highest)
          .sorted()
          .forEach(
              row ->
                  points.add(
                      new Xy(
                          profile.timeS().applyAsDouble(row) - startS,
                          profile.tjC().applyAsDouble(row))));
    }
    return new Chart(
        "temperature",
        "Tj in " + Path.of(profile.name()).getFileName(),
        "One pass"
            + (rowsPerRange > 2
                ? "; the lowest and the highest of each " + Words.grouped(rowsPerRange) + " rows"
                : ""),
        new AxisLabel("Time", "s").axis(new Scale.Linear(), profile.durationS()).including(0.0),
        Axis.linear("Tj (°C)"),
        List.of(Mark.of(Mark.Kind.THIN_LINE, 0, points)));
  }

  private Chart damage() {
    double largestK = study.damage().largestSwingK();
    int widthK =
        BAR_WIDTHS_K.stream()
            .filter(width -> largestK < width * MAX_BARS)
            .findFirst()
            .orElseThrow();
    List<Mark> marks = new ArrayList<>();
    double highest = 0;
    for (int fromK = 0; fromK <= largestK; fromK += widthK) {
      double percent = 100 * study.damage().shareOfSwings(fromK, fromK + widthK);
      marks.add(
          Mark.of(Mark.Kind.BAR, 0, box(fromK + 0.05 * widthK, fromK + 0.95 * widthK, percent)));
      highest = Math.max(highest, percent);
    }
    StressLaw.TestedRange tested =
        study.model().law().tested().get(CycleStress.DELTA_TJ_K.column());
    if (tested != null) {
      List<Xy> outline = box(tested.lowest(), tested.highest(), 1.1 * highest);
      // The outline also shows a range that is a single swing.
      marks.add(Mark.of(Mark.Kind.DASHED_LINE, 2, outline));
      marks.add(Mark.of(Mark.Kind.BAND, 2, outline).named("tested swings"));
    }
    return new Chart(
        "damage",
        "Damage by swing",
        "Rainflow counting and Miner's rule; bars of "
            + widthK
            + " K"
            + (tested == null ? "; the tested range is not known" : ""),
        Axis.linear("ΔTj (K)").including(0.0),
        Axis.linear("Share of the damage (%)").including(0.0),
        marks);
  }

  private Chart reliability() {
    double lastYears =
        Math.max(
            study.mission().years(LAST_FRACTION, 1).value(),
            1.1 * study.questions().years().orElse(0));
    // The ages lie closer together at first, where a large system fails.
    double[] ages =
        DoubleStream.of(Statistics.evenlySpaced(0, 1, POINTS))
            .map(share -> lastYears * share * share)
            .toArray();
    List<Mark> marks = new ArrayList<>();
    for (int devices : study.sizes()) {
      int colour = study.sizes().indexOf(devices);
      List<Interval> chances =
          DoubleStream.of(ages)
              .mapToObj(
                  age -> study.mission().reliability(age, devices).map(chance -> 100 * chance))
              .toList();
      Function<ToDoubleFunction<Interval>, List<Xy>> edge =
          end -> Xy.of(ages, chances.stream().mapToDouble(end).toArray());
      marks.add(Mark.band(colour, edge.apply(Interval::lower), edge.apply(Interval::upper)));
      marks.add(
          Mark.of(Mark.Kind.LINE, colour, edge.apply(Interval::value))
              .named(Words.count(devices, "device")));
    }
    study
        .questions()
        .years()
        .ifPresent(
            age ->
                marks.add(
                    Mark.of(Mark.Kind.DASHED_LINE, Mark.INK, new Xy(age, 0), new Xy(age, 100))
                        .named(MissionStudy.inYears(age))));
    return new Chart(
        "reliability",
        "Reliability in the field",
        study.model().law().summary().isPresent()
            ? Words.figures(100 * study.questions().confidence(), 4)
                + " % pointwise bands, for the uncertainty of the fit alone"
            : "The model states no uncertainty",
        Axis.linear("Age (years)").including(0.0),
        Axis.linear("Still working (%)").including(0.0, 100.0),
        marks);
  }

  private static List<Xy> box(double left, double right, double height) {
    return List.of(new Xy(left, 0), new Xy(left, height), new Xy(right, height), new Xy(right, 0));
  }
}
